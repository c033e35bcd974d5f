import { MINUTE, SECOND } from '../../../../shared/time.ts';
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

/**
 * The actual start of the broadcast, including delay: the time implied by most of the patterns heard. Null if the times
 * do not follow the plan, as in a speeded-up rehearsal. Falls back to `start` if no pattern was heard with a time.
 */
export function originOf(
  transmissions: readonly Transmission[],
  slots: SlotsByPattern,
  start: number | null,
): number | null {
  const timed = transmissions.filter(({ exact, firstAt }) => exact && firstAt !== null);
  const firsts = [...groupBy(timed, ({ exact }) => exact)].map(([pattern, [first]]) => ({ pattern, first }));
  const votes = firsts
    .flatMap(({ pattern, first }) =>
      ((pattern && slots.get(pattern)) ?? []).flatMap(({ offsetsMs, roundMs }, index, all) =>
        // The pages of a text are one vote.
        all[index - 1]?.roundMs === roundMs ? [] : offsetsMs.map((offset) => (first?.firstAt ?? 0) - offset),
      ),
    )
    .sort((a, b) => a - b);
  if (votes.length === 0) return start;

  let best = { size: 0, origin: 0 };
  let from = 0;
  for (const [to, vote] of votes.entries()) {
    while (vote - (votes[from] ?? vote) > AGREEMENT_MS) from++;
    const [size, origin] = [to - from + 1, votes[(from + to) >> 1] ?? vote];
    // A repeated scenario fits either round: take the one nearer the given start, or else the first round.
    const winsTie = start === null || Math.abs(origin - start) <= Math.abs(best.origin - start);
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
