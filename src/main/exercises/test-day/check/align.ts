import type { Pattern, PlanSlot } from '../plans/plan.ts';
import { changedBits } from '../plans/template.ts';
import { type Candidates, type Schedule, SlotFinder } from './candidates.ts';
import { groupBy, type Transmission } from './transmissions.ts';

// Content alone cannot identify the pattern that an altered message belongs to: with a different hazard, it is equally
// close to fourteen other patterns, or equals one. So transmissions are aligned with the slots in order, as in a diff.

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

function heaviestChain(candidates: ReadonlyMap<Transmission, Candidates>, slots: readonly PlanSlot[]): Link[] {
  const indexes = new Map(slots.map((slot, index) => [slot, index]));
  const chains = new Chains(slots.length);
  for (const [transmission, { places }] of candidates) {
    const links = places.map(({ slot, weight }) => {
      const before = chains.before(indexes.get(slot) ?? 0);
      return { transmission, slot, before, weight: weight + (before?.weight ?? 0) };
    });
    for (const link of links) chains.add(indexes.get(link.slot) ?? 0, link);
  }
  const chain: Link[] = [];
  for (let link = chains.before(slots.length); link; link = link.before) chain.push(link);
  return chain;
}

/** The bits in which a transmission differs from its own pattern. */
const changeOf = ({ match }: Transmission): bigint | null =>
  match?.own ? changedBits(match.own.template, match.content.bits) : null;

function alignInOrder(candidates: ReadonlyMap<Transmission, Candidates>, slots: readonly PlanSlot[]) {
  const heardOnTime = new Set([...candidates].map(([{ match }, { isOffOwnTime }]) => !isOffOwnTime && match?.own));
  // Order alone must not give a pattern to a message with the wrong onset, if another has the right one.
  const chain = heaviestChain(candidates, slots).filter(
    ({ transmission, slot: { pattern } }) =>
      pattern !== transmission.match?.own || !candidates.get(transmission)?.isOffOwnTime || !heardOnTime.has(pattern),
  );
  const inPlace = new Set(
    chain.flatMap(({ transmission, slot }) => (transmission.match?.own === slot.pattern ? slot.pattern : [])),
  );
  return new Map(
    chain.map(({ transmission, slot }) => {
      const own = transmission.match?.own;
      // A message that was only out of order stays with its own pattern.
      const staysWithOwn = own && !inPlace.has(own) && !candidates.get(transmission)?.isOffOwnTime;
      return [transmission, staysWithOwn ? own : slot.pattern];
    }),
  );
}

/** Places repeats, and messages that came out of order. */
function alignTheRest(candidates: ReadonlyMap<Transmission, Candidates>, intended: Map<Transmission, Pattern>): void {
  // A change that the broadcast is known to make is no reason to doubt which pattern a message is.
  const knownChanges = new Set([0n, ...[...intended.keys()].flatMap((transmission) => changeOf(transmission) ?? [])]);
  const ownOf = (transmission: Transmission): Pattern | null =>
    knownChanges.has(changeOf(transmission) ?? -1n) ? (transmission.match?.own ?? null) : null;
  for (const [transmission, { isOffOwnTime }] of candidates) {
    const own = ownOf(transmission);
    if (own && !isOffOwnTime && !intended.has(transmission)) intended.set(transmission, own);
  }
  const filled = new Set(intended.values());
  for (const [transmission, { places }] of candidates) {
    if (intended.has(transmission)) continue;
    const [vacant] = places
      .filter(({ slot, needsOrder }) => !needsOrder && !filled.has(slot.pattern))
      .sort((a, b) => b.weight - a.weight);
    const pattern = vacant?.slot.pattern ?? ownOf(transmission);
    if (!pattern) continue;
    intended.set(transmission, pattern);
    filled.add(pattern);
  }
}

/** Maps each transmission to its intended pattern, exact or altered. Unplanned transmissions are omitted. */
export function align(transmissions: readonly Transmission[], schedule: Schedule): Map<Transmission, Pattern> {
  // Only the time of arrival can tell a repeat from the next pattern changed into a copy of it.
  const groups = [
    ...groupBy(transmissions, (each) =>
      schedule.arrivalOrigin === null && each.match ? each.report.identity : each,
    ).values(),
  ];
  const finder = new SlotFinder(schedule);
  const candidates = new Map(
    groups.flatMap(([first]) => (first ? [[first, finder.candidatesOf(first)] as const] : [])),
  );
  const intended = alignInOrder(candidates, schedule.slots);
  alignTheRest(candidates, intended);
  for (const [first, ...repeats] of groups) {
    const pattern = first && intended.get(first);
    if (pattern) for (const repeat of repeats) intended.set(repeat, pattern);
  }
  return intended;
}
