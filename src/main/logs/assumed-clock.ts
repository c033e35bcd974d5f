import { MINUTE, SECOND } from '../../shared/time.ts';
import { decode } from '../qzss/decode.ts';
import { DCR, type Message, messageType } from '../qzss/message.ts';

const MESSAGE_INTERVAL = 4 * SECOND;

/** Makes up reception times for a log that has none, from the times in its reports. The year is a guess. */
export class AssumedClock {
  readonly #now: number;
  #last: number | null = null;

  constructor(now: number) {
    this.#now = now;
  }

  timeOf(message: Message): number {
    const following = this.#last === null ? null : this.#last + MESSAGE_INTERVAL;
    // A report time is a moment when the message was on air. An onset may lie ahead, so it only starts the clock.
    const tellsTime = following === null || messageType(message) === DCR;
    const own = tellsTime ? (decode(message, following ?? this.#now)?.time ?? null) : null;
    const isSameMinute = own !== null && following !== null && following >= own && following < own + MINUTE;
    this.#last = isSameMinute ? following : (own ?? following);
    return this.#last ?? this.#now;
  }
}
