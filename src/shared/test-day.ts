import { joined, type Localized, sameInBoth } from './language.ts';
import type { Kind } from './report.ts';

// The results of checking a test broadcast. All plain JSON; instants are milliseconds since 1970.

/** `differing` overrides `heard`: a pattern received both correctly and incorrectly needs review. */
export type PatternStatus = 'waiting' | 'heard' | 'missed' | 'differing';

export const STATUS_NAMES: Readonly<Record<PatternStatus, Localized>> = {
  waiting: { ja: '待機中', en: 'Waiting' },
  heard: { ja: '受信', en: 'Heard' },
  missed: { ja: '未受信', en: 'Missed' },
  differing: { ja: '相違あり', en: 'Differing' },
};

export interface Difference {
  /** The field's symbol in the specification, such as `A5` or `EX3-EX7`. */
  symbol: string;
  name: Localized;
  /** The field's symbol in the specification, then its name: `A5 Severity`. */
  field: Localized;
  expected: Localized;
  received: Localized;
}

/** One way in which the broadcast departs from the plan. */
export interface Deviation {
  /** The symbol of the field, or `ellipse` for ellipses that do not fit their municipality. */
  field: string;
  name: Localized;
  /** The ids of the patterns affected. */
  patterns: string[];
  count: number;
  /** A whole sentence, without the list of patterns. */
  text: Localized;
  /** The user accepts it, so the field is left out of the comparison. */
  accepted: boolean;
}

/** Whether a message's ellipses fit the municipality that it names. */
export interface EllipseCheck {
  outcome: 'fits' | 'does-not-fit' | 'cannot-tell';
  /** A whole sentence. */
  text: Localized;
}

export interface Hearing {
  /** Receptions, from all satellites. */
  count: number;
  /** PRNs, ascending. */
  satellites: number[];
  /** Null where nothing was heard, or the log has no times. */
  firstAt: number | null;
  lastAt: number | null;
}

export interface PatternResult extends Hearing {
  /** Stays the same for the life of a check. With a plan it equals `number`; otherwise it is the report's identity. */
  id: string;
  /** The scenario id and the pattern's number in it, such as `1.2-07`. */
  number: string;
  /** The `id` of one of the result's scenarios. */
  scenario: string;
  label: Localized;
  /** When the pattern is due; several times if the plan repeats it. Empty while the start is unknown. */
  slots: number[];
  status: PatternStatus;
  /** The status to draw. A difference that many patterns share is stated once, and leaves the pattern `heard` here. */
  mark: PatternStatus;
  /** From the nearest slot to the first reception; negative if early. Null without times. */
  lateMs: number | null;
  /** Empty unless the status is `differing`. Accepted fields are left out. */
  differences: Difference[];
  /** The message received. For a `differing` pattern, the message that differs. */
  hex: string | null;
  /** Null until the pattern is heard, or if the plan has no ellipse rule for it. */
  ellipse: EllipseCheck | null;
  /** The ellipse does not fit, and that is neither accepted nor shared by many patterns. */
  ellipseMarked: boolean;
  /** How the reference log heard the report, in a check against one. */
  inReference?: Hearing & { hex: string; kind: Kind; real: boolean };
}

export interface UnplannedMessage extends Hearing {
  hex: string;
  kind: Kind;
  /** What and where, on one line. */
  label: Localized;
  /** Not flagged as a test or drill. */
  real: boolean;
}

export interface ScenarioResult {
  id: string;
  name: Localized;
  /** When the scenario is on air. Empty while the start is unknown. */
  periods: { from: number; to: number }[];
}

/** What the reference holds and how much of it was received, from one satellite or from any. */
export interface SatelliteResult {
  /** Null for any satellite. */
  prn: number | null;
  expected: number;
  received: number;
  /** Equal periods from the result's start to its end. A report counts where the reference first has it. */
  periods: { expected: number; missed: number }[];
}

export interface ReferenceResult {
  /** False if either log has no times. The whole reference then counts. */
  hasSharedHours: boolean;
  /** The reference's reports outside the shared hours, which do not count. */
  outside: number;
  satellites: SatelliteResult[];
  /** What the reference lacks, such as a satellite's file. */
  gaps: Localized[];
}

export interface CheckResult {
  /** What reception is compared with. In a `free` check, each test message is its own pattern. */
  basis: 'plan' | 'free' | 'reference';
  name: Localized;
  /** Null if none was given and nothing planned has been heard with a time. */
  start: number | null;
  end: number | null;
  /** The start was inferred from the messages received. */
  startInferred: boolean;
  /** The number of patterns with distinct content. */
  expected: number;
  /** The number of patterns that arrived, as planned or not. Reception is complete when this equals `expected`. */
  received: number;
  /** The number of patterns that arrived as planned: those with status `heard`. */
  heard: number;
  deviations: Deviation[];
  reference: ReferenceResult | null;
  scenarios: ScenarioResult[];
  /** In the order of their first slots. */
  patterns: PatternResult[];
  /** Distinct reports, in the order first heard. Empty messages are left out. */
  unplanned: UnplannedMessage[];
  /** Receptions of unplanned reports beyond the limit of the list. */
  unlisted: number;
}

/** The operator's verdict on a pattern. */
export interface Verdict {
  verdict: 'right' | 'wrong' | null;
  note: string;
}

/** By pattern id. */
export type Verdicts = Readonly<Record<string, Verdict>>;

/** The given patterns' numbers, with each run of neighbours in a scenario as a range. */
export function rangesOf({ patterns }: Pick<CheckResult, 'patterns'>, ids: readonly string[]): Localized {
  const wanted = new Set(ids);
  const runs: { first: PatternResult; last: PatternResult }[] = [];
  const latestOfScenario = new Map<string, (typeof runs)[number]>();
  for (const pattern of patterns) {
    const run = latestOfScenario.get(pattern.scenario) ?? { first: pattern, last: pattern };
    if (wanted.has(pattern.id)) {
      if (run.first === pattern) runs.push(run);
      latestOfScenario.set(pattern.scenario, Object.assign(run, { last: pattern }));
    } else latestOfScenario.delete(pattern.scenario);
  }
  return joined(
    runs.map(({ first: { number: from }, last: { number: to } }) =>
      from === to ? sameInBoth(from) : { ja: `${from}〜${to}`, en: `${from} to ${to}` },
    ),
  );
}
