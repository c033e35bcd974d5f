import type { Localized } from '../../../../shared/language.ts';
import type { Message } from '../../../core/qzss/message.ts';

/** The ellipses hold all of the municipality that the message names, or lie in a part of it. */
export type EllipseRule = 'covers' | 'within';

export interface PlanScenario {
  id: string;
  name: Localized;
  /** When it is on air, counted from the plan's start. */
  periods: { fromMs: number; toMs: number }[];
}

/** The bits of one field, in a message read as one number. */
export interface FieldBits {
  name: string;
  mask: bigint;
}

/** What a message must hold to count as a pattern. */
export interface Template {
  bits: bigint;
  fixed: FieldBits[];
  /** Ellipses whose values are free, but which must be there. */
  present: FieldBits[];
}

export interface Pattern {
  /** The scenario and the number in it, such as `1.2-07`. */
  id: string;
  scenario: string;
  label: Localized;
  /** With made-up values in its free fields. */
  message: Message;
  template: Template;
  ellipse: EllipseRule | null;
}

export interface PlanSlot {
  pattern: Pattern;
  /** Differs from the pattern's in free fields at most. It has no times yet. */
  message: Message;
  /** From the plan's start. A second is where else it may come, if the published plan gives two times. */
  offsetsMs: [number, ...number[]];
  /** When its round of the scenario begins. */
  roundMs: number;
  lengthMs: number;
}

export interface Plan {
  name: Localized;
  /** The start times that were published. A plan can be applied to any other. */
  starts: number[];
  durationMs: number;
  scenarios: PlanScenario[];
  /** Distinct in the bits that they fix, in the order of their first slots. */
  patterns: Pattern[];
  /** In order of time. */
  slots: PlanSlot[];
}

export interface Slot {
  at: number;
  patternId: string;
  /** With its onset or report time set for `at`. */
  message: Message;
}
