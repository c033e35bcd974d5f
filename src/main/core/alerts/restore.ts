import { type ClockCorrection, correctedTime } from '../../../shared/clock.ts';
import { DAY } from '../../../shared/time.ts';
import { decode } from '../qzss/decode.ts';
import { DCR, messageType } from '../qzss/message.ts';
import type { AlertReport, Provenance, ReceivedReport } from './reports/received-report.ts';

// Rebuilds an engine's state from the log, at startup and after a clock correction.

/** The largest clock error expected from a computer set to the wrong time zone or the wrong day. */
export const LARGEST_ZONE_ERROR = 2 * DAY;

/** A report as the log keeps it. */
export interface LoggedReport {
  report: AlertReport;
  firstAt: number;
  lastAt: number;
  /** When the user last cleared it from the screen. */
  clearedAt?: number | null;
  /** The report was judged late on arrival. */
  wasLate?: boolean;
  provenance?: Provenance;
}

export type RestoreStep = { at: number; report: AlertReport } & (
  | {
      type: 'reception';
      /** The log keeps only the first and the last reception, and type 43 was on air between them. */
      onAirUntil: number;
      /** Judge the report by the clock even if that is unverified. Set when it was late before, or is logged ahead of now. */
      trustsClock: boolean;
    }
  | { type: 'clearing' }
);

/** The steps to replay, in time order and capped at `now`. */
export function restoreSteps(logged: readonly LoggedReport[], now: number, validity: number): RestoreStep[] {
  const steps = logged
    .filter(({ report, lastAt }) => !report.drill || now - lastAt < validity)
    .flatMap(({ report, firstAt, lastAt, clearedAt = null, wasLate = false }): RestoreStep[] => {
      const trustsClock = wasLate || firstAt > now;
      const reception = { type: 'reception', report, onAirUntil: Math.min(lastAt, now), trustsClock } as const;
      const clearing = clearedAt === null ? [] : [{ type: 'clearing', report, at: clearedAt } as const];
      return [{ ...reception, at: firstAt }, { ...reception, at: lastAt }, ...clearing];
    });
  return steps.sort((a, b) => a.at - b.at).map((step) => ({ ...step, at: Math.min(step.at, now) }));
}

/** The corrected time just before this run's first reception. No earlier run can have received anything later. */
export const timeBeforeThisRun = (
  memory: readonly ReceivedReport[],
  correction: ClockCorrection,
  now: number,
): number =>
  memory
    .filter(({ provenance }) => provenance === 'live')
    .reduce((earliest, { firstAt }) => Math.min(earliest, correctedTime(firstAt, correction) - 1), now);

/** Clamps logged times between the report's issue and `latest`: an earlier run may have had the same wrong clock. */
function withPossibleTimes(logged: LoggedReport, latest: number): LoggedReport {
  const { report, firstAt, lastAt } = logged;
  // A larger difference suggests that the current clock is wrong, not the log.
  if (firstAt - latest > LARGEST_ZONE_ERROR) return logged;
  const issuedAt = messageType(report.message) === DCR ? report.time : null;
  const tooEarlyBy = issuedAt !== null && issuedAt <= latest ? Math.max(0, issuedAt - firstAt) : 0;
  return { ...logged, firstAt: Math.min(firstAt + tooEarlyBy, latest), lastAt: Math.min(lastAt + tooEarlyBy, latest) };
}

/** The log, with corrected times for the reports received in this run. */
export function withCorrectedTimes(
  logged: readonly LoggedReport[],
  memory: readonly ReceivedReport[],
  correction: ClockCorrection,
  now: number,
): LoggedReport[] {
  const latest = timeBeforeThisRun(memory, correction, now);
  const earlier = logged.map((one) => withPossibleTimes(one, latest));
  const byIdentity = new Map(earlier.map((one) => [one.report.identity, one]));
  const corrected = new Map<string, LoggedReport>();
  for (const heard of memory) {
    const {
      provenance,
      report: { identity, message },
    } = heard;
    if (provenance === 'log') continue;
    const stored = byIdentity.get(identity);
    const lastAt = correctedTime(heard.lastAt, correction);
    const firstAt = stored && provenance === 'log-and-live' ? stored.firstAt : correctedTime(heard.firstAt, correction);
    const report = decode(message, firstAt);
    if (report && report.kind !== 'empty') corrected.set(identity, { ...stored, report, firstAt, lastAt, provenance });
  }
  return [...earlier.filter(({ report }) => !corrected.has(report.identity)), ...corrected.values()];
}
