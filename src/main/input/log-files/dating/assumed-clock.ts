import { DAY, HOUR, MINUTE, SECOND, WEEK } from '../../../../shared/time.ts';
import { completeReportTime } from '../../../core/qzss/dcr/dates.ts';
import type { Content } from '../../../core/qzss/decode.ts';
import type { DateReference } from './date-reference.ts';
import { onsetIn, reportTimeIn } from './own-time.ts';

const MESSAGE_INTERVAL = 4 * SECOND;
/** Small, so that many pages or repeats with the same report time stay close to that minute. */
const STEP = SECOND;
/** No report stays on air longer, so an older one belongs to another stretch of the log. */
const LONGEST_ON_AIR = 2 * DAY;
/** If the user's time is this soon after a report's own, it is the time of reception. */
const JUST_AFTER = 10 * MINUTE;
/** An onset that seems this long ago is from the week that has begun since. */
const WRAPPED_AGE = 6 * DAY + 12 * HOUR;
/** Keeps memory flat on a log of years. */
const REMEMBERED_MINUTES = 10_000;

/** Estimates reception times for a log that has none, from the times in its reports. */
export class AssumedClock {
  readonly #reference: DateReference;
  readonly #lastByMinute = new Map<number, number>();
  /** The latest time that the log is known to have reached. */
  #reached: number | null = null;
  #lastOther: number | null = null;

  constructor(reference: DateReference) {
    this.#reference = reference;
  }

  /** Tells it of a time near the messages to come: a neighbouring line's, or that of a type 43 report further on. */
  reach(at: number): void {
    const reached = this.#reached ?? at;
    this.#reached = reached - at > LONGEST_ON_AIR ? at : Math.max(reached, at);
  }

  /** `day` is a time on the day of reception, if the line gives that much. */
  timeOf(content: Content, day: number | null): number {
    const time = reportTimeIn(content);
    const reportTime = time && (day === null ? this.#reference.complete(time) : completeReportTime(time, day));
    if (reportTime === null) return this.#timeOfOther(content, day);
    const minute = this.#orGivenTime(reportTime);
    // Reports of the same minute keep their order, even if older reports come between them.
    const earlier = this.#lastByMinute.get(minute / MINUTE);
    const at = earlier === undefined ? minute : earlier + STEP;
    if (this.#lastByMinute.size > REMEMBERED_MINUTES) this.#lastByMinute.clear();
    this.#lastByMinute.set(minute / MINUTE, at);
    this.reach(at);
    return at;
  }

  #orGivenTime(own: number): number {
    const { given } = this.#reference;
    return given !== null && given >= own && given - own < JUST_AFTER ? given : own;
  }

  /** Type 44 is taken as sent at its onset, unless the log has already passed that. Anything else just follows on. */
  #timeOfOther(content: Content, day: number | null): number {
    const { near, latest } = this.#reference;
    const clock = day ?? this.#reached ?? this.#lastOther;
    let onset = onsetIn(content, clock ?? near ?? latest);
    if (onset !== null && (clock ?? near ?? onset) - onset > WRAPPED_AGE && onset + WEEK <= latest) onset += WEEK;
    if (onset !== null && onset > latest && clock === null) onset -= WEEK;
    if (onset === null && clock === null) return near ?? latest - HOUR;

    const last = this.#lastOther ?? Number.NEGATIVE_INFINITY;
    const followsLast = Math.abs(last - (onset ?? clock ?? last)) < DAY;
    const following = Math.max(day === null ? (this.#reached ?? 0) : 0, followsLast ? last : 0) + MESSAGE_INTERVAL;
    const wanted = onset === null ? (day ?? following) : Math.max(following, this.#orGivenTime(onset));
    // An onset "next week" cannot be the time of sending.
    const isPossible = wanted <= latest && onsetIn(content, wanted) === onset;
    this.#lastOther = isPossible ? wanted : Math.max(following, clock ?? Math.min(near ?? latest, (onset ?? 0) - WEEK));
    return this.#lastOther;
  }
}
