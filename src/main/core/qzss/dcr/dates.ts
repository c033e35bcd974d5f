import { DAY, HOUR, MINUTE } from '../../../../shared/time.ts';

// The broadcast omits years and months, and these functions fill them in. All parts are UTC.

export interface Clock {
  hour: number;
  minute: number;
}
export interface DayClock extends Clock {
  day: number;
}
export interface ReportTime extends DayClock {
  month: number;
}

const isClock = ({ hour, minute }: Clock): boolean => hour < 24 && minute < 60;

/** Null for a day that the month lacks. `month` counts from 0 and may run into a neighbouring year. */
function instantOf(year: number, month: number, { day, hour, minute }: DayClock): number | null {
  const midnight = Date.UTC(year, month, day);
  const exists = day >= 1 && (day <= 28 || midnight < Date.UTC(year, month + 1, 1));
  return exists && isClock({ hour, minute }) ? midnight + hour * HOUR + minute * MINUTE : null;
}

function nearest(target: number, candidates: readonly (number | null)[]): number | null {
  let best: number | null = null;
  for (const candidate of candidates) {
    if (candidate !== null && (best === null || Math.abs(candidate - target) < Math.abs(best - target))) {
      best = candidate;
    }
  }
  return best;
}

/** The report time (At), in the year that puts it nearest to the reception. */
export function completeReportTime(time: ReportTime, receivedAt: number): number | null {
  if (time.month < 1 || time.month > 12) return null;
  const year = new Date(receivedAt).getUTCFullYear();
  const inSameYear = instantOf(year, time.month - 1, time);
  // The usual case, in which no other year can be nearer.
  if (inSameYear !== null && Math.abs(inSameYear - receivedAt) < 180 * DAY) return inSameYear;
  const shifts = time.month === 2 && time.day === 29 ? [-4, -3, -2, -1, 0, 1, 2, 3, 4] : [-1, 0, 1];
  return nearest(
    receivedAt,
    shifts.map((shift) => instantOf(year + shift, time.month - 1, time)),
  );
}

function inMonthsAround(time: DayClock, issuedAt: number, shifts: readonly number[]): (number | null)[] {
  const issued = new Date(issuedAt);
  return shifts.map((shift) => instantOf(issued.getUTCFullYear(), issued.getUTCMonth() + shift, time));
}

/** A day and time, in the month that puts it nearest the report. */
export const completeDayClock = (time: DayClock, issuedAt: number): number | null =>
  nearest(issuedAt, inMonthsAround(time, issuedAt, [-1, 0, 1]));

const midnightOf = (instant: number): number => Math.floor(instant / DAY) * DAY;

/** A day and time that is known to be past: the latest such day that is not after the report's. */
export const completePastDayClock = (time: DayClock, issuedAt: number): number | null =>
  inMonthsAround(time, issuedAt, [0, -1, -2]).find(
    (instant) => instant !== null && midnightOf(instant) <= midnightOf(issuedAt),
  ) ?? null;

/** An arrival time. The `otherDay` flag means a day other than the report's; `otherDays` lists the possible offsets. */
export function completeArrival(
  arrival: Clock & { otherDay: number },
  issuedAt: number,
  otherDays: readonly number[],
): number | null {
  if (!isClock(arrival)) return null;
  const sameDay = midnightOf(issuedAt) + arrival.hour * HOUR + arrival.minute * MINUTE;
  return nearest(
    issuedAt,
    (arrival.otherDay ? otherDays : [0]).map((days) => sameDay + days * DAY),
  );
}

/** The day, hour and minute of an instant, for the encoder. */
export function dayClockOf(instant: number): DayClock {
  const date = new Date(instant);
  return { day: date.getUTCDate(), hour: date.getUTCHours(), minute: date.getUTCMinutes() };
}

export const reportTimeOf = (instant: number): ReportTime => ({
  month: new Date(instant).getUTCMonth() + 1,
  ...dayClockOf(instant),
});

export function arrivalOf(instant: number, issuedAt: number): Clock & { otherDay: number } {
  const { hour, minute } = dayClockOf(instant);
  return { otherDay: Number(midnightOf(instant) !== midnightOf(issuedAt)), hour, minute };
}
