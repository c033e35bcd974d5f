import { SECOND } from '../../../../shared/time.ts';
import { decode } from '../../../core/qzss/decode.ts';
import { DCR, type Message, messageType } from '../../../core/qzss/message.ts';

const MESSAGE_INTERVAL = 4 * SECOND;
/** Small, so that the many pages or repeats of one minute stay near it. */
const STEP = SECOND;

/** Makes up reception times for a log that has none, from the times in its reports. The year is a guess. */
export class AssumedClock {
  readonly #now: number;
  readonly #lastByMinute = new Map<number, number>();
  #last: number | null = null;

  constructor(now: number) {
    this.#now = now;
  }

  timeOf(message: Message): number {
    const following = this.#last === null ? null : this.#last + MESSAGE_INTERVAL;
    // A report time is a moment when the message was on air. An onset may lie ahead, so it only starts the clock.
    const tellsTime = following === null || messageType(message) === DCR;
    const own = tellsTime ? (decode(message, following ?? this.#now)?.time ?? null) : null;
    // Reports of one minute keep their order, whatever older ones come between them.
    const earlier = own === null ? undefined : this.#lastByMinute.get(own);
    this.#last = earlier === undefined ? (own ?? following) : earlier + STEP;
    if (own !== null && this.#last !== null) this.#lastByMinute.set(own, this.#last);
    return this.#last ?? this.#now;
  }
}
