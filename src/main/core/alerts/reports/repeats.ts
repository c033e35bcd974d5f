import { MINUTE } from '../../../../shared/time.ts';
import type { Alert } from './alert.ts';
import type { Entry } from './entry.ts';
import type { AlertReport, ReceivedReport } from './heard.ts';

// What it means when the same bits are heard again.

/** The copies of type 44 follow at once. After this, the same bits for something that has ended are a new sending. */
const COPIES_WITHIN = MINUTE;
/** After this, the same bits with no onset are a new sending even while the first is in force. */
const RESENT_AFTER = 10 * MINUTE;

export function isNewSending(known: ReceivedReport, alert: Alert, report: AlertReport, now: number): boolean {
  const silence = now - known.lastAt;
  if (!known.repeats && silence <= COPIES_WITHIN) return false;
  // The same bits mean another report in another year, or for type 44 in another week.
  if (known.report.time !== report.time) return true;
  if (known.repeats) return false;
  if (known.meaning.cancels) return alert.current.some(({ source }) => source.sequence > known.sequence);
  if (report.time === null && silence > RESENT_AFTER) return true;
  const wasEnded = ({ end }: Entry): boolean => end !== null && end.reason !== 'late' && end.reason !== 'expired';
  return alert.entriesOf(known).some(wasEnded);
}

/** Notes a repeat. Parts of one bulletin can overlap, and any of them keeps a subject alive. */
export function keepAlive(entry: Entry, at: number): void {
  entry.lastAt = Math.max(entry.lastAt, at);
  entry.outdatedAt = null;
  const { twin } = entry;
  if (twin) keepAlive(twin, at);
}

/** Whether a statement of type 43 that has ended is to be judged afresh, now that it is heard again. */
export function mayReturn({ end, source, twin }: Entry): boolean {
  if (end === null || end.reason === 'dismissed') return false;
  if (end.reason !== 'replaced' || end.by === null) return true;
  if (twin?.end?.reason === 'replaced') return mayReturn(twin);
  // A report of the same minute is not newer, and keeps this one out only while it is current itself.
  return end.by.end?.reason === 'cancelled' || (end.by.end !== null && end.by.source.order === source.order);
}
