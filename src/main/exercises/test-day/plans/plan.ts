import type { Localized } from '../../../../shared/language.ts';
import type { Message } from '../../../core/qzss/message.ts';

/** `covers`: the ellipse contains the whole municipality named. `within`: the ellipses lie in a part of it. */
export type EllipseRule = 'covers' | 'within';

export interface PlanScenario {
  id: string;
  name: Localized;
  /** When the scenario is on air, relative to the plan's start. */
  periods: { fromMs: number; toMs: number }[];
}

/** The bits of one field, in a message read as one number. */
export interface FieldBits {
  name: string;
  mask: bigint;
}

/** What a message must contain to match a pattern. */
export interface Template {
  bits: bigint;
  fixed: FieldBits[];
  /** Ellipses that must be present but may have any value. */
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
  /** Differs from the pattern's message only in free fields. Its times are not yet set. */
  message: Message;
  /** Offsets from the plan's start. The second is an alternative, if the published plan gives two times. */
  offsetsMs: [number, ...number[]];
  /** When this round of the scenario begins. */
  roundMs: number;
  lengthMs: number;
}

export interface Plan {
  name: Localized;
  /** The published start times. A plan can also be used with any other start. */
  starts: number[];
  durationMs: number;
  scenarios: PlanScenario[];
  /** Patterns with distinct fixed bits, in the order of their first slots. */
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
