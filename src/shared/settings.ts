import { z } from 'zod';
import { NOTICES } from './alert.ts';
import { drillScheduleSchema } from './drill.ts';
import { FORECAST_SETTINGS } from './forecast-api.ts';
import { INTENSITIES } from './intensity.ts';
import { LANGUAGES } from './language.ts';
import { NOTICE_SETTINGS } from './notice-api.ts';
import { ALERT_KINDS, SEVERITIES } from './report.ts';
import { MAX_SITES, siteSchema } from './site.ts';
import { MAX_SOURCES, sourceSchema } from './sources.ts';
import { TELEGRAM_SETTINGS } from './telegram-api.ts';

export const settingsSchema = z.strictObject({
  ...NOTICE_SETTINGS,
  ...TELEGRAM_SETTINGS,
  ...FORECAST_SETTINGS,
  language: z.enum(['system', ...LANGUAGES]),
  theme: z.enum(['system', 'dark', 'light']),
  /** The receivers, and the brokers of remote stations. */
  sources: z.array(sourceSchema).max(MAX_SOURCES),
  /** Whether to configure a u-blox receiver to output L1S. */
  setUpReceiver: z.boolean(),
  /** The places that alerts are matched against. The first is the monitor's own location. */
  sites: z.array(siteSchema).max(MAX_SITES),
  popupSeconds: z.int().min(5).max(3600),
  /** How long a report of type 43 may go unheard before it ends. */
  validityMinutes: z.int().min(5).max(1440),
  /** Only the kinds for which the user has made a choice. */
  notices: z.partialRecord(z.enum(ALERT_KINDS), z.enum(NOTICES)),
  /** The highest notice level allowed for a broadcast drill (type 43). */
  drillNotice: z.enum(NOTICES),
  /** The highest notice level allowed for a test (type 44). */
  testNotice: z.enum(NOTICES),
  /** An alert below this severity is shown only as an icon. */
  leastSeverity: z.enum(SEVERITIES),
  /** An alert below this intensity is shown only as an icon. */
  leastIntensity: z.enum(INTENSITIES).nullable(),
  /** On follows the application note. Off raises no popup for an update that changes nothing for the sites. */
  popupEveryUpdate: z.boolean(),
  /** Whether to announce a cancelled alarm by sound and notification. The alert leaves the screen either way. */
  announceCancellations: z.boolean(),
  drillSchedule: drillScheduleSchema.nullable(),
  /** How long the history is kept. Null keeps everything. */
  retentionDays: z.int().min(1).max(36_500).nullable(),
  /** The disk space for recordings of the receiver's raw output. Null turns recording off. */
  rawRecordingMb: z.int().min(1).max(100_000).nullable(),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsChangeSchema = settingsSchema.partial();
export type SettingsChange = z.infer<typeof settingsChangeSchema>;
