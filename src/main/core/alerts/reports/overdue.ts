import { DAY, MINUTE } from '../../../../shared/time.ts';
import { ENDING_SHOWN, LIFTING_AWAITED } from './ageing.ts';
import type { Alert } from './alert.ts';
import type { Entry } from './entry.ts';
import type { Term } from './timeliness.ts';

// Reports that are over by their own time, on a clock that is right, and matter all the same.

/** A report that is heard for this long is on air, and no stray copy. */
const ON_AIR_AFTER = MINUTE;

/** Whether an Update gives a shorter duration, and otherwise restates or eases what the alert said of its area. */
export const onlyShortens = (update: Entry, alert: Alert): boolean =>
  update.source.updates &&
  alert.replacedBy(update).some((earlier) => {
    const isShorter = update.source.lifetimeOf(update.statement) < earlier.source.lifetimeOf(earlier.statement);
    const saysNoMore = earlier.rank >= update.rank && earlier.instruction === update.instruction;
    return isShorter && saysNoMore && earlier.subject === update.subject;
  });

/** For a first reception. */
export function overdueTerm(entry: Entry, alert: Alert, now: number): Term | null {
  const { source, statement } = entry;
  if (source.isFarAhead || entry.shortens) return null;
  // An Update repeats the first onset, so its duration can have run out before it is sent.
  if (source.updates) return { endsAt: now + source.lifetimeOf(statement), timeDoubt: 'overdue' };
  const liftsOpenWarning = entry.isLifting && alert.replacedBy(entry).some(({ isOpen }) => isOpen);
  return liftsOpenWarning ? { endsAt: now + ENDING_SHOWN, timeDoubt: null } : null;
}

/** For a repeat. A warning that can stand for days holds while it is on air, even past its usual time. */
export function stillOnAirTerm({ source, statement, isLifting }: Entry, now: number): Term | null {
  const standsForDays = !isLifting && source.lifetimeOf(statement) >= DAY;
  const isOnAir = now - source.firstAt >= ON_AIR_AFTER && !source.isFarAhead && now - source.order < LIFTING_AWAITED;
  return standsForDays && isOnAir ? { endsAt: source.endOf(statement), timeDoubt: 'overdue' } : null;
}
