import type { DrillSchedule } from '../../../shared/drill.ts';
import { DAY, JST_OFFSET, WEEK } from '../../../shared/time.ts';

/** The same day and time some months on, or the last day of a month that is too short. */
function monthsAfter(instant: number, months: number): number {
  const date = new Date(instant + JST_OFFSET);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + months];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return Date.UTC(year, month, Math.min(date.getUTCDate(), lastDay)) + (date.getTime() % DAY) - JST_OFFSET;
}

/** The first drill after a moment, if there is one. */
export function nextDrill({ first, repeat }: DrillSchedule, after: number): number | null {
  if (first > after) return first;
  if (repeat === 'once') return null;
  if (repeat !== 'monthly') {
    const period = repeat === 'daily' ? DAY : WEEK;
    return first + (Math.floor((after - first) / period) + 1) * period;
  }
  let months = Math.floor((after - first) / (31 * DAY));
  while (monthsAfter(first, months) <= after) months++;
  return monthsAfter(first, months);
}
