import { SECOND } from '../../../../shared/time.ts';
import { decode } from '../../../core/qzss/decode.ts';
import { DCR, type Message, messageType } from '../../../core/qzss/message.ts';

const MESSAGE_INTERVAL = 4 * SECOND;
/** Small, so that many pages or repeats with the same report time stay close to that minute. */
const STEP = SECOND;

/** Estimates reception times for a log that has none, from the times in its reports. The year is a guess. */
export class AssumedClock {
  readonly #now: number;
  readonly #lastByMinute = new Map<number, number>();
  #last: number | null = null;

  constructor(now: number) {
    this.#now = now;
  }

  timeOf(message: Message): number {
    const following = this.#last === null ? null : this.#last + MESSAGE_INTERVAL;
    // A type 43 report time is when the message was on air. An onset may be in the future, so it only seeds the clock.
    const usesReportTime = following === null || messageType(message) === DCR;
    const reportTime = usesReportTime ? (decode(message, following ?? this.#now)?.time ?? null) : null;
    // Reports of the same minute keep their order, even if older reports come between them.
    const earlier = reportTime === null ? undefined : this.#lastByMinute.get(reportTime);
    this.#last = earlier === undefined ? (reportTime ?? following) : earlier + STEP;
    if (reportTime !== null && this.#last !== null) this.#lastByMinute.set(reportTime, this.#last);
    return this.#last ?? this.#now;
  }
}
