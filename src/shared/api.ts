import { z } from 'zod';
import { BOUNDARY_REQUESTS, type BoundaryReplies } from './boundary-api.ts';
import { COMPOSER_REQUESTS, type ComposerReplies } from './composer-api.ts';
import { drillKindSchema } from './drill.ts';
import { FORECAST_REQUESTS, type ForecastReplies } from './forecast-api.ts';
import type { Atlas } from './geography.ts';
import { HEALTH_REQUESTS, type HealthReplies } from './health-api.ts';
import { HISTORY_REQUESTS, type HistoryReplies } from './history-api.ts';
import { INSPECTOR_REQUESTS, type InspectorReplies } from './inspector-api.ts';
import type { Failed } from './localized-error.ts';
import { MAP_REQUESTS, type MapReplies } from './maps-api.ts';
import { NOTICE_REQUESTS, type NoticeReplies } from './notice-api.ts';
import { OUTPUT_REQUESTS, type OutputReplies } from './outputs-api.ts';
import type { PortInfo } from './receiver.ts';
import { REMOTE_STATION_REQUESTS, type RemoteStationReplies } from './remote-stations-api.ts';
import { SENDER_REQUESTS, type SenderReplies } from './sender-api.ts';
import { settingsChangeSchema } from './settings.ts';
import { SIMULATOR_REQUESTS, type SimulatorReplies } from './simulator-api.ts';
import { SITE_REQUESTS, type SiteReplies } from './site-api.ts';
import type { MonitorState } from './state.ts';
import { TELEGRAM_REQUESTS, type TelegramReplies } from './telegram-api.ts';
import { TEST_DAY_REQUESTS, type TestDayReplies } from './test-day-api.ts';

/** In characters. */
export const PAGE_ERROR_LIMIT = 8000;

/** The monitor. */
const MONITOR_REQUESTS = {
  /** Returns the whole state. */
  getState: z.null(),
  /** Returns the base map: land, area outlines and place names. */
  getAtlas: z.null(),
  /** Lists the serial ports of the monitor's computer. */
  listPorts: z.null(),
  /** Changes and saves the given settings. Each is replaced whole, and the others are kept. */
  changeSettings: settingsChangeSchema,
  /** Closes an alert's popup on every screen. The alert stays. */
  dismissPopup: z.strictObject({ alertId: z.string().max(200) }),
  /** Removes an alert's `unheard` and `notLifted` warnings from the screen. */
  clearAlert: z.strictObject({ alertId: z.string().max(200) }),
  /** Removes the drills from the screen. */
  clearDrills: z.null(),
  /** Runs a drill now. Refused while a real warning is in force at a site. */
  runDrill: z.strictObject({ kind: drillKindSchema }),
  /** Adds a chunk to an uploaded file. `upload` is null for the first chunk. */
  upload: z.strictObject({ upload: z.uuid().nullable(), base64: z.base64() }),
  /** Writes a screen's error to the error log. */
  logPageError: z.strictObject({ text: z.string().max(PAGE_ERROR_LIMIT) }),
} as const;

/** Playback. What is played reaches neither the history nor the outputs. */
const PLAYBACK_REQUESTS = {
  /** Plays the demonstration. */
  playDemo: z.null(),
  /** Replays an uploaded log. */
  playUpload: z.strictObject({
    upload: z.uuid(),
    /** The file's name, which may give the date. */
    name: z.string().max(260),
    /** The date for a log that has none. Null infers it. */
    at: z.number().nullable().default(null),
    /** The file's modification time, which may give the date. */
    modifiedAt: z.number().nullable().default(null),
  }),
  /** Replays a period of the history. */
  playHistory: z.strictObject({ since: z.number(), until: z.number() }),
  /** Pauses, resumes, speeds up or moves the playback. */
  controlPlayback: z.strictObject({
    paused: z.boolean().optional(),
    speed: z.number().min(0.1).max(10_000).optional(),
    /** A time, or `next` for the next report that has not been heard. */
    seek: z.union([z.number(), z.literal('next')]).optional(),
  }),
  /** Ends the playback. */
  stopPlayback: z.null(),
} as const;

/**
 * Every request that a screen can make, with its argument schema. The same over IPC and WebSocket.
 * `npm run reference` writes docs/reference/api.md in this order, from the doc comments of the groups and requests.
 */
export const REQUESTS = {
  ...MONITOR_REQUESTS,
  ...SITE_REQUESTS,
  ...HEALTH_REQUESTS,
  ...REMOTE_STATION_REQUESTS,
  ...HISTORY_REQUESTS,
  ...PLAYBACK_REQUESTS,
  ...INSPECTOR_REQUESTS,
  ...NOTICE_REQUESTS,
  ...OUTPUT_REQUESTS,
  ...BOUNDARY_REQUESTS,
  ...MAP_REQUESTS,
  ...TEST_DAY_REQUESTS,
  ...SIMULATOR_REQUESTS,
  ...COMPOSER_REQUESTS,
  ...TELEGRAM_REQUESTS,
  ...FORECAST_REQUESTS,
  ...SENDER_REQUESTS,
} as const;

export interface Replies
  extends TelegramReplies,
    SenderReplies,
    ForecastReplies,
    HealthReplies,
    RemoteStationReplies,
    NoticeReplies,
    OutputReplies,
    TestDayReplies,
    SimulatorReplies,
    ComposerReplies,
    SiteReplies,
    BoundaryReplies,
    MapReplies,
    HistoryReplies,
    InspectorReplies {
  getState: MonitorState;
  getAtlas: Atlas;
  listPorts: PortInfo[];
  changeSettings: null;
  dismissPopup: null;
  clearAlert: null;
  clearDrills: null;
  runDrill: null;
  upload: { upload: string };
  logPageError: null;
  playDemo: null;
  playUpload: null;
  playHistory: null;
  controlPlayback: null;
  stopPlayback: null;
}

export type Method = keyof typeof REQUESTS;
export type Argument<M extends Method> = z.infer<(typeof REQUESTS)[M]>;

/** Failures are returned as values, because neither transport preserves exceptions. */
export type Outcome<Value = unknown> = { ok: true; value: Value } | Failed;

/** The answer to any request. `value` is the request's result. */
export type Reply = Outcome;

/** The top-level parts of the state that changed, each sent in full. */
export type StatePatch = Partial<MonitorState>;

/** The monitor's interface to a transport (IPC or WebSocket). */
export interface Backend {
  /** Validates its input and never rejects. `local` is false for a browser on another machine. */
  request(method: unknown, argument: unknown, caller: { local: boolean }): Promise<Outcome>;
  subscribe(listener: (patch: StatePatch) => void): () => void;
}

/** The renderer's interface to the monitor: `window.qzss` in the desktop app, a WebSocket in a browser. */
export interface Bridge {
  request<M extends Method>(method: M, argument: Argument<M>): Promise<Outcome<Replies[M]>>;
  onPatch(listener: (patch: StatePatch) => void): () => void;
  /** Calls `listener` at once, then on each change. After `true`, request the whole state again. */
  onConnection(listener: (connected: boolean) => void): () => void;
}
