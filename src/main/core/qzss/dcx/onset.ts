import { DAY, HOUR, MINUTE, WEEK } from '../../../../shared/time.ts';
import type { Camf } from './camf.ts';

type Onset = Camf['onset'];

/** The longest time from the creation of a message to its last copy. */
const LONGEST_DELAY = 10 * MINUTE;
const SHORTEST_DURATION = 6 * HOUR;

// 1 January 1970 was a Thursday.
const FIRST_MONDAY = 4 * DAY;
const mondayOf = (instant: number): number => Math.floor((instant - FIRST_MONDAY) / WEEK) * WEEK + FIRST_MONDAY;

/** A6 and A7 count from the Monday of the week of sending, in UTC. Null for "not used" and reserved values. */
export function completeOnset({ nextWeek, minuteOfWeek }: Onset, receivedAt: number): number | null {
  if (minuteOfWeek < 1 || minuteOfWeek > WEEK / MINUTE) return null;
  const monday = mondayOf(receivedAt);
  const onset = monday + nextWeek * WEEK + (minuteOfWeek - 1) * MINUTE;
  // A message created late on Sunday can be received on Monday, when its onset would seem a week too late.
  // But an onset can really be six days ahead, and dating that a week early would drop the alert as expired.
  const madeLastWeek = nextWeek ? receivedAt - monday < LONGEST_DELAY : receivedAt - (onset - WEEK) < SHORTEST_DURATION;
  return madeLastWeek ? onset - WEEK : onset;
}

/** The fields for an onset in the week of sending or the next, for the encoder. */
export const onsetOf = (instant: number, sentAt: number): Onset => ({
  nextWeek: Number(mondayOf(instant) > mondayOf(sentAt)),
  minuteOfWeek: Math.floor((instant - mondayOf(instant)) / MINUTE) + 1,
});
