import { jstStamp } from '../../shared/time.ts';
import { halfWidth } from './typed-text.ts';

export const TIME_PATTERNS = { day: 'YYYY-MM-DD', minute: 'YYYY-MM-DD hh:mm', second: 'YYYY-MM-DD hh:mm:ss' } as const;
export type TimePrecision = keyof typeof TIME_PATTERNS;

const TYPED_TIME = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d))?)?$/;

export const writeTime = (instant: number, precision: TimePrecision): string =>
  jstStamp(instant).slice(0, TIME_PATTERNS[precision].length);

/** Parses typed text as a JST time, or returns null. Accepts full-width digits from Japanese keyboards. */
export function readTime(text: string, precision: TimePrecision): number | null {
  const parts = TYPED_TIME.exec(halfWidth(text).trim());
  if (!parts || (parts[4] === undefined) !== (precision === 'day')) return null;
  const [year, month, day, ...clock] = parts.slice(1).map((part = '') => part.padStart(2, '0'));
  const stamp = `${year}-${month}-${day} ${clock.join(':')}`;
  const instant = Date.parse(`${stamp.replace(' ', 'T')}+09:00`);
  // Date.parse rolls 30 February over into March.
  return instant >= 0 && jstStamp(instant) === stamp ? instant : null;
}
