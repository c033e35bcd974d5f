import { DAY, MINUTE } from '../../../../shared/time.ts';
import type { Entry } from './entry.ts';
import type { ReceivedReport } from './received-report.ts';

// Decides when one statement replaces another.

/** No warning is remembered this long, so if two report times are further apart, one has the wrong year. */
const LONGEST_GAP = 9 * DAY;
/** Messages of a higher priority go first, so type 44 can arrive out of order by this much. */
const REORDERING = 2 * MINUTE;

/** Whether one report of type 43 was issued in a later minute than another. */
export const isIssuedAfter = (later: ReceivedReport, earlier: ReceivedReport): boolean =>
  later.order > earlier.order && later.order - earlier.order <= LONGEST_GAP;

/** Whether a type 44 ending may have been issued before the alert that arrived just ahead of it. */
export function mayPredate(ending: ReceivedReport, alert: ReceivedReport): boolean {
  const [endingOnset, alertOnset] = [ending.report.time, alert.report.time];
  if (endingOnset === null || alertOnset === null || alert.updates) return false;
  return endingOnset < alertOnset && alertOnset <= ending.firstAt && ending.firstAt - alert.firstAt < REORDERING;
}

/** An Update is later than the Alert whose onset it repeats, whichever arrives first. */
const isUpdateOf = (update: Entry, alert: Entry): boolean =>
  update.isInForce &&
  update.source.updates &&
  !alert.source.updates &&
  !alert.isLifting &&
  update.subject === alert.subject &&
  update.stated.time !== null &&
  update.stated.time === alert.stated.time &&
  update.rank >= alert.rank;

function replacesOfType44(a: Entry, b: Entry): boolean {
  if (a.source.sequence < b.source.sequence) return isUpdateOf(a, b);
  if (a.isLifting && mayPredate(a.source, b.source)) return false;
  return a.source.rule.covers(a.stated, b.stated);
}

/** The order of two reports from the same minute is unknown, so the milder one wins only if it is a correction. */
function winsSameMinute(a: Entry, b: Entry): boolean {
  if (a.subject !== b.subject || a.end !== null) return false;
  if (b.end !== null && b.isOpen && a.rank === b.rank) return true;
  const isHeardLater = a.source.sequence > b.source.sequence;
  return isHeardLater ? a.rank >= b.rank || a.source.corrects : a.rank > b.rank && !b.source.corrects;
}

export function replaces(a: Entry, b: Entry): boolean {
  if (a.source === b.source) return false;
  if (!a.source.repeats) return replacesOfType44(a, b);
  if (!a.isDefinite) return false;
  if (a.source.order === b.source.order) return winsSameMinute(a, b);
  return isIssuedAfter(a.source, b.source) && a.source.rule.covers(a.stated, b.stated);
}
