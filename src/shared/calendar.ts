// The Gregorian calendar in plain arithmetic. `Date` gives the same, but is a tenth of the time that `decode` takes.

export interface CalendarDate {
  year: number;
  /** From 0, as in `Date`. */
  month: number;
  day: number;
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const MEAN_YEAR_DAYS = 365.2425;

const leapYearsUpTo = (year: number): number => Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
const LEAP_YEARS_BEFORE_1970 = leapYearsUpTo(1969);

/** The days from 1 January 1970 to the first of a month. `month` may run into a neighbouring year. */
export function firstOfMonth(year: number, month: number): number {
  const extraYears = Math.floor(month / 12);
  const fullYear = year + extraYears;
  const monthOfYear = month - 12 * extraYears;
  const leapDays = leapYearsUpTo(monthOfYear < 2 ? fullYear - 1 : fullYear) - LEAP_YEARS_BEFORE_1970;
  return 365 * (fullYear - 1970) + leapDays + (DAYS_BEFORE_MONTH[monthOfYear] ?? 0);
}

/** The date that is a whole number of days after 1 January 1970. */
export function dateOfDay(days: number): CalendarDate {
  // Each guess is right, or one too high.
  let year = 1970 + Math.floor((days + 2) / MEAN_YEAR_DAYS);
  if (days < firstOfMonth(year, 0)) year--;
  let month = Math.min(11, Math.floor((days - firstOfMonth(year, 0)) / 29.5));
  if (days < firstOfMonth(year, month)) month--;
  return { year, month, day: days - firstOfMonth(year, month) + 1 };
}
