import { DAY, HOUR, JST_OFFSET, MINUTE } from '../../../../shared/time.ts';
import { completeReportTime, reportTimeOf } from '../../../core/qzss/dcr/dates.ts';
import type { Content } from '../../../core/qzss/decode.ts';
import type { Stamp } from '../../formats/parse-time.ts';
import type { DateReference } from './date-reference.ts';
import { realReportTimeIn, reportTimeIn } from './own-time.ts';
import { EARLY_SLACK } from './zone-check.ts';

/** A time of day that steps back by more than this has passed midnight. */
const BACK_STEP = HOUR;
/** An ambiguous date is settled if just one of its readings is this near to the report, or to the line before. */
const NEAR = 2 * DAY;

export type Stamped = { content: Content; stamp: Stamp };

/** The first instant from `earliest` on that has the time of day of `clock`. */
const nextWith = (clock: number, earliest: number): number => clock + Math.ceil((earliest - clock) / DAY) * DAY;

/** Fills in what a log's times leave open: the zone, the date, the year, or the order of day and month. */
export class StampCompleter {
  readonly #reference: DateReference;
  readonly #shift: number;
  #previous: number | null = null;

  /** `shift` is added to times that name no zone. */
  constructor(reference: DateReference, shift: number) {
    this.#reference = reference;
    this.#shift = shift;
  }

  /** Finds the day on which times of day begin. `ownTimeOf` gives a message's estimated time, if it has one. */
  begin(ahead: readonly Stamped[], ownTimeOf: (content: Content) => number | null): void {
    const clocks = ahead.filter(({ stamp }) => stamp.form === 'time-of-day');
    const [first] = clocks;
    const { given, firstDay, near, latest } = this.#reference;
    if (!first) return;
    const onDay = (day: number): number =>
      nextWith(this.#readingsOf(first.stamp)[0] ?? 0, nextWith(-JST_OFFSET, day - DAY + 1));
    const tests = [realReportTimeIn, reportTimeIn, ownTimeOf];
    const index = tests
      .map((test) => clocks.findIndex(({ content }) => test(content) !== null))
      .find((found) => found >= 0);
    const dated = clocks[index ?? -1];
    const own = dated && ownTimeOf(dated.content);
    if (given !== null || !dated || typeof own !== 'number') {
      this.#previous = onDay(firstDay ?? near ?? latest - DAY);
      return;
    }
    // Count the midnights back from the first report that has a time of its own.
    this.#previous = clocks
      .slice(0, index)
      .reduceRight(
        (later, { stamp }) => nextWith(this.#readingsOf(stamp)[0] ?? 0, later + BACK_STEP - DAY),
        nextWith(this.#readingsOf(dated.stamp)[0] ?? 0, own - EARLY_SLACK),
      );
  }

  /** Null if the date can be read in several ways. */
  complete({ content, stamp }: Stamped): number | null {
    const readings = this.#readingsOf(stamp);
    const [first = 0] = readings;
    let at: number | null = first;
    if (stamp.form === 'time-of-day') at = this.#withDate(first, content);
    else if (stamp.form === 'no-year') at = this.#withYear(first);
    else if (readings.length > 1) at = this.#choose(readings, content);
    this.#previous = at ?? this.#previous;
    return at;
  }

  #readingsOf({ readings, hasZone }: Stamp): number[] {
    return hasZone ? readings : readings.map((at) => at + this.#shift);
  }

  #withDate(clock: number, content: Content): number {
    const at = nextWith(clock, (this.#previous ?? this.#reference.latest - DAY) - BACK_STEP);
    const time = realReportTimeIn(content);
    const reportTime = time && completeReportTime(time, at);
    // The log may have been silent for a day or more.
    return reportTime === null ? at : Math.max(at, nextWith(clock, reportTime - EARLY_SLACK));
  }

  #withYear(reading: number): number | null {
    const minute = this.#reference.complete(reportTimeOf(reading + JST_OFFSET), JST_OFFSET);
    return minute && minute + (reading % MINUTE);
  }

  #choose(readings: number[], content: Content): number | null {
    const time = reportTimeIn(content);
    const targetOf = (at: number): number | null => (time ? completeReportTime(time, at) : this.#previous);
    const [only, other] = readings.filter((at) => Math.abs(at - (targetOf(at) ?? Number.NaN)) < NEAR);
    return other === undefined ? (only ?? null) : null;
  }
}
