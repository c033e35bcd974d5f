import { HOUR, MINUTE, SECOND, WEEK } from '../../../../shared/time.ts';
import { type Entry, weightOf } from './entry.ts';

// Time-based expiry of entries.

/** How long an ended entry stays on screen. */
export const ENDING_SHOWN = HOUR;
/** How long to wait for a warning's lifting, counted from its last reception. */
export const LIFTING_AWAITED = WEEK;
/** Grace period: the time on air counts from the first transmission, up to a minute after the report time. */
const OFF_AIR_GRACE = 30 * SECOND;
/** How long the parts of one bulletin may take to arrive. */
const BULLETIN_SPREAD = 5 * MINUTE;

/** True once the deadline has passed. Otherwise the callback records it, to schedule the next check. */
export type IsDue = (deadline: number) => boolean;

/** A report that is still being received stays in force, even past the application note's time on air. */
function offAirAt({ source, statement, endsAt, lastAt }: Entry): number {
  if (!source.repeats) return endsAt;
  return Math.max(endsAt, lastAt + (lastAt < endsAt ? OFF_AIR_GRACE : source.lifetimeOf(statement) / 10));
}

function endIfDue(entry: Entry, at: number, validity: number, isDue: IsDue): void {
  const { repeats, report } = entry.source;
  if (entry.outdatedAt !== null && isDue(entry.outdatedAt + BULLETIN_SPREAD)) {
    entry.hide({ reason: 'replaced', by: null, at });
    return;
  }
  if (isDue(offAirAt(entry))) entry.end = { reason: repeats ? 'broadcast-ended' : 'expired', at };
  else if (repeats && isDue(entry.lastAt + validity)) entry.end = { reason: 'unheard', at };
  entry.awaitsLifting = entry.end !== null && entry.hasLifting && !report.drill;
}

export function age(entry: Entry, at: number, validity: number, isDue: IsDue): void {
  if (entry.end === null) endIfDue(entry, at, validity, isDue);
  const { end } = entry;
  if (end === null) return;
  // An unheard report may still be in force, so unless it is routine it stays shown for its full time on air.
  const mayHold = end.reason === 'unheard' && weightOf(entry.statement) !== 0;
  if (entry.isShown && isDue(Math.max(end.at + ENDING_SHOWN, mayHold ? entry.endsAt : 0))) entry.isShown = false;
  if (entry.awaitsLifting && isDue(entry.lastAt + LIFTING_AWAITED)) entry.awaitsLifting = false;
}
