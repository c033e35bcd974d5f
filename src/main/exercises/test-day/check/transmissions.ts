import type { Hearing } from '../../../../shared/test-day.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import type { Pattern } from '../plans/plan.ts';

/** One transmission of a report, with its repeats from all satellites. */
export interface Transmission extends Hearing {
  report: Report;
  /** The pattern that the report matches exactly. */
  exact: Pattern | null;
  /** The patterns that the report may be an altered form of, with the number of fields that differ. */
  near: ReadonlyMap<Pattern, number>;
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
