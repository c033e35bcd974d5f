import { DAY, HOUR, JST_OFFSET, MINUTE, SECOND } from '../../../shared/time.ts';
import { utcInstant } from '../../base/gnss-time.ts';

/** A time as a log gives it, which may leave something open. */
export interface Stamp {
  form: 'full' | 'date' | 'no-year' | 'time-of-day';
  /** Every instant that it can mean. A missing year is 2000, and a missing date is 1 January of that year. */
  readings: [number, ...number[]];
  /** Without a zone it was read as JST. */
  hasZone: boolean;
}

const MAX_LENGTH = 64;
/** How much of a line's prefix is searched for a time. */
const MAX_SEARCHED = 256;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?';
const MONTH_NAME = String.raw`(?<monthName>${MONTHS.join('|')})[a-z]*\.?`;
const SECONDS = String.raw`(?<second>\d\d(?:[.,]\d+|:\d{3}(?!\d))?)`;
const CLOCK = String.raw`(?<halfBefore>午前|午後)? ?(?<hour>\d\d?)[:時](?<minute>\d\d?)(?:[:分]${SECONDS}秒?|分)?(?: ?(?<half>[ap]m)\b)?`;
const ZONE = String.raw`(?: ?(?:(?<zone>z|utc|gmt|jst)\b)?(?:(?<sign>[+-])(?<zoneHours>[01]?\d)(?::?(?<zoneMinutes>[0-5]\d))?)?)`;
const THEN_CLOCK = `(?:(?:[t_,:]|,? |(?<=[日)]))${CLOCK}${ZONE})?`;

