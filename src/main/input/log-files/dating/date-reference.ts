import type { Localized } from '../../../../shared/language.ts';
import { DAY, HOUR, JST_OFFSET, jstDate } from '../../../../shared/time.ts';
import { utcInstant } from '../../../base/gnss-time.ts';
import { completeReportTime, type ReportTime } from '../../../core/qzss/dcr/dates.ts';
import type { LogOrigin } from '../reading/log-entry.ts';

/** The first disaster reports were sent in this year. An earlier date is some other number, or an unset clock. */
const FIRST_YEAR = 2017;
const YEAR = 365 * DAY;
/** How far the computer's clock may be behind the reports. */
const CLOCK_SLACK = HOUR;
/** A file's time may have been kept without its zone. */
const FILE_TIME_SLACK = DAY;

/** The most exact first. */
const DATES_IN_NAMES = [
  /(?<!\d)(?<year>20\d\d)[-_.年](?<month>\d\d?)[-_.月](?<day>\d\d?)(?!\d)/g,
  /(?<!\d)(?<year>20\d\d)(?<month>\d\d)(?<day>\d\d)(?:\d\d){0,3}(?!\d)/g,
  /(?<!\d)(?<year>20\d\d)[-_.年]?(?<month>\d\d|\d(?=月))(?!\d)/g,
  /(?<!\d)(?<year>\d\d)(?<month>\d\d)(?<day>\d\d)(?!\d)/g,
  /(?<!\d|20\d\d\D)(?<year>20\d\d)(?!\d|\D20\d\d)/g,
];

/** The middle of the day, month or year that a file's name gives. */
function dateInName(name: string, now: number): { at: number; text: string; isDay: boolean } | null {
  for (const pattern of DATES_IN_NAMES) {
    for (const { 0: text, groups = {} } of name.normalize('NFKC').matchAll(pattern)) {
      const { year = '', month, day } = groups;
      const [fullYear, monthNumber] = [Number(year.padStart(4, '20')), Number(month ?? 1)];
      const start = utcInstant(fullYear, monthNumber, Number(day ?? 1), 0, 0, 0);
      if (start === null || fullYear < FIRST_YEAR || start - JST_OFFSET > now) continue;
      const length = day ? DAY : month ? 30 * DAY : YEAR;
      return { at: Math.min(now, start - JST_OFFSET + length / 2), text, isDay: day !== undefined };
    }
  }
  return null;
}

const guessedFrom = ({ ja, en }: Localized): Localized => ({
  ja: `日付のない行の年と週は、${ja}から推定しました。`,
  en: `Where the log has no date, the year and week are assumed from ${en}.`,
});

/** The date by which a log's missing years and weeks are filled in. */
export class DateReference {
  /** The time that the user gave. */
  readonly given: number | null;
  /** Null if only `latest` is known. */
  readonly near: number | null;
  /** The day on which the log begins, if `near` is exact enough to tell. */
  readonly firstDay: number | null;
  /** What the guess rests on. Null if the user gave the date. */
  readonly guess: Localized | null;
  readonly #now: () => number;
  #end = Number.POSITIVE_INFINITY;

  constructor(given: number | null, origins: readonly LogOrigin[], now: () => number) {
    this.given = given;
    this.#now = now;
    const named = origins.map(({ name }) => dateInName(name, now())).find((date) => date !== null);
    const modifiedAt = origins
      .map((origin) => origin.modifiedAt ?? 0)
      .find((at) => at >= Date.UTC(FIRST_YEAR, 0) && at <= now());
    this.near = given ?? named?.at ?? null;
    this.firstDay = given ?? (named?.isDay ? named.at : null);
    if (given !== null) this.guess = null;
    else if (named)
      this.guess = guessedFrom({ ja: `ファイル名（${named.text}）`, en: `the file's name (${named.text})` });
    else if (modifiedAt === undefined) this.guess = guessedFrom({ ja: '今日の日付', en: "today's date" });
    else {
      const day = jstDate(modifiedAt);
      this.guess = guessedFrom({ ja: `ファイルの更新日（${day}）`, en: `the file's modification time (${day})` });
      this.#end = modifiedAt + FILE_TIME_SLACK;
    }
  }

  /** Nothing in the log can have been received later. */
  get latest(): number {
    const present = this.#now() + CLOCK_SLACK;
    // A date that the user gives is believed, even if this computer has not reached it.
    return this.given !== null && this.given > present - YEAR / 2
      ? Number.POSITIVE_INFINITY
      : Math.min(this.#end, present);
  }

  endBefore(at: number): void {
    this.#end = Math.min(this.#end, at);
  }

  /** The instant of a month, day and time. `offset` is the zone that they are in. */
  complete(time: ReportTime, offset = 0): number | null {
    const { latest } = this;
    const at = completeReportTime(time, this.near ?? latest);
    if (at === null || at - offset <= latest) return at && at - offset;
    const isLeapDay = time.month === 2 && time.day === 29;
    return (completeReportTime(time, at - (isLeapDay ? 4 : 1) * YEAR) ?? at) - offset;
  }
}
