// What `check --json` prints. Add keys, but never change one. `npm run reference` makes the schema.
import type { Kind } from '../../../shared/report.ts';
import type { CheckResult, Deviation, EllipseCheck, Hearing } from '../../../shared/test-day.ts';

interface Pattern {
  /** The scenario's id and the pattern's number in it, such as `1.2-07`. */
  id: string;
  /** What and where, on one line. */
  label: string;
}

interface Heard extends Pick<Hearing, 'count' | 'satellites'> {
  /** The first reception. Null if the log has no times. @format date-time */
  firstAt: string | null;
}

interface HeardReport extends Heard {
  /** The message: 63 hex digits. */
  hex: string;
  kind: Kind;
  /** Not flagged as a test or drill. */
  real: boolean;
}

interface HeardPattern extends Pattern, Heard {
  /** The message received: 63 hex digits. For a differing pattern, the message that differs. */
  hex: string | null;
}

interface MissedPattern extends Pattern {
  /** When the pattern was due. Empty if the start is unknown. @format date-time */
  due: (string | null)[];
}

interface DifferingPattern extends HeardPattern {
  /** Each field's symbol and name, with its planned and its received value in words. */
  differences: { field: string; expected: string; received: string }[];
}

interface PlanDeviation extends Omit<Deviation, 'name' | 'text'> {
  /** The field's name. */
  name: string;
  /** A whole sentence, without the list of patterns. */
  text: string;
}

/** A check against a plan. Each pattern is in exactly one of `heard`, `missing` and `differing`. */
export interface PlanCheck {
  /** The plan's name. */
  plan: string;
  /** How many patterns arrived as planned, apart from accepted fields. */
  heard: number;
  /** The patterns that did not arrive. */
  missing: MissedPattern[];
  /** The fields in which received patterns differ from the plan. */
  deviations: PlanDeviation[];
  /** The patterns that arrived with other values than planned. */
  differing: DifferingPattern[];
  /** By pattern: whether its ellipses fit the municipality that it names. */
  ellipses: { id: string; outcome: EllipseCheck['outcome'] }[];
}

/** A check with `--free`. */
export interface FreeCheck {
  /** The distinct test messages. */
  messages: HeardPattern[];
}

/** A check with `--against` or `--archive`. */
export interface ReferenceCheck {
  /** The end of the hours that were compared. @format date-time */
  end: string | null;
  /** False if either log has no times. The whole reference then counts. */
  sharedHours?: boolean;
  /** How many of the reference's reports lie outside the shared hours, and do not count. */
  outside?: number;
  /** The reports that the log lacks, as the reference heard them. */
  missing: (Pattern & HeardReport)[];
  /** For each satellite: how many reports the reference has from it, and how many of those the log has from it. */
  satellites?: { prn: number; expected: number; received: number }[];
}

interface AnyCheck extends Pick<CheckResult, 'unlisted'> {
  /** How many patterns or reports arrived, as planned or not. */
  received: number;
  /** How many distinct patterns or reports there were to receive. */
  expected: number;
  /** When the test, or the hours that were compared, began. Null if that is not known. @format date-time */
  start: string | null;
  /** The reports that the plan or the reference lacks. In a free check, the real reports. */
  unplanned: (HeardReport & Pick<Pattern, 'label'>)[];
}

/** The result of a check: against a plan, free, or against another log. */
export type CheckLine = AnyCheck & (PlanCheck | FreeCheck | ReferenceCheck);
