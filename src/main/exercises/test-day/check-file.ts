import { join } from 'node:path';
import { z } from 'zod';
import { CHECK_SOURCES, instantSchema, verdictSchema } from '../../../shared/test-day-api.ts';
import { JsonStore } from '../../base/json-store.ts';

const time = instantSchema.nullable();

const text = z.object({ ja: z.string(), en: z.string() });
const talliesSchema = z.array(
  z.object({ hex: z.string(), prn: z.int().nullable(), firstAt: time, lastAt: time, count: z.int().min(1) }),
);
export type StoredTallies = z.infer<typeof talliesSchema>;

const storedCheckSchema = z.object({
  id: z.string(),
  /** A user's plan is stored in full, because its file may be gone by the next start. Null without a plan. */
  plan: z.union([z.object({ shipped: z.string() }), z.object({ base64: z.base64() })]).nullable(),
  reference: z
    .object({
      name: text,
      hours: z.object({ since: z.number(), until: z.number() }).nullable(),
      gaps: z.array(text),
      heard: talliesSchema,
    })
    .optional(),
  /** The symbols of the fields in which the user accepts a deviation. */
  accepted: z.array(z.string()).default([]),
  source: z.enum(CHECK_SOURCES),
  logName: z.string().nullable(),
  badLines: z.int(),
  openedAt: instantSchema,
  start: time,
  /** Messages heard outside this range are ignored. */
  since: z.number(),
  until: z.number().nullable(),
  finished: z.boolean(),
  verdicts: z.array(verdictSchema.extend({ pattern: z.string() })),
  /** Empty for a live check, which reads its receptions from the history. */
  heard: talliesSchema,
});
export type StoredCheck = z.infer<typeof storedCheckSchema>;

/** Stores the open check in the data folder. The file counts as damaged if `revive` throws. */
export const checkStore = <Check>(dataDir: string, revive: (stored: StoredCheck) => Check) =>
  new JsonStore<Check, StoredCheck>({
    file: join(dataDir, 'test-day.json'),
    format: 1,
    parse: (content) => revive(storedCheckSchema.parse(content)),
    limitMb: 256,
    isCompact: true,
    // Verdicts and notes cannot be re-entered, so each damaged file is kept under a name of its own.
    movesDamaged: true,
    faultId: 'test-day',
    unreadable: (cause, kept) => ({
      ja: `試験配信の確認記録を読めません（${cause.ja}）。元のファイル: ${kept}`,
      en: `The test day's check cannot be read (${cause.en}). The file is kept as ${kept}`,
    }),
    unwritable: (cause) => ({
      ja: `試験配信の確認記録を保存できません。終了する前に報告書を書き出してください。（${cause.ja}）`,
      en: `The test day's check cannot be saved. Export its report before you quit. (${cause.en})`,
    }),
  });
