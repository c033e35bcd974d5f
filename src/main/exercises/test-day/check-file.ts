import { join } from 'node:path';
import { z } from 'zod';
import { CHECK_SOURCES, instantSchema, verdictSchema } from '../../../shared/test-day-api.ts';
import { JsonStore } from '../../base/json-store.ts';

const time = instantSchema.nullable();

const keptSchema = z.object({
  id: z.string(),
  /** A user's plan is kept whole, as its file may be gone by the next start. */
  plan: z.union([z.object({ shipped: z.string() }), z.object({ base64: z.base64() })]),
  source: z.enum(CHECK_SOURCES),
  logName: z.string().nullable(),
  badLines: z.int(),
  openedAt: instantSchema,
  start: time,
  /** What is heard outside these is no part of the check. */
  since: z.number(),
  until: z.number().nullable(),
  finished: z.boolean(),
  verdicts: z.array(verdictSchema.extend({ pattern: z.string() })),
  /** Empty for a live check, which has the history. */
  heard: z.array(
    z.object({ hex: z.string(), prn: z.int().nullable(), firstAt: time, lastAt: time, count: z.int().min(1) }),
  ),
});
export type StoredCheck = z.infer<typeof keptSchema>;

/** The open check, in the data folder. A file that `revive` throws on counts as damaged. */
export const checkStore = <Check>(dataDir: string, revive: (stored: StoredCheck) => Check) =>
  new JsonStore<Check, StoredCheck>({
    file: join(dataDir, 'test-day.json'),
    format: 1,
    parse: (content) => revive(keptSchema.parse(content)),
    limitMb: 256,
    isCompact: true,
    // A day's verdicts and notes cannot be entered again, so no later damage may overwrite this copy.
    movesDamaged: true,
    faultId: 'test-day',
    unreadable: (cause, kept) => ({
      ja: `試験配信の確認記録を読めません（${cause}）。元のファイル: ${kept}`,
      en: `The test day's check cannot be read (${cause}). The file is kept as ${kept}`,
    }),
    unwritable: (cause) => ({
      ja: `試験配信の確認記録を保存できません。終了する前に報告書を書き出してください。（${cause}）`,
      en: `The test day's check cannot be saved. Export its report before you quit. (${cause})`,
    }),
  });
