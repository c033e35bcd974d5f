import type { TimeDoubt } from '../../../../shared/alert.ts';
import type { ClockStatus } from '../../../../shared/clock.ts';
import { MINUTE } from '../../../../shared/time.ts';
import { decode } from '../../qzss/decode.ts';
import type { Statement } from '../../qzss/meaning.ts';
import { ReceivedReport } from './received-report.ts';

// Decides whether a report is current, allowing for a wrong clock.

/** Report times are truncated to the minute, and a report is on air within seconds. */
const CLOCK_SLACK = 2 * MINUTE;

export interface Expiry {
  endsAt: number;
  timeDoubt: TimeDoubt | null;
}

/** Whether the report was just issued according to this clock, which is unlikely if the clock is wrong. */
export const confirmsClock = ({ repeats, report: { time } }: ReceivedReport, now: number): boolean =>
  repeats && time !== null && time <= now && now - time < CLOCK_SLACK;

function isCurrentAt(heard: ReceivedReport, at: number): boolean {
  const report = decode(heard.report.message, at);
  return report !== null && report.kind !== 'empty' && new ReceivedReport(report, at).endsAt > at;
}

/** Whether a report that seems expired may only seem so because of a wrong clock. */
export const clockMayBeAtFault = (
  heard: ReceivedReport,
  now: number,
  { verified, computerAhead }: ClockStatus,
): boolean => !verified || (computerAhead !== 0 && isCurrentAt(heard, now + computerAhead));

/** The expiry of a statement received now. Null if it has expired and the clock cannot be the cause. */
export function expiryOf(heard: ReceivedReport, statement: Statement, now: number, clock: ClockStatus): Expiry | null {
  const endsAt = heard.endOf(statement);
  if (endsAt > now && !heard.isFarAhead) {
    const isAhead = heard.repeats && heard.order - now > CLOCK_SLACK;
    return { endsAt, timeDoubt: isAhead && !clock.verified ? 'clock' : null };
  }
  return clockMayBeAtFault(heard, now, clock)
    ? { endsAt: now + heard.lifetimeOf(statement), timeDoubt: 'clock' }
    : null;
}
