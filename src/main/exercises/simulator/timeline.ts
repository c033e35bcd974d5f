import { SECOND } from '../../../shared/time.ts';
import { encode } from '../../core/qzss/encode.ts';
import type { Scenario, ScenarioItem } from './scenario.ts';
import { SLOT, schedule, type Transmission } from './schedule.ts';

export const EMPTY = encode('empty', {});
const DEFAULT_SATELLITES = [184];

/** A scenario and when it is sent. */
export interface Cue {
  scenario: Scenario;
  at: number;
  times: 'shifted' | 'kept';
}

/** One pass through all the cues, on the broadcast's clock. */
export interface Timeline {
  from: number;
  to: number;
  airings: ScenarioItem[];
}

export const wholeSecond = (instant: number): number => Math.ceil(instant / SECOND) * SECOND;

export const firstOf = (cues: readonly Cue[]): Cue => cues.reduce((first, cue) => (cue.at < first.at ? cue : first));

export const satellitesOf = (scenarios: readonly Scenario[]): number[] =>
  [...new Set(scenarios.flatMap(({ satellites }) => satellites ?? DEFAULT_SATELLITES))].sort((a, b) => a - b);

/** The first cue begins at `from`, and the others keep their offsets from it. */
export function timelineOf(cues: readonly Cue[], from: number): Timeline {
  const offset = from - firstOf(cues).at;
  const airings = cues.flatMap(({ scenario, at, times }) => {
    const start = at + offset;
    const dated = times === 'kept' ? (scenario.originalStart ?? start) : start;
    const delay = start - dated;
    return scenario
      .airings(dated)
      .map((airing) => ({ ...airing, from: airing.from + delay, until: airing.until + delay }));
  });
  return { from, to: airings.reduce((latest, { until }) => Math.max(latest, until), from), airings };
}

/** Empty messages from `from` up to `until`. Returns the slot after them. */
export function* emptySlots(from: number, until: number): Generator<Transmission, number> {
  let at = from;
  for (; at < until; at += SLOT) yield { at, until: at, message: EMPTY };
  return at;
}

/** Every slot of a timeline. Gaps get empty messages for up to `maxGap`. Returns the time of the next free slot. */
export function* slotsIn(
  { from, to, airings }: Timeline,
  maxGap = Number.POSITIVE_INFINITY,
): Generator<Transmission, number> {
  let free = from;
  for (const transmission of schedule(airings, from)) {
    yield* emptySlots(free, Math.min(transmission.at, free + maxGap));
    yield transmission;
    free = transmission.at + SLOT;
  }
  return yield* emptySlots(free, Math.min(to, free + maxGap));
}
