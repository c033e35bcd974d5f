import { z } from 'zod';
import { DAY } from '../../../shared/time.ts';
import { parseLimitedJson } from '../../base/json-limits.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { decode } from '../../core/qzss/decode.ts';
import { fromHex } from '../../core/qzss/message.ts';
import { isKnownDecision } from './decisions.ts';
import { LATEST_TIME } from './report-ids.ts';
import type { Write } from './writes.ts';

// Writes as lines of JSON. A report is stored as its bits and its completed time.

const MAX_LINE_ITEMS = 100_000;

const time = z.number().min(0).max(LATEST_TIME);
const text = z.object({ ja: z.string(), en: z.string() });

const report = z.object({ hex: z.string(), time: z.int().nullable() }).transform((stored): AlertReport => {
  const message = fromHex(stored.hex);
  const decoded = message && decode(message, stored.time ?? 0);
  if (!decoded || decoded.kind === 'empty') throw new Error('not a report');
  return { ...decoded, time: stored.time };
});

const telegram = z.object({
  at: z.int(),
  ...{ kind: z.string(), status: z.string(), stage: z.string(), format: z.string(), line: z.string() },
  eventId: z.string().nullable(),
  serial: z.int().nullable(),
  outcome: text.nullable(),
  text: z.string(),
});

const lineSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('reception'),
    report,
    prn: z.int().nullable(),
    at: time,
    relevant: z.boolean().optional(),
    repeats: z.object({ count: z.int().min(1), lastAt: time }).optional(),
  }),
  z
    .object({
      type: z.literal('decision'),
      report,
      at: time,
      event: z.string(),
      outcome: z.string(),
      relevant: z.boolean(),
      withdrawn: z.array(report).optional(),
    })
    .refine(isKnownDecision),
  z.object({ type: z.literal('telegram'), telegram }),
  z.object({ type: z.literal('note'), line: z.object({ at: time, type: z.string(), text }) }),
  z.object({ type: z.literal('cap-times'), latest: time, span: z.number() }),
  z.object({ type: z.literal('retime'), report, heardAt: time, firstAt: time.nullable(), lastAt: time }),
]);

/** Folds repeats into their first reception, so that a day of writes is small and quick to read back. */
function foldRepeats(writes: readonly Write[]): Write[] {
  const firsts = new Map<string, Extract<Write, { type: 'reception' }>>();
  return writes.flatMap((write): Write[] => {
    if (write.type === 'retime' || write.type === 'cap-times') firsts.clear();
    if (write.type !== 'reception') return [write];
    const key = [
      write.report.identity,
      write.report.time,
      write.prn,
      write.relevant,
      Math.floor(write.at / DAY),
    ].join();
    const first = firsts.get(key);
    if (first) {
      first.repeats = { count: (first.repeats?.count ?? 0) + 1, lastAt: write.at };
      return [];
    }
    const copy = { ...write };
    firsts.set(key, copy);
    return [copy];
  });
}

const isReport = (value: unknown): value is AlertReport =>
  typeof value === 'object' && value !== null && 'identity' in value;

export const linesOf = (writes: readonly Write[]): string[] =>
  foldRepeats(writes).map((write) =>
    JSON.stringify(write, (_, value: unknown) => (isReport(value) ? { hex: value.hex, time: value.time } : value)),
  );

/** Null if the line is damaged. */
export function writeOf(line: string): Write | null {
  try {
    return lineSchema.parse(parseLimitedJson(line, MAX_LINE_ITEMS)) as Write;
  } catch {
    return null;
  }
}
