import { DAY, SECOND, WEEK } from '../../shared/time.ts';

const FIRST_YEAR = 1980;
const LAST_YEAR = 2199;

/** Null for a date or time that does not exist, where `Date.UTC` would roll over. Months count from 1. */
export function utcInstant(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
): number | null {
  const dateExists =
    year >= FIRST_YEAR &&
    year <= LAST_YEAR &&
    month >= 1 &&
    month <= 12 &&
    day >= 1 &&
    Date.UTC(year, month - 1, day) < Date.UTC(year, month);
  // Second 60 is a leap second.
  const timeExists = hour < 24 && minute < 60 && second < 61;
  return dateExists && timeExists ? Date.UTC(year, month - 1, day, hour, minute) + Math.round(second * SECOND) : null;
}

const GPS_EPOCH = Date.UTC(1980, 0, 6);
/** GPS time minus UTC. Unchanged since 2017, which is before the first disaster report. */
const LEAP_SECONDS = 18;

/** Null if the milliseconds exceed a week (a receiver's "unknown" value), or the date is after `LAST_YEAR`. */
export function fromGpsTime(week: number, milliseconds: number): number | null {
  const at = GPS_EPOCH + week * WEEK + milliseconds - LEAP_SECONDS * SECOND;
  return milliseconds < WEEK && at < Date.UTC(LAST_YEAR + 1, 0) ? at : null;
}

/** The GPS week number has ten bits, so old receiver firmware can be a multiple of 1024 weeks behind. */
const ROLLOVER = 1024 * WEEK;
/** The launch of the first QZSS satellite. No L1S can have been received earlier. */
const FIRST_LAUNCH = Date.UTC(2010, 8, 11);
const COMPUTER_SLACK = 180 * DAY;

/** Corrects a receiver's time for week rollover. The computer's time gives the number of rollovers, if it is close. */
export function undoRollover(at: number, computerTime?: number): number {
  const rollovers = Math.round(((computerTime ?? at) - at) / ROLLOVER);
  const nearComputer = at + rollovers * ROLLOVER;
  if (rollovers > 0 && Math.abs(nearComputer - (computerTime ?? at)) <= COMPUTER_SLACK) return nearComputer;
  return at + Math.max(0, Math.ceil((FIRST_LAUNCH - at) / ROLLOVER)) * ROLLOVER;
}
