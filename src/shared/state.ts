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

/** The status shown when no alert concerns a site. */
export type AlertSummary = 'none' | 'none-here' | 'unknown' | 'only-earthquakes-known';

export interface MonitorState {
  settings: Settings;
  /** `now` is rounded down to the second; `at` is exact, for countdowns. `verified`: confirmed by GNSS time. */
  clock: { now: number; at: number; source: 'gnss' | 'computer'; verified: boolean };
  reception: ReceptionView;
  sites: SiteView[];
  boundaries: BoundariesView;
  maps: MapsView;
  /** Most severe first. Alerts with `endedAt` remain only to show how they ended. */
  alerts: AlertView[];
  /** The ids of the alerts shown as popups, most severe first. */
  popups: string[];
  summary: AlertSummary | null;
  recent: RecentRow[];
  /** The alert that the map should frame. The key changes each time. */
  focus: { key: string; alertId: string } | null;
  playback: PlaybackView | null;
  history: HistoryView;
  testDay: TestDayView;
  simulator: SimulatorView;
  /** The latest alarms, for sound and notifications. */
  announcements: Announcement[];
  outputs: OutputsView;
  nextDrillAt: number | null;
  telegramLines: TelegramLinesView;
  sender: SenderView;
  faults: Fault[];
}