/** `either` and `other` capture a day and a month whose order is unknown. The most complete formats come first. */
const FORMATS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d)[-/.](?<day>\d\d)[t_ ](?<hour>\d\d)[-.](?<minute>\d\d)[-.]${SECONDS}${ZONE}`,
  String.raw`(?<year>\d{4})[-/.年](?<month>\d\d?)[-/.月](?<day>\d\d?)日?(?: ?\([日月火水木金土]\))?${THEN_CLOCK}`,
  String.raw`(?<year>20\d\d)(?<month>\d\d)(?<day>\d\d)[t_ -]?(?<hour>\d\d)[:-]?(?<minute>\d\d)[:-]?${SECONDS}${ZONE}`,
  String.raw`(?<either>\d\d?)[-/.](?<other>\d\d?)[-/.](?<year>\d{4}|\d\d)${THEN_CLOCK}`,
  String.raw`${WEEKDAY}(?<day>\d\d?)[-/ ]${MONTH_NAME}[-/ ](?<year>\d{4}|\d\d(?!:\d\d:\d\d(?!:)))${THEN_CLOCK}`,
  String.raw`${WEEKDAY}${MONTH_NAME} (?<day>\d\d?),? (?<year>\d{4})${THEN_CLOCK}`,
  String.raw`${WEEKDAY}${MONTH_NAME} (?<day>\d\d?) ${CLOCK}${ZONE} (?<year>20\d\d)`,
  String.raw`${WEEKDAY}${MONTH_NAME} (?<day>\d\d?) ${CLOCK}${ZONE}`,
  String.raw`(?<month>\d\d?)(?:[-/]|月 ?)(?<day>\d\d?)日? ${CLOCK}${ZONE}`,
  `${CLOCK}${ZONE}`,
];
const WHOLE_FORMATS = FORMATS.map((pattern) => new RegExp(`^${pattern}$`, 'i'));
/** The edges keep parts of addresses and longer numbers out. */
const EMBEDDED_FORMATS = FORMATS.map((pattern) => new RegExp(String.raw`(?<!\d[.:]?)${pattern}(?![.:]?\d)`, 'gi'));
/** In seconds, or in milli-, micro- or nanoseconds. */
const UNIX_TIME = /^([1-3]\d{9})(?:\.(\d+)|((?:\d{3}){0,3}))$/;
/** Among other words, only the years 2014 to 2049 count. */
const EMBEDDED_UNIX_TIME = /(?<![\w.])(?:1[4-9]|2[0-4])\d{8}(?:\.\d+|(?:\d{3}){0,3})(?!\w)/;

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

function offsetOf({ zone, sign, zoneHours, zoneMinutes = '0' }: Parts): number | null {
  if (sign) return (sign === '-' ? -1 : 1) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE);
  if (zone === undefined) return null;
  return zone.toLowerCase() === 'jst' ? JST_OFFSET : 0;
}

function formOf({ year, day, hour }: Parts): Stamp['form'] {
  if (year === undefined) return day === undefined ? 'time-of-day' : 'no-year';
  return hour === undefined ? 'date' : 'full';
}

/** Null if no such date or time exists. */
function stampOf(parts: Parts, knownOffset: number | null): Stamp | null {
  const { year = '2000', month = '1', monthName, day = '1', either, other, minute = '0', second = '0' } = parts;
  const on = (yearText: string, monthNumber: number, dayNumber: number): number | null =>
    utcInstant(
      Number(yearText) + (yearText.length === 2 ? 2000 : 0),
      monthNumber,
      dayNumber,
      hourOf(parts),
      Number(minute),
      Number(second.replace(/[,:]/, '.')),
    );
  const candidates =
    either === undefined
      ? [on(year, monthName ? MONTHS.indexOf(monthName.toLowerCase()) + 1 : Number(month), Number(day))]
      : [
          on(year, Number(either), Number(other)),
          on(year, Number(other), Number(either)),
          // In Japan 24/01/02 has the year first.
          either.length === 2 ? on(either, Number(other), Number(year)) : null,
        ];
  const offset = offsetOf(parts) ?? knownOffset;
  const [first, ...others] = candidates
    .filter((reading, index): reading is number => reading !== null && candidates.indexOf(reading) === index)
    .map((reading) => reading - (offset ?? JST_OFFSET));
  return first === undefined ? null : { form: formOf(parts), readings: [first, ...others], hasZone: offset !== null };
}

function unixStamp(text: string): Stamp | null {
  const [, seconds, fraction, digits = ''] = UNIX_TIME.exec(text) ?? [];
  if (seconds === undefined) return null;
  return { form: 'full', readings: [Math.round(Number(`${seconds}.${fraction ?? digits}`) * SECOND)], hasZone: true };
}

/** Parses text that is a time and nothing else. `knownOffset` is the zone of a time that names none. */
export function parseStamp(text: string, knownOffset: number | null = null): Stamp | null {
  if (text.length > MAX_LENGTH) return null;
  const time = normalize(text);
  for (const format of WHOLE_FORMATS) {
    const parts = format.exec(time)?.groups;
    if (parts) return stampOf(parts, knownOffset);
  }
  return unixStamp(time);
}

/** The best time among other words. `invalid` if the text has a date and time that do not exist. */
export function findStamp(text: string): Stamp | 'invalid' | null {
  const whole = parseStamp(text);
  if (whole) return whole;
  const found: Stamp[] = [];
  let rest = normalize(text.slice(0, MAX_SEARCHED));
  for (const format of EMBEDDED_FORMATS) {
    if (!/\d[-/.:年月時 ]|\d{8}/.test(rest)) break;
    for (const { 0: match, groups: parts = {} } of rest.matchAll(format)) {
      const form = formOf(parts);
      // A version such as 1.2.24, or a ratio such as 1:30, is no time.
      if (form === 'date' ? parts.year?.length !== 4 : form === 'time-of-day' && !parts.second) continue;
      const stamp = stampOf(parts, null);
      if (!stamp && (form === 'full' || form === 'date')) return 'invalid';
      if (stamp) found.push(stamp);
      rest = rest.replace(match, '|');
    }
  }
  const unix = unixStamp(EMBEDDED_UNIX_TIME.exec(rest)?.[0] ?? '');
  const [full, noYear, date, timeOfDay] = (['full', 'no-year', 'date', 'time-of-day'] as const).map(
    (form) => found.find((stamp) => stamp.form === form && stamp.hasZone) ?? found.find((stamp) => stamp.form === form),
  );
  // A Unix time has no zone to get wrong. Far from a written time, it is some other number.
  if (unix && (!full || full.readings.some((at) => Math.abs(at - unix.readings[0]) < DAY))) return unix;
  return full ?? (date && timeOfDay && joinedStamp(date, timeOfDay)) ?? noYear ?? timeOfDay ?? date ?? null;
}

const BASE_MIDNIGHT = Date.UTC(2000, 0, 1) - JST_OFFSET;

function joinedStamp({ readings: [first, ...others] }: Stamp, { readings: [clock], hasZone }: Stamp): Stamp {
  const on = (midnight: number): number => midnight + clock - BASE_MIDNIGHT;
  return { form: 'full', readings: [on(first), ...others.map(on)], hasZone };
}

/** The instant of a stamp that gives exactly one. */
export const instantOf = ({ form, readings }: Stamp): number | null =>
  form === 'full' && readings.length === 1 ? readings[0] : null;

/** Like `parseTime`, but distinguishes an ambiguous date from an unreadable one. */
export function readTime(text: string): number | 'ambiguous' | null {
  const stamp = parseStamp(text);
  if (stamp?.form !== 'full' && stamp?.form !== 'date') return null;
  return stamp.readings.length > 1 ? 'ambiguous' : stamp.readings[0];
}

/**
 * Parses a date and time in ISO 8601, Excel, Tera Term or Unix format. The defaults are JST and midnight.
 * Null for anything else, including an ambiguous date such as 01/02/2024.
 */
export function parseTime(text: string): number | null {
  const time = readTime(text);
  return time === 'ambiguous' ? null : time;
}

/** Like `parseTime`, but a date alone means the end of that day. */
export function parseEndTime(text: string): number | null {
  const time = parseTime(text);
  return time !== null && parseStamp(text)?.form === 'date' ? time + DAY - 1 : time;
}
