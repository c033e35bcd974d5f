import type { LinkStatus } from '../../../shared/receiver.ts';
import { MINUTE } from '../../../shared/time.ts';
import type { Frame } from '../formats/frame.ts';
import { UBX } from '../formats/framers/ubx.ts';

/** Bounds the memory that a flood can take. A u-blox sends about 3,000 frames a minute. */
const MAX_FRAMES = 10_000;
/** The first set-up is kept as well as the latest steps, which a long search for the rate could otherwise push out. */
const FIRST_STEPS = 100;
const LATEST_STEPS = 200;
const ANSWER_CLASSES = new Set([UBX.ack >> 8, UBX.cfgPrt >> 8]);

export type DialogueStep = { sent: Uint8Array } | { received: Frame } | { status: LinkStatus };
type Timed<Value> = Value & { at: number };

const isAnswer = (frame: Frame): boolean =>
  frame.type === 'ubx' ? frame.id === UBX.monVer || ANSWER_CLASSES.has(frame.id >> 8) : false;

/** A source's set-up dialogue and last minute of frames, for a diagnostic report. It holds the position. */
export class SourceTrace {
  readonly dialogue: Timed<DialogueStep>[] = [];
  #frames: Timed<{ frame: Frame }>[] = [];

  noteStep(step: DialogueStep, at: number): void {
    this.dialogue.push({ ...step, at });
    if (this.dialogue.length > FIRST_STEPS + LATEST_STEPS) this.dialogue.splice(FIRST_STEPS, 1);
  }

  noteFrames(frames: readonly Frame[], at: number): void {
    for (const frame of frames) {
      this.#frames.push({ frame, at });
      if (isAnswer(frame)) this.noteStep({ received: frame }, at);
    }
    // Dropped in batches, so that a read costs little.
    const isOverdue = this.#frames.length > 2 * MAX_FRAMES || at - (this.#frames[0]?.at ?? at) > 2 * MINUTE;
    if (isOverdue) this.#frames = this.lastMinute(at);
  }

  lastMinute(now: number): Timed<{ frame: Frame }>[] {
    return this.#frames.slice(-MAX_FRAMES).filter(({ at }) => now - at <= MINUTE);
  }
}
