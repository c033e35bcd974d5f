import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { type Frame, isGood } from '../../formats/frame.ts';

const SHORTEST = 20 * SECOND;
const LONGEST = 30 * MINUTE;
/** More than a sketch might print as it starts. */
const CHATTER_FRAMES = 5;

/**
 * How long a port may be silent before it is reopened. Reopening empties the port and can restart the board behind it,
 * so only a receiver known to talk with every fix is given up on soon. A Spresense may print reports alone, and rarely.
 */
export class SilenceTimeout {
  #limit = LONGEST;
  #otherFrames = 0;

  get limit(): number {
    return this.#limit;
  }

  get receiverSendsOften(): boolean {
    return this.#otherFrames >= CHATTER_FRAMES;
  }

  hear(frames: readonly Frame[]): void {
    this.#otherFrames += frames.filter((frame) => isGood(frame) && frame.type !== 'message').length;
    if (this.receiverSendsOften && frames.some(isGood)) this.#limit = SHORTEST;
  }

  /** A receiver that is starting up gets longer each time. */
  ranOut(): void {
    this.#limit = Math.min(2 * this.#limit, LONGEST);
  }
}
