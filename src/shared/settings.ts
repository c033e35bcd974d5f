import { z } from 'zod';
import { NOTICES } from './alert.ts';
import { LANGUAGES } from './language.ts';
import { ALERT_KINDS } from './report.ts';
import { MOST_SITES, siteSchema } from './site.ts';
import { MOST_SOURCES, sourceSchema } from './sources.ts';

export const settingsSchema = z.strictObject({
  language: z.enum(['system', ...LANGUAGES]),
  theme: z.enum(['system', 'dark', 'light']),
  sources: z.array(sourceSchema).max(MOST_SOURCES),
  /** Whether a u-blox receiver is told to deliver L1S. */
  setUpReceiver: z.boolean(),
  /** The places that alerts are judged for. The first is the monitor's own. */
  sites: z.array(siteSchema).max(MOST_SITES),
  popupSeconds: z.int().min(5).max(3600),
  /** How long a report of type 43 may go unheard before it ends. */
  validityMinutes: z.int().min(5).max(1440),
  /** Only the kinds for which the user has made a choice. */
  notices: z.partialRecord(z.enum(ALERT_KINDS), z.enum(NOTICES)),
  /** How long the history is kept. Null keeps everything. */
  retentionDays: z.int().min(1).max(36_500).nullable(),
  /** The room for recordings of the receiver's raw output. Null records nothing. */
  rawRecordingMb: z.int().min(1).max(100_000).nullable(),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsChangeSchema = settingsSchema.partial();
export type SettingsChange = z.infer<typeof settingsChangeSchema>;
