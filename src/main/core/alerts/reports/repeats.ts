import { MINUTE } from '../../../../shared/time.ts';
import type { Alert } from './alert.ts';
import type { Entry } from './entry.ts';
import type { AlertReport, ReceivedReport } from './received-report.ts';

// Handles a message that is received again.

/** A type 44 message is repeated immediately. After a longer gap, the same bits for an ended alert are a new alert. */
const COPIES_WITHIN = MINUTE;
/** A message with no onset time that returns after this gap is a new alert, even if the first is still in force. */
const RESENT_AFTER = 10 * MINUTE;

export function isNewTransmission(known: ReceivedReport, alert: Alert, report: AlertReport, now: number): boolean {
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

/** Records a repeat. The parts of a bulletin can overlap, so the entry's duplicate is refreshed too. */
export function keepAlive(entry: Entry, at: number): void {
  entry.lastAt = Math.max(entry.lastAt, at);
  entry.outdatedAt = null;
  const { duplicate } = entry;
  if (duplicate) keepAlive(duplicate, at);
}

/** Whether an ended type 43 entry should be re-evaluated now that it has been received again. */
export function mayReturn({ end, source, duplicate }: Entry): boolean {
  if (end === null || end.reason === 'dismissed') return false;
  if (end.reason !== 'replaced' || end.by === null) return true;
  if (duplicate?.end?.reason === 'replaced') return mayReturn(duplicate);
  // A replacement from the same minute may in fact be the older report, so it counts only until it ends.
  return end.by.end?.reason === 'cancelled' || (end.by.end !== null && end.by.source.order === source.order);
}
