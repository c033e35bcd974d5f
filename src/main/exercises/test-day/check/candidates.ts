import { MINUTE } from '../../../../shared/time.ts';
import type { PlanSlot } from '../plans/plan.ts';
import { distanceFrom } from '../plans/template.ts';
import { isRelated, type Match } from './match.ts';
import { BY_ONSET, delayFrom, leewayOf, type SlotsByPattern, withinWeek } from './timing.ts';
import { groupBy, type Transmission } from './transmissions.ts';

/** An onset is in whole minutes, and the operator has rounded it both ways. */
const ONSET_LEEWAY_MS = 1.25 * MINUTE;
/** Beyond this many changed fields, one more makes no difference to the weight. */
const COUNTED_CHANGES = 8;

/**
 * Within a scenario, content outweighs the onset, because a scenario may run late. Between scenarios that send the same
 * subjects, the onset outweighs content. Closeness in content and time adds up to 5 to the last two.
 */
const WEIGHTS = { own: 100, twinOnTime: 75, ownOffTime: 50, twinOffTime: 25, alteredOnTime: 10, altered: 0 };

export interface Schedule {
  slots: readonly PlanSlot[];
  byPattern: SlotsByPattern;
  /** The start of the broadcast by the times of arrival, and by the onsets. Null where they do not follow the plan. */
  arrivalOrigin: number | null;
  onsetOrigin: number | null;
}

interface Place {
  slot: PlanSlot;
  weight: number;
  /** The evidence is too weak unless the message also came in the plan's order. */
  needsOrder: boolean;
}

export interface Candidates {
  places: Place[];
  /** The onset fits none of the slots of the message's own pattern. */
  isOffOwnTime: boolean;
}

/** How well a time fits a slot: 1 is exact, 0 is outside the leeway, and null is unknown. */
type Fit = number | null;
const fitOf = (delay: number, leeway: number): number => Math.max(0, 1 - Math.abs(delay) / leeway);

/** Finds the slots that a transmission may belong in, and weighs the evidence for each. */
export class SlotFinder {
  readonly #schedule: Schedule;
  readonly #byOnsetMinute: Map<number, { slot: PlanSlot }[]>;

  constructor(schedule: Schedule) {
    this.#schedule = schedule;
    const onsets = schedule.slots.flatMap((slot) => BY_ONSET.offsetsOf(slot).map((offset) => ({ slot, offset })));
    this.#byOnsetMinute = groupBy(onsets, ({ offset }) => Math.floor(offset / MINUTE));
  }

  candidatesOf(transmission: Transmission): Candidates {
    const { match, report } = transmission;
    if (!match) return { places: [], isOffOwnTime: false };
    const { byPattern, onsetOrigin } = this.#schedule;
    const onset = onsetOrigin === null || report.time === null ? null : withinWeek(report.time - onsetOrigin);
    const onsetFitOf = (slot: PlanSlot): Fit =>
      onset === null
        ? null
        : Math.max(...BY_ONSET.offsetsOf(slot).map((offset) => fitOf(onset - offset, ONSET_LEEWAY_MS)));
    const isOffOwnTime = match.own !== null && (byPattern.get(match.own) ?? []).every((slot) => onsetFitOf(slot) === 0);

    const slots = new Set([
      ...[...match.near.keys(), ...match.twins].flatMap((pattern) => byPattern.get(pattern) ?? []),
      ...(onset === null ? [] : this.#slotsAround(onset)),
    ]);
    const places = [...slots].flatMap((slot) => {
      const fits = { onset: onsetFitOf(slot), arrival: this.#arrivalFitOf(transmission, slot) };
      return placeOf(slot, { match, isDrill: report.drill, isOffOwnTime }, fits) ?? [];
    });
    return { places, isOffOwnTime };
  }

  #slotsAround(offset: number): PlanSlot[] {
    const minute = Math.floor(offset / MINUTE);
    return [-2, -1, 0, 1, 2].flatMap((step) => this.#byOnsetMinute.get(minute + step) ?? []).map(({ slot }) => slot);
  }

  #arrivalFitOf({ firstAt, match }: Transmission, slot: PlanSlot): Fit {
    const origin = this.#schedule.arrivalOrigin;
    if (origin === null || firstAt === null) return null;
    // An exact match of another pattern may be a late repeat of that pattern, so it must fall well inside this slot.
    return fitOf(delayFrom([slot], origin, firstAt), match?.exact ? slot.lengthMs / 2 : leewayOf(slot));
  }
}

function placeOf(
  slot: PlanSlot,
  { match, isDrill, isOffOwnTime }: { match: Match; isDrill: boolean; isOffOwnTime: boolean },
  { onset, arrival }: { onset: Fit; arrival: Fit },
): Place | null {
  const { pattern } = slot;
  if (pattern === match.own) {
    return { slot, weight: onset === 0 ? WEIGHTS.ownOffTime : WEIGHTS.own, needsOrder: onset === 0 || arrival === 0 };
  }
  if (isOffOwnTime && match.twins.includes(pattern)) {
    return { slot, weight: onset ? WEIGHTS.twinOnTime : WEIGHTS.twinOffTime, needsOrder: !onset };
  }
  if (arrival === 0) return null;

  const isNear = match.near.has(pattern);
  // With the slot's onset, a test may have any number of changes, or be another scenario's pattern altogether.
  const fitsByOnset =
    Boolean(onset) && (isNear || (isDrill && (isOffOwnTime || isRelated(pattern.subject, match.subject))));
  const fitsByContent = isNear && (onset === null || arrival !== null);
  if (!fitsByOnset && !fitsByContent) return null;
  const changes = Math.max(
    1,
    match.near.get(pattern) ?? distanceFrom(pattern.template, match.content, COUNTED_CHANGES),
  );
  const weight = (fitsByOnset ? WEIGHTS.alteredOnTime : WEIGHTS.altered) + 4 / changes + (arrival ?? onset ?? 0);
  return { slot, weight, needsOrder: !isDrill || (!fitsByOnset && changes > 1) };
}
