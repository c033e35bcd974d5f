import { HOUR, JST_OFFSET, MINUTE, SECOND } from '../../../shared/time.ts';
import { utcInstant } from '../../base/gnss-time.ts';

const MAX_LENGTH = 64;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?';
const MONTH_NAME = String.raw`(?<monthName>${MONTHS.join('|')})[a-z]*\.?`;
const SECONDS = String.raw`(?<second>\d\d(?:[.,]\d+)?)`;
const CLOCK = String.raw`(?<halfBefore>午前|午後)? ?(?<hour>\d\d?)[:時](?<minute>\d\d?)(?:[:分]${SECONDS}秒?|分)?(?: ?(?<half>[ap]m))?`;
const ZONE = String.raw`(?: ?(?<zone>z|utc|gmt|jst)?(?:(?<sign>[+-])(?<zoneHours>[01]?\d)(?::?(?<zoneMinutes>[0-5]\d))?)?)`;
const THEN_CLOCK = `(?:(?:[t_,]|,? |(?<=[日)]))${CLOCK}${ZONE})?`;

/** `either` and `other` capture a day and a month whose order is unknown. */
const TIME_FORMATS = [
  String.raw`(?<year>\d{4})[-/.年](?<month>\d\d?)[-/.月](?<day>\d\d?)日?(?: ?\([日月火水木金土]\))?${THEN_CLOCK}`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)[t_ -]?(?<hour>\d\d)(?<minute>\d\d)${SECONDS}${ZONE}`,
  String.raw`(?<either>\d\d?)[-/.](?<other>\d\d?)[-/.](?<year>\d{4}|\d\d)${THEN_CLOCK}`,
  String.raw`${WEEKDAY}(?<day>\d\d?)[- ]${MONTH_NAME}[- ](?<year>\d{4}|\d\d)${THEN_CLOCK}`,
  String.raw`${WEEKDAY}${MONTH_NAME} (?<day>\d\d?),? (?<year>\d{4})${THEN_CLOCK}`,
  String.raw`${WEEKDAY}${MONTH_NAME} (?<day>\d\d?) ${CLOCK}${ZONE} (?<year>\d{4})`,
].map((pattern) => new RegExp(`^${pattern}$`, 'i'));
const TIME_OF_DAY = new RegExp(`^${CLOCK}$`, 'i');
const UNIX_TIME = /^(?:(?<seconds>[1-3]\d{9}(?:\.\d+)?)|[1-3]\d{12})$/;

type Parts = Partial<Record<string, string>>;

const normalize = (text: string): string =>
  text
    .normalize('NFKC')
    .trim()
    .replace(/^\[ ?| ?\]$/g, '')
    .replace(/\s+/g, ' ');

function hourOf({ hour = '0', half, halfBefore }: Parts): number {
  const halfOfDay = half ?? halfBefore;
  if (halfOfDay === undefined) return Number(hour);
  return Number(hour) > 12 ? Number.NaN : (Number(hour) % 12) + (/pm|午後/i.test(halfOfDay) ? 12 : 0);
}

function offsetOf({ zone, sign, zoneHours, zoneMinutes = '0' }: Parts, fallback: number): number {
  if (sign) return (sign === '-' ? -1 : 1) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE);
  if (zone === undefined) return fallback;
  return zone.toLowerCase() === 'jst' ? JST_OFFSET : 0;
}

function instantOf(parts: Parts, fallbackOffset: number): number | 'ambiguous' | null {
  const { year = '', month, monthName, day, either, other, minute = '0', second = '0' } = parts;
  const on = (yearText: string, monthNumber: number, dayNumber: number): number | null =>
    utcInstant(
      Number(yearText) + (yearText.length === 2 ? 2000 : 0),
      monthNumber,
      dayNumber,
      hourOf(parts),
      Number(minute),
      Number(second.replace(',', '.')),
    );
  const readings =
    either === undefined
      ? [on(year, monthName ? MONTHS.indexOf(monthName.toLowerCase()) + 1 : Number(month), Number(day))]
      : [
          on(year, Number(either), Number(other)),
          on(year, Number(other), Number(either)),
          // In Japan 24/01/02 has the year first.
          either.length === 2 ? on(either, Number(other), Number(year)) : null,
        ];
  const possible = readings.filter((reading) => reading !== null);
  const [first] = possible;
  if (first === undefined) return null;
  return possible.every((reading) => reading === first) ? first - offsetOf(parts, fallbackOffset) : 'ambiguous';
}

/** Like `parseTime`, but distinguishes an ambiguous date from an unreadable one. */
export function readTime(text: string, fallbackOffset = JST_OFFSET): number | 'ambiguous' | null {
  if (text.length > MAX_LENGTH) return null;
  const time = normalize(text);
  for (const format of TIME_FORMATS) {
    const parts = format.exec(time)?.groups;
    if (parts) return instantOf(parts, fallbackOffset);
  }
  const unix = UNIX_TIME.exec(time);
  return unix && Math.round(Number(time) * (unix.groups?.seconds ? SECOND : 1));
}

/**
 * Parses a date and time in ISO 8601, Excel, Tera Term or Unix format. The defaults are JST and midnight.
 * Null for anything else, including an ambiguous date such as 01/02/2024.
 */
export function parseTime(text: string): number | null {
  const time = readTime(text);
  return time === 'ambiguous' ? null : time;
}

/** A time with no date, such as `16:06:23.123`. */
export const isTimeOfDay = (text: string): boolean => text.length <= MAX_LENGTH && TIME_OF_DAY.test(normalize(text));
