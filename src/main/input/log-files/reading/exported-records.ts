import type { Message } from '../../../core/qzss/message.ts';
import { parseTime } from '../../formats/parse-time.ts';
import { l1sPrn } from '../../formats/satellite-ids.ts';
import type { LogEntry, Receptions } from './log-entry.ts';

/** Appended to the list of receptions when its times are estimated. */
export const ASSUMED = ' assumed';
const ITEM = /^(\d{1,3})\*(\d{1,15})@([^/]+)\/([^/]+)$/;

const MAX_SATELLITES = 256;

// Checked by hand: a schema library would double the time that `decode` takes to start.

const fieldsOf = (value: unknown): Partial<Record<string, unknown>> => Object(value);
const numberOf = (value: unknown): number => (typeof value === 'object' ? Number.NaN : Number(value));

function spanOf(value: unknown): Omit<Receptions, 'prn'> | null {
  const fields = fieldsOf(value);
  const [firstAt = null, lastAt = null] = [fields.firstAt, fields.lastAt].map((text) =>
    typeof text === 'string' ? parseTime(text) : null,
  );
  const count = numberOf(fields.count);
  const isValid = firstAt !== null && lastAt !== null && firstAt <= lastAt && Number.isSafeInteger(count) && count >= 1;
  return isValid ? { firstAt, lastAt, count } : null;
}

/** Null if any item is invalid. */
function receptionsOf(items: unknown): Receptions[] | null {
  if (!Array.isArray(items) || items.length > MAX_SATELLITES) return null;
  const receptions = items.flatMap((item) => {
    const [span, prn] = [spanOf(item), numberOf(fieldsOf(item).prn ?? 0)];
    return span && Number.isFinite(prn) ? { prn: l1sPrn(prn), ...span } : [];
  });
  return receptions.length === items.length ? receptions : null;
}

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
  const fields = fieldsOf(record);
  const [span, receptions] = [spanOf(record), receptionsOf(fields.receptions ?? [])];
  if (!span || !receptions) return null;
  const whole = { ...span, timeAssumed: fields.timeAssumed === true };
  return entryOf(message, whole, receptions.length > 0 ? receptions : null);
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
  const receptions = receptionsOf(items);
  if (!receptions) return null;
  const firstAt = Math.min(...receptions.map((each) => each.firstAt));
  const lastAt = Math.max(...receptions.map((each) => each.lastAt));
  return entryOf(
    message,
    { firstAt, lastAt, count: receptions.reduce((sum, { count }) => sum + count, 0), timeAssumed },
    receptions,
  );
}
