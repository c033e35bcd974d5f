import type { Hearing } from '../../../../shared/test-day.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import type { Match } from './match.ts';

/** One transmission of a report, with its repeats from all satellites. */
export interface Transmission extends Hearing {
  report: Report;
  /** Null if it came too long before or after the test to be part of it. */
  match: Match | null;
}

export function mergeTransmissions(hearings: readonly Hearing[]): Hearing {
  const times = hearings.flatMap(({ firstAt, lastAt }) => [firstAt, lastAt]).filter((at) => at !== null);
  return {
    count: hearings.reduce((sum, { count }) => sum + count, 0),
    satellites: [...new Set(hearings.flatMap(({ satellites }) => satellites))].sort((a, b) => a - b),
    firstAt: times.length > 0 ? times.reduce((a, b) => Math.min(a, b)) : null,
    lastAt: times.length > 0 ? times.reduce((a, b) => Math.max(a, b)) : null,
  };
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

export function memoize<Key extends object, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };
}
