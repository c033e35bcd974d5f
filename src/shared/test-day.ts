import type { Localized } from './language.ts';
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
  /** The field's symbol in the specification, then its name: `A5 Severity`. */
  field: Localized;
  expected: Localized;
  received: Localized;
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
  /** The scenario id and the pattern's number in it, such as `1.2-07`. Independent of the start time. */
  id: string;
  /** The `id` of one of the result's scenarios. */
  scenario: string;
  label: Localized;
  /** When the pattern is due; several times if the plan repeats it. Empty while the start is unknown. */
  slots: number[];
  status: PatternStatus;
  /** From the nearest slot to the first reception; negative if early. Null without times. */
  lateMs: number | null;
  /** Empty unless the status is `differing`. */
  differences: Difference[];
  /** The message received. For a `differing` pattern, the message that differs. */
  hex: string | null;
  /** Null until the pattern is heard, or if the plan has no ellipse rule for it. */
  ellipse: EllipseCheck | null;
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

export interface CheckResult {
  name: Localized;
  /** Null if none was given and nothing planned has been heard with a time. */
  start: number | null;
  end: number | null;
  /** The start was inferred from the messages received. */
  startInferred: boolean;
  /** The number of patterns with distinct content. */
  expected: number;
  /** The number of patterns with status `heard`. The day is complete when this equals `expected`. */
  heard: number;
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
