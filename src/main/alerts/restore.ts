import { decode } from '../qzss/decode.ts';
import { type ClockCorrection, correctedTime } from './clock-status.ts';
import type { AlertReport, Heard, Provenance } from './reports/heard.ts';

// What an engine goes through to start over from the log: when the monitor starts, and when its clock was wrong.

/** A report as the log keeps it. */
export interface Remembered {
  report: AlertReport;
  firstAt: number;
  lastAt: number;
  /** When the user last cleared it from the screen. */
  clearedAt?: number | null;
  /** It was found late when it came. */
  wasLate?: boolean;
  provenance?: Provenance;
}

export type RestoreStep = { at: number; report: AlertReport } & (
  | {
      type: 'reception';
      /** The log keeps only the first and the last reception, and type 43 was on air between them. */
      onAirUntil: number;
      /** An unverified clock is no reason to show it: it was found late before, or is logged at a time still to come. */
      isBeyondDoubt: boolean;
    }
  | { type: 'clearing' }
);

/** In order of time, and none later than now. */
export function restoreSteps(remembered: readonly Remembered[], now: number, validity: number): RestoreStep[] {
  const steps = remembered
    .filter(({ report, lastAt }) => !report.drill || now - lastAt < validity)
    .flatMap(({ report, firstAt, lastAt, clearedAt = null, wasLate = false }): RestoreStep[] => {
      const isBeyondDoubt = wasLate || firstAt > now;
      const reception = { type: 'reception', report, onAirUntil: Math.min(lastAt, now), isBeyondDoubt } as const;
      const clearing = clearedAt === null ? [] : [{ type: 'clearing', report, at: clearedAt } as const];
      return [{ ...reception, at: firstAt }, { ...reception, at: lastAt }, ...clearing];
    });
  return steps.sort((a, b) => a.at - b.at).map((step) => ({ ...step, at: Math.min(step.at, now) }));
}

/** The log, with the true times for what this run has heard. */
export function withCorrectedTimes(
  logged: readonly Remembered[],
  memory: readonly Heard[],
  correction: ClockCorrection,
): Remembered[] {
  const byIdentity = new Map(logged.map((one) => [one.report.identity, one]));
  const corrected = new Map<string, Remembered>();
  for (const heard of memory) {
    const { identity, message } = heard.report;
    const { provenance } = heard;
    if (provenance === 'log') continue;
    const stored = byIdentity.get(identity);
    const lastAt = correctedTime(heard.lastAt, correction);
    const firstAt = stored && provenance === 'log-and-live' ? stored.firstAt : correctedTime(heard.firstAt, correction);
    const report = decode(message, firstAt);
    if (report && report.kind !== 'empty') corrected.set(identity, { ...stored, report, firstAt, lastAt, provenance });
  }
  return [...logged.filter(({ report }) => !corrected.has(report.identity)), ...corrected.values()];
}
