import { z } from 'zod';
import type { Message } from '../../../core/qzss/message.ts';
import { parseTime } from '../../formats/parse-time.ts';
import { l1sPrn } from '../../formats/satellite-ids.ts';
import type { LogEntry, Receptions } from './log-entry.ts';

/** Appended to the list of receptions when its times are estimated. */
export const ASSUMED = ' assumed';
const ITEM = /^(\d{1,3})\*(\d{1,15})@([^/]+)\/([^/]+)$/;

const instantSchema = z.string().transform(parseTime).pipe(z.number());
const prnSchema = z.coerce
  .number()
  .nullish()
  .transform((prn) => l1sPrn(prn ?? 0));
const span = { firstAt: instantSchema, lastAt: instantSchema, count: z.coerce.number().int().min(1) };
const isOrdered = ({ firstAt, lastAt }: { firstAt: number; lastAt: number }): boolean => firstAt <= lastAt;
const receptionsSchema = z.array(z.object({ prn: prnSchema, ...span }).refine(isOrdered)).max(256);
const summarySchema = z
  .object({ ...span, receptions: receptionsSchema.nullish(), timeAssumed: z.boolean().catch(false) })
  .refine(isOrdered);

function entryOf(
  message: Message,
  whole: Omit<Receptions, 'prn'> & { timeAssumed?: boolean },
  receptions: Receptions[] | null,
): LogEntry {
  const { firstAt, lastAt, count, timeAssumed } = whole;
  const prn = receptions?.find((each) => each.firstAt === firstAt)?.prn ?? null;
  return {
    type: 'message',
    message,
    prn,
    at: firstAt,
    summary: { lastAt, count, receptions, ...(timeAssumed && { timeAssumed }) },
  };
}

/** Builds an entry from a record of an NDJSON export. Null if the record is invalid. */
export function entryOfRecord(message: Message, record: unknown): LogEntry | null {
  const { data } = summarySchema.safeParse(record);
  return data ? entryOf(message, data, data.receptions?.length ? data.receptions : null) : null;
}

/** Builds an entry from space-separated items such as `184*12@<first>/<last>`. Null if they are invalid. */
export function entryOfItems(message: Message, text: string): LogEntry | null {
  const timeAssumed = text.trimEnd().endsWith(ASSUMED);
  const items = text
    .replace(ASSUMED, '')
    .trim()
    .split(/\s+/)
    .map((item) => {
      const [, prn, count, firstAt, lastAt] = ITEM.exec(item) ?? [];
      return { prn: Number(prn), count: Number(count), firstAt, lastAt };
    });
  const { data } = receptionsSchema.safeParse(items);
  if (!data) return null;
  const firstAt = Math.min(...data.map((each) => each.firstAt));
  const lastAt = Math.max(...data.map((each) => each.lastAt));
  return entryOf(
    message,
    { firstAt, lastAt, count: data.reduce((sum, { count }) => sum + count, 0), timeAssumed },
    data,
  );
}
