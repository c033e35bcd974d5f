import { MINUTE, SECOND, WEEK } from '../../../../shared/time.ts';
import { DCR, messageType } from '../../../core/qzss/message.ts';
import type { Pattern, Plan, PlanSlot } from '../plans/plan.ts';
import { groupBy, type Transmission } from './transmissions.ts';

export type SlotsByPattern = ReadonlyMap<Pattern, readonly PlanSlot[]>;

const AGREEMENT_MS = MINUTE;
/** Delivery from the sender through a satellite takes some seconds. */
const USUAL_DELAY_MS = 15 * SECOND;

/** How far from its slot a message may arrive. Type 43 messages queue behind each other's repeats. */
export const leewayOf = ({ message, lengthMs }: PlanSlot): number =>
  Math.max(1.5 * lengthMs, messageType(message) === DCR ? 3 * MINUTE : 0);

/** One of the two ways to tell when a message was sent. */
export interface Timing {
  timeOf(transmission: Transmission): number | null;
  /** The times that the plan gives a slot, from its start. */
  offsetsOf(slot: PlanSlot): readonly number[];
}

export const BY_ARRIVAL: Timing = { timeOf: ({ firstAt }) => firstAt, offsetsOf: ({ offsetsMs }) => offsetsMs };

/** The onset of type 44, or the report time of type 43, which the parts of one bulletin share. */
export const BY_ONSET: Timing = {
  timeOf: ({ report }) => report.time,
  offsetsOf: ({ message, offsetsMs, roundMs }) =>
    messageType(message) === DCR ? offsetsMs.map((offset) => offset - offsetsMs[0] + roundMs) : offsetsMs,
};

/** An onset gives only the minute of the week, so whole weeks are left out of a difference. */
export const withinWeek = (difference: number): number => difference - Math.round(difference / WEEK) * WEEK;

interface Schedule {
  byPattern: SlotsByPattern;
  /** The start that the user gave. */
  start: number | null;
  published: readonly number[];
}

/**
 * The actual start of the broadcast, including delay: the time implied by most of the patterns heard. Null if the times
 * do not follow the plan, as in a speeded-up rehearsal. Falls back to `start` if no pattern was heard with a time.
 */
export function originOf(transmissions: readonly Transmission[], timing: Timing, schedule: Schedule): number | null {
  const { byPattern, start, published } = schedule;
  const isExpected = (origin: number): boolean =>
    (start === null ? published : [start]).some((each) => Math.abs(withinWeek(origin - each)) <= AGREEMENT_MS);
  const originsFor = (pattern: Pattern, at: number): number[] =>
    (byPattern.get(pattern) ?? []).flatMap((slot, index, all) =>
      // The pages of a text are one vote.
      all[index - 1]?.roundMs === slot.roundMs ? [] : timing.offsetsOf(slot).map((offset) => at - offset),
    );
  const timed = transmissions.flatMap((transmission) => {
    const [at, { match }] = [timing.timeOf(transmission), transmission];
    return match?.own && at !== null ? [{ at, own: match.own, twins: match.twins }] : [];
  });
  const firsts = [...groupBy(timed, ({ own }) => own).values()].flatMap((same) => same.slice(0, 1));
  const votes = firsts
    // A scenario that repeats another looks like the other one run late, unless it is heard when it was expected.
    .flatMap(({ at, own, twins }) => [
      ...originsFor(own, at),
      ...twins.flatMap((twin) => originsFor(twin, at)).filter(isExpected),
    ])
    .sort((a, b) => a - b);
  if (votes.length === 0) return start;

  let best = { size: 0, origin: 0 };
  let from = 0;
  for (const [to, vote] of votes.entries()) {
    while (vote - (votes[from] ?? vote) > AGREEMENT_MS) from++;
    const [size, origin] = [to - from + 1, votes[(from + to) >> 1] ?? vote];
    // A repeated scenario fits either round: take the one nearer the expected start, or else the first round.
    const winsTie =
      start === null
        ? isExpected(origin) || !isExpected(best.origin)
        : Math.abs(withinWeek(origin - start)) <= Math.abs(withinWeek(best.origin - start));
    if (size > best.size || (size === best.size && winsTie)) best = { size, origin };
  }
  return 2 * best.size >= firsts.length ? best.origin : null;
}

/** The intended start of a broadcast: a published start or a whole minute, if either is close to `origin`. */
export function intendedStart(origin: number, { starts }: Plan): number {
  const published = starts.find((start) => Math.abs(origin - start) <= 2 * MINUTE);
  const unit = origin % MINUTE <= USUAL_DELAY_MS ? MINUTE : SECOND;
  return published ?? Math.floor(origin / unit) * unit;
}

/** The delay from the nearest slot time to `at`. */
export const delayFrom = (slots: readonly PlanSlot[], start: number, at: number): number =>
  slots
    .flatMap(({ offsetsMs }) => offsetsMs.map((offset) => at - start - offset))
    .reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
