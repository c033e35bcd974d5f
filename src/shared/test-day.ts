import type { Localized } from './language.ts';
import type { Kind } from './report.ts';

// What the check of a test broadcast finds. All plain JSON; instants are milliseconds since 1970.

/** `differing` wins over `heard`: a pattern that came both right and wrong needs a look. */
export type PatternStatus = 'waiting' | 'heard' | 'missed' | 'differing';

export const STATUS_NAMES: Readonly<Record<PatternStatus, Localized>> = {
  waiting: { ja: '待機中', en: 'Waiting' },
  heard: { ja: '受信', en: 'Heard' },
  missed: { ja: '未受信', en: 'Missed' },
  differing: { ja: '相違あり', en: 'Differing' },
};

export interface Difference {
  /** Its name, after its symbol in the specification: `A5 Severity`. */
  field: Localized;
  expected: Localized;
  received: Localized;
}

/** How the ellipses of a message lie to the municipality that it names. */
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
  /** The scenario and the number in it, such as `1.2-07`. The same for any start. */
  id: string;
  /** The `id` of one of the result's scenarios. */
  scenario: string;
  label: Localized;
  /** When it is due; more than once where the plan repeats it. Empty while the start is unknown. */
  slots: number[];
  status: PatternStatus;
  /** From the nearest slot to the first reception; negative if early. Null without times. */
  lateMs: number | null;
  /** Empty unless it is `differing`. */
  differences: Difference[];
  /** The message heard; of a differing pattern, the one that differs. */
  hex: string | null;
  /** Null until it is heard, and where the plan says nothing of its ellipse. */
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
  /** When it is on air. Empty while the start is unknown. */
  periods: { from: number; to: number }[];
}

export interface CheckResult {
  name: Localized;
  /** Null if none was given and nothing planned has been heard with a time. */
  start: number | null;
  end: number | null;
  /** The start was worked out from what was heard. */
  startInferred: boolean;
  /** Patterns that are distinct in content. */
  expected: number;
  /** Those whose status is `heard`. The day is complete when this equals `expected`. */
  heard: number;
  scenarios: ScenarioResult[];
  /** In the order of their first slots. */
  patterns: PatternResult[];
  /** Distinct reports, in the order first heard. Empty messages are left out. */
  unplanned: UnplannedMessage[];
  /** Receptions of further unplanned reports, beyond the most that are listed. */
  unlisted: number;
}

/** What the operator made of a pattern. */
export interface Verdict {
  verdict: 'right' | 'wrong' | null;
  note: string;
}

/** By pattern id. */
export type Verdicts = Readonly<Record<string, Verdict>>;
