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

/** A message as one number, and as 32-bit words: comparing it with every pattern is far quicker by words. */
export interface MessageBits {
  bits: bigint;
  words: readonly number[];
}

/** The bits of one field, in a message read as one number. */
export interface FieldBits {
  name: string;
  mask: bigint;
  /** The parts of `mask` in each word of the message. */
  words: { index: number; mask: number }[];
}

/** What a message must contain to match a pattern. */
export interface Template extends MessageBits {
  fixed: FieldBits[];
  /** Ellipses that must be present but may have any value. */
  present: FieldBits[];
}

/** What a message is about. An altered pattern keeps part of this; an unrelated message keeps none. */
export interface Subject {
  /** The hazard of type 44, or the kind of type 43. */
  what: string;
  /** The area codes. Empty if there are none. */
  where: string;
  instruction: number | null;
}

export interface Pattern {
  /** The scenario and the number in it, such as `1.2-07`. */
  id: string;
  scenario: string;
  label: Localized;
  /** With made-up values in its free fields. */
  message: Message;
  template: Template;
  subject: Subject;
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
  /** Other days on which it was sent, at an unknown time: the midnights in JST. */
  days: number[];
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
