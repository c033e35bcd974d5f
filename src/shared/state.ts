import type { AlertView, Origin, RecentRow } from './alert.ts';
import type { Announcement } from './announcement.ts';
import type { BoundariesView } from './boundary-api.ts';
import type { HistoryView } from './history-api.ts';
import type { Localized } from './language.ts';
import type { MapsView } from './maps-api.ts';
import type { OutputsView } from './outputs-api.ts';
import type { ReceptionView } from './receiver.ts';
import type { SenderView } from './sender-api.ts';
import type { Settings } from './settings.ts';
import type { SimulatorView } from './simulator-api.ts';
import type { SiteView } from './site.ts';
import type { TelegramLinesView } from './telegram-api.ts';
import type { TestDayView } from './test-day-api.ts';

export interface PlaybackView {
  origin: Exclude<Origin, 'live'>;
  name: Localized;
  from: number;
  to: number;
  position: number;
  speed: number;
  paused: boolean;
  /** The sites used during playback. */
  sites: SiteView[];
  /** The log has no reception times, so they were inferred from the reports and the year is a guess. */
  timesAssumed: boolean;
  /** What was assumed or corrected in reading the log. */
  notes: Localized[];
}

/** A problem with the monitor itself. Alerts continue regardless. */
export interface Fault {
  id: string;
  text: Localized;
  /** For the banner, where `text` would repeat the status above it. */
  brief?: Localized;
}

/** The id of the fault raised when a report's time disagrees with the clock. */
export const CLOCK_FAULT = 'clock';

/**
 * The status shown when no alert concerns a site. `none-here`: there are alerts elsewhere. `unknown`: nothing is being
 * received. `only-earthquakes-known`: only a telegram line is receiving.
 */
export type AlertSummary = 'none' | 'none-here' | 'unknown' | 'only-earthquakes-known';

/** All that the screens show. `getState` returns it, and patches keep it current. */
export interface MonitorState {
  /** The settings in effect. */
  settings: Settings;
  /** `now` is rounded down to the second; `at` is exact, for countdowns. `verified`: confirmed by GNSS time. */
  clock: { now: number; at: number; source: 'gnss' | 'computer'; verified: boolean };
  /** The state of each receiver and its satellites. */
  reception: ReceptionView;
  /** One for each site in the settings, with the areas that hold it. */
  sites: SiteView[];
  /** The exact boundaries that are stored, and their download. */
  boundaries: BoundariesView;
  /** The detailed maps that are stored, and their download. */
  maps: MapsView;
  /** Most severe first. Check `drill` and `origin`. Alerts with `endedAt` remain only to show how they ended. */
  alerts: AlertView[];
  /** The ids of the alerts shown as popups, most severe first. */
  popups: string[];
  /** Only `none` and `none-here` mean that no alert concerns a site. Null while one does, and during playback. */
  summary: AlertSummary | null;
  /** The distinct messages heard lately. */
  recent: RecentRow[];
  /** The alert that the map should frame. The key changes each time. */
  focus: { key: string; alertId: string } | null;
  /** Null unless something is being played. */
  playback: PlaybackView | null;
  /** The imports, and a number that changes with the history. */
  history: HistoryView;
  /** The open check. */
  testDay: TestDayView;
  /** The simulator's run. */
  simulator: SimulatorView;
  /** The latest alarms, for sound and notifications. */
  announcements: Announcement[];
  /** The contacts and the broker, with no password, webhook address or command line. */
  outputs: OutputsView;
  /** When the next scheduled drill runs. */
  nextDrillAt: number | null;
  /** The lines that receive JMA's telegrams. */
  telegramLines: TelegramLinesView;
  /** The telegram sender's settings, lines and run. */
  sender: SenderView;
  /** Problems with the monitor itself. */
  faults: Fault[];
}
