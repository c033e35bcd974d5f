import type { TimeDoubt } from '../../../../shared/alert.ts';
import type { ClockStatus } from '../../../../shared/clock.ts';
import { MINUTE } from '../../../../shared/time.ts';
import { decode } from '../../qzss/decode.ts';
import type { Statement } from '../../qzss/meaning.ts';
import { ReceivedReport } from './heard.ts';

// Whether a report is current, given that the clock may be wrong.

/** A report time is cut to the minute, and a report is on air within seconds. */
const CLOCK_SLACK = 2 * MINUTE;

export interface Term {
  endsAt: number;
  timeDoubt: TimeDoubt | null;
}

/** Just issued by this clock, which a wrong clock would hardly show. */
export const confirmsClock = ({ repeats, report: { time } }: ReceivedReport, now: number): boolean =>
  repeats && time !== null && time <= now && now - time < CLOCK_SLACK;

function isCurrentAt(heard: ReceivedReport, at: number): boolean {
  const report = decode(heard.report.message, at);
  return report !== null && report.kind !== 'empty' && new ReceivedReport(report, at).endsAt > at;
}

/** Whether a report that looks over may only look so. */
export const clockMayBeAtFault = (
  heard: ReceivedReport,
  now: number,
  { verified, computerAhead }: ClockStatus,
): boolean => !verified || (computerAhead !== 0 && isCurrentAt(heard, now + computerAhead));

/** How long a statement heard now holds. Null if it is over, and the clock cannot be the reason. */
export function termOf(heard: ReceivedReport, statement: Statement, now: number, clock: ClockStatus): Term | null {
  const endsAt = heard.endOf(statement);
  if (endsAt > now && !heard.isFarAhead) {
    const isAhead = heard.repeats && heard.order - now > CLOCK_SLACK;
    return { endsAt, timeDoubt: isAhead && !clock.verified ? 'clock' : null };
  }
  return clockMayBeAtFault(heard, now, clock)
    ? { endsAt: now + heard.lifetimeOf(statement), timeDoubt: 'clock' }
    : null;
}
