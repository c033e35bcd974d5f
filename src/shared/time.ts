import type { Localized } from './language.ts';

// Instants are milliseconds since 1970 UTC everywhere; JST is only for display.
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;
export const JST_OFFSET = 9 * HOUR;

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

const inJst = (instant: number): Date => new Date(instant + JST_OFFSET);
const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** Rounds down, also before 1970. */
const countOf = (unit: number, instant: number, of: number): string =>
  twoDigits(((Math.floor((instant + JST_OFFSET) / unit) % of) + of) % of);

/** `16:06` */
export const jstMinute = (instant: number): string => `${countOf(HOUR, instant, 24)}:${countOf(MINUTE, instant, 60)}`;

/** `16:06:23` */
export const jstSecond = (instant: number): string => `${jstMinute(instant)}:${countOf(SECOND, instant, 60)}`;

/** `2024-01-01` */
export function jstDate(instant: number): string {
  const date = inJst(instant);
  const year = String(date.getUTCFullYear()).padStart(4, '0');
  return `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** `2024-01-01 16:06:23` */
export const jstStamp = (instant: number): string => `${jstDate(instant)} ${jstSecond(instant)}`;

/** `1月1日` and `1 Jan` */
export function jstDay(instant: number): Localized {
  const date = inJst(instant);
  const [month, day] = [date.getUTCMonth(), date.getUTCDate()];
  return { ja: `${month + 1}月${day}日`, en: `${day} ${MONTHS[month]}` };
}

/** `1月1日 16:06` and `1 Jan 16:06 JST` */
export function jstDayAndMinute(instant: number): Localized {
  const [day, minute] = [jstDay(instant), jstMinute(instant)];
  return { ja: `${day.ja} ${minute}`, en: `${day.en} ${minute} JST` };
}

/** `2024-01-01T07:06:23Z`, with milliseconds only where there are some. */
export const isoUtc = (instant: number): string => new Date(instant).toISOString().replace('.000Z', 'Z');

/** A duration, rounded to whole seconds, minutes or hours. */
export function spanText(signed: number): Localized {
  const span = Math.abs(signed);
  const [unit, ja, en] =
    span < 2 * MINUTE ? [SECOND, '秒', 's'] : span < 2 * HOUR ? [MINUTE, '分', 'min'] : [HOUR, '時間', 'h'];
  const count = Math.round(span / unit);
  return { ja: `${count} ${ja}`, en: `${count} ${en}` };
}

/** The midnight that begins the instant's day in JST. */
export const jstMidnight = (instant: number): number => Math.floor((instant + JST_OFFSET) / DAY) * DAY - JST_OFFSET;
