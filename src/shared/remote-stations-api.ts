import { z } from 'zod';
import type { Localized } from './language.ts';
import { RECEPTION_NAMES, type ReceptionState } from './receiver.ts';
import { mqttSourceSchema } from './sources.ts';

// A remote station is another monitor, whose messages arrive through an MQTT source.

/** For each source. */
export const MAX_REMOTE_STATIONS = 100;
export const MAX_STATION_NAME = 40;

/** Remote stations. `path` is the `link.path` of an MQTT source, in the state's `reception`. */
export const REMOTE_STATION_REQUESTS = {
  /** Lists the stations of an MQTT source. They are not in the state, because they change every second. */
  getRemoteStations: z.strictObject({ path: z.string().max(600) }),
  /** Stops expecting a station. It returns if it sends again. */
  forgetRemoteStation: z.strictObject({ path: z.string().max(600), name: z.string().max(200) }),
  /** Saves an MQTT source's password. It is kept apart from the settings, which every screen is sent. */
  saveSourcePassword: z.strictObject({ source: mqttSourceSchema, password: z.string().max(1024) }),
} as const;

/** `unknown`: the broker is not connected, or was only just. The reception states are the station's own. */
export type RemoteStationState = ReceptionState | 'offline' | 'late' | 'unknown';

export const REMOTE_STATION_STATE_NAMES: Record<RemoteStationState, Localized> = {
  ...RECEPTION_NAMES,
  offline: { ja: '応答がありません', en: 'Offline' },
  late: { ja: 'メッセージが遅れています', en: 'Messages are late' },
  unknown: { ja: '状態不明', en: 'Not known' },
};

export interface RemoteStationView {
  name: string;
  state: RemoteStationState;
  /** By this monitor's clock. Null if no message has come since this monitor started. */
  lastMessageAt: number | null;
  /** The satellites that it hears now. */
  prns: (number | null)[];
  /** How far its clock is ahead of this monitor's, or 0 if they agree. */
  clockAhead: number;
  /** More than one monitor is sending under this name, so one of them could fail unnoticed. */
  isNameShared: boolean;
}

export interface RemoteStationReplies {
  getRemoteStations: RemoteStationView[];
  forgetRemoteStation: null;
  saveSourcePassword: null;
}
