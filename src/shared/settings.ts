import { z } from 'zod';
import { NOTICES } from './alert.ts';
import { LANGUAGES } from './language.ts';
import { ALERT_KINDS } from './report.ts';
import { MOST_SITES, siteSchema } from './site.ts';

const sourceSchema = z.strictObject({
  type: z.literal('serial'),
  path: z.string().trim().min(1).max(512),
  /** Null finds it by trying. */
  baud: z.int().min(300).max(4_000_000).nullable(),
});
export type SourceSettings = z.infer<typeof sourceSchema>;

export const settingsSchema = z.strictObject({
  language: z.enum(['system', ...LANGUAGES]),
  theme: z.enum(['system', 'dark', 'light']),
  sources: z.array(sourceSchema).max(4),
  /** Whether a u-blox receiver is told to deliver L1S. */
  setUpReceiver: z.boolean(),
  /** The places that alerts are judged for. The first is the monitor's own. */
  sites: z.array(siteSchema).max(MOST_SITES),
  popupSeconds: z.int().min(5).max(3600),
  /** How long a report of type 43 may go unheard before it ends. */
  validityMinutes: z.int().min(5).max(1440),
  /** Only the kinds for which the user has made a choice. */
  notices: z.partialRecord(z.enum(ALERT_KINDS), z.enum(NOTICES)),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsChangeSchema = settingsSchema.partial();
export type SettingsChange = z.infer<typeof settingsChangeSchema>;
