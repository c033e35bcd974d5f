import { HOUR, MINUTE, SECOND, WEEK } from '../../../../shared/time.ts';
import { type Entry, weightOf } from './entry.ts';

// What the passing of time does to an entry.

/** How long the screen tells how something ended. */
export const ENDING_SHOWN = HOUR;
/** How long after its last reception a warning's lifting is awaited. */
export const LIFTING_AWAITED = WEEK;
/** The time on air counts from the first sending, which is up to a minute after the report time. */
const LAST_COPY = 30 * SECOND;
/** How long the parts of one bulletin may take to arrive. */
const BULLETIN_SPREAD = 5 * MINUTE;

/** True once the deadline has come. Otherwise the caller notes it, to look again then. */
export type IsDue = (deadline: number) => boolean;

/** What is still heard is still in force, whatever time on air the application note gives it. */
function offAirAt({ source, statement, endsAt, lastAt }: Entry): number {
  if (!source.repeats) return endsAt;
  return Math.max(endsAt, lastAt + (lastAt < endsAt ? LAST_COPY : source.lifetimeOf(statement) / 10));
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
  // What merely went unheard may still hold, so all but routine reports stay for as long as they could be on air.
  const mayHold = end.reason === 'unheard' && weightOf(entry.statement) !== 0;
  if (entry.isShown && isDue(Math.max(end.at + ENDING_SHOWN, mayHold ? entry.endsAt : 0))) entry.isShown = false;
  if (entry.awaitsLifting && isDue(entry.lastAt + LIFTING_AWAITED)) entry.awaitsLifting = false;
}
