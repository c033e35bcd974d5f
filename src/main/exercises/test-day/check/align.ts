import type { Pattern, PlanSlot } from '../plans/plan.ts';
import { delayFrom, leewayOf, type SlotsByPattern } from './timing.ts';
import type { Transmission } from './transmissions.ts';

// Content alone cannot identify the pattern that an altered message belongs to: with a different hazard, it is equally
// close to fourteen other patterns, or equals one. So transmissions are aligned with the slots in order, as in a diff.

const EXACT_WEIGHT = 100;

interface Link {
  transmission: Transmission;
  slot: PlanSlot;
  /** The total weight of the chain that ends here. */
  weight: number;
  before: Link | null;
}

const heavier = (a: Link | null, b: Link | null): Link | null => (b && (!a || b.weight > a.weight) ? b : a);

/** A Fenwick tree of the heaviest chain that ends before each slot. */
class Chains {
  readonly #tree: (Link | null)[];

  constructor(slotCount: number) {
    this.#tree = new Array<Link | null>(slotCount + 1).fill(null);
  }

  before(index: number): Link | null {
    let best: Link | null = null;
    for (let node = index; node > 0; node -= node & -node) best = heavier(this.#tree[node] ?? null, best);
    return best;
  }

  add(index: number, link: Link): void {
    for (let node = index + 1; node < this.#tree.length; node += node & -node) {
      this.#tree[node] = heavier(this.#tree[node] ?? null, link);
    }
  }
}

/** Scores a transmission as an altered form of a slot's pattern. Zero if its time rules that out. */
function weightAsChanged(transmission: Transmission, slot: PlanSlot, origin: number | null): number {
  const similarity = 4 / (transmission.near.get(slot.pattern) ?? Infinity);
  if (origin === null || transmission.firstAt === null) return similarity;
  // An exact match of another pattern may be a late repeat of that pattern, so it must fall well inside this slot.
  const leeway = transmission.exact ? slot.lengthMs / 2 : leewayOf(slot);
  const offBy = Math.abs(delayFrom([slot], origin, transmission.firstAt)) / leeway;
  return offBy < 1 ? similarity + 1 - offBy : 0;
}

interface Schedule {
  slots: readonly PlanSlot[];
  byPattern: SlotsByPattern;
  origin: number | null;
}

function heaviestChain(transmissions: readonly Transmission[], { slots, byPattern, origin }: Schedule): Link[] {
  const indexes = new Map(slots.map((slot, index) => [slot, index]));
  const chains = new Chains(slots.length);
  for (const transmission of transmissions) {
    const links = [...(transmission.exact ? [transmission.exact] : []), ...transmission.near.keys()]
      .flatMap((pattern) => byPattern.get(pattern) ?? [])
      .flatMap((slot) => {
        const weight = slot.pattern === transmission.exact ? EXACT_WEIGHT : weightAsChanged(transmission, slot, origin);
        if (weight === 0) return [];
        const before = chains.before(indexes.get(slot) ?? 0);
        return [{ transmission, slot, before, weight: weight + (before?.weight ?? 0) }];
      });
    for (const link of links) chains.add(indexes.get(link.slot) ?? 0, link);
  }
  const chain: Link[] = [];
  for (let link = chains.before(slots.length); link; link = link.before) chain.push(link);
  return chain;
}

/** Maps each transmission to its intended pattern, exact or altered. Unplanned transmissions are omitted. */
export function align(transmissions: readonly Transmission[], schedule: Schedule): Map<Transmission, Pattern> {
  const intended = new Map<Transmission, Pattern>();
  for (const transmission of transmissions) if (transmission.exact) intended.set(transmission, transmission.exact);

  const chain = heaviestChain(transmissions, schedule);
  const inPlace = new Set(
    chain.filter(({ transmission, slot }) => transmission.exact === slot.pattern).map(({ slot }) => slot.pattern),
  );
  for (const { transmission, slot } of chain) {
    // An exact match that was only out of order stays with its own pattern.
    if (!transmission.exact || inPlace.has(transmission.exact)) intended.set(transmission, slot.pattern);
  }

  // An out-of-order test message can still be the altered form of a pattern that was never received.
  const accountedFor = new Set(intended.values());
  const changedForms = new Map([...intended].map(([{ report }, pattern]) => [report.identity, pattern]));
  for (const transmission of transmissions) {
    if (intended.has(transmission)) continue;
    const fits = (pattern: Pattern): boolean =>
      transmission.report.drill &&
      transmission.near.get(pattern) === 1 &&
      !accountedFor.has(pattern) &&
      (schedule.byPattern.get(pattern) ?? []).some((slot) => weightAsChanged(transmission, slot, schedule.origin) > 0);
    const pattern = changedForms.get(transmission.report.identity) ?? [...transmission.near.keys()].find(fits);
    if (!pattern) continue;
    intended.set(transmission, pattern);
    accountedFor.add(pattern);
    changedForms.set(transmission.report.identity, pattern);
  }
  return intended;
}
