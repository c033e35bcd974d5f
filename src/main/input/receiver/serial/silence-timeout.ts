import { MINUTE, SECOND } from '../../../../shared/time.ts';
import { type Frame, isGood } from '../../formats/frame.ts';

const MIN_TIMEOUT = 20 * SECOND;
const MAX_TIMEOUT = 30 * MINUTE;
/** More frames than an Arduino sketch is likely to print at start-up. */
const FREQUENT_SENDER_FRAMES = 5;

/**
 * How long a port may be silent before it is reopened. Reopening discards buffered data and can reset the board, so
 * the short timeout applies only to a receiver known to send with every fix. A Spresense may send only rare reports.
 */
export class SilenceTimeout {
  readonly #minTimeout: number;
  #limit = MAX_TIMEOUT;
  #otherFrames = 0;

  constructor(minTimeout = MIN_TIMEOUT) {
    this.#minTimeout = minTimeout;
  }

  get limit(): number {
    return this.#limit;
  }

  get receiverSendsOften(): boolean {
    return this.#otherFrames >= FREQUENT_SENDER_FRAMES;
  }

  hear(frames: readonly Frame[]): void {
    this.#otherFrames += frames.filter((frame) => isGood(frame) && frame.type !== 'message').length;
    if (this.receiverSendsOften && frames.some(isGood)) this.#limit = this.#minTimeout;
  }

  /** Doubles the timeout, to give a receiver that is starting up more time. */
  backOff(): void {
    this.#limit = Math.min(2 * this.#limit, MAX_TIMEOUT);
  }
}
