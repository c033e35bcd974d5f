import { DAY, MINUTE } from '../../../../shared/time.ts';
import { ENDING_SHOWN, LIFTING_AWAITED } from './ageing.ts';
import type { Alert } from './alert.ts';
import type { Entry } from './entry.ts';
import type { Expiry } from './expiry.ts';

// Reports that have expired by their own time, on a correct clock, but must still be shown.

/** A report received for this long is really on air, not a stray copy. */
const ON_AIR_AFTER = MINUTE;

/** Whether an Update shortens the duration, and otherwise only repeats or downgrades the warning for its area. */
export const onlyShortens = (update: Entry, alert: Alert): boolean =>
  update.source.updates &&
  alert.replacedBy(update).some((earlier) => {
    const isShorter = update.source.lifetimeOf(update.statement) < earlier.source.lifetimeOf(earlier.statement);
    const addsNothing = earlier.rank >= update.rank && earlier.instruction === update.instruction;
    return isShorter && addsNothing && earlier.subject === update.subject;
  });

/** The expiry of an overdue entry on first reception. Null if the entry is simply late. */
export function overdueExpiry(entry: Entry, alert: Alert, now: number): Expiry | null {
  const { source, statement } = entry;
  if (source.isFarAhead || entry.shortens) return null;
  // An Update repeats the first onset, so its duration can have run out before it is sent.
  if (source.updates) return { endsAt: now + source.lifetimeOf(statement), timeDoubt: 'overdue' };
  const liftsOpenWarning = entry.isLifting && alert.replacedBy(entry).some(({ isOpen }) => isOpen);
  return liftsOpenWarning ? { endsAt: now + ENDING_SHOWN, timeDoubt: null } : null;
}

/** The expiry of an overdue repeat. A warning that can last for days stays in force while it is on air. */
export function stillOnAirExpiry({ source, statement, isLifting }: Entry, now: number): Expiry | null {
  const lastsForDays = !isLifting && source.lifetimeOf(statement) >= DAY;
  const isOnAir = now - source.firstAt >= ON_AIR_AFTER && !source.isFarAhead && now - source.order < LIFTING_AWAITED;
  return lastsForDays && isOnAir ? { endsAt: source.endOf(statement), timeDoubt: 'overdue' } : null;
}
