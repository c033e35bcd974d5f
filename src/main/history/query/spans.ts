import type { HistoryFilter } from '../../../shared/history-api.ts';
import { DAY, HOUR, JST_OFFSET, MINUTE, SECOND } from '../../../shared/time.ts';
import type { Sql } from '../store/database.ts';
import type { Selection } from '../store/filter-selection.ts';
import { LATEST_TIME, lowerBound } from '../store/report-ids.ts';

/** A range of first reception times, inclusive. */
export interface Span {
  since: number;
  until: number;
}

const WIDTHS = [SECOND, MINUTE]
  .flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit))
  .concat([1, 2, 3, 6, 12].map((count) => count * HOUR));

export const stepOf = (at: number, width: number): number => Math.floor((at + JST_OFFSET) / width);
export const startOf = (step: number, width: number): number => step * width - JST_OFFSET;

/** Splits a range into at most `most` buckets, aligned to round times in JST. */
export function spansOf({ since, until }: Span, most: number): Span[] {
  const short = WIDTHS.find((width) => stepOf(until, width) - stepOf(since, width) < most);
  const unit = short ?? DAY;
  const width = short ?? Math.ceil((stepOf(until, DAY) - stepOf(since, DAY) + 1) / most) * DAY;
  const spans = [];
  for (let start = startOf(stepOf(since, unit), unit); start <= until; start += width) {
    spans.push({ since: Math.max(start, since), until: Math.min(start + width - 1, until) });
  }
  return spans;
}

/** The filter's range, with an open end closed at the first or last report of `selection`. Null if it is empty. */
export function rangeOf(sql: Sql, filter: HistoryFilter, selection: Selection): Span | null {
  const edge = (order: 'ASC' | 'DESC'): number | null =>
    sql.number('SELECT first_at FROM reports WHERE id = ?', selection.ids(order, { limit: 1 })[0] ?? null);
  const [first, last] = [filter.since ?? edge('ASC'), filter.until ?? edge('DESC')];
  if (first === null || last === null || first > last) return null;
  return { since: Math.max(0, Math.ceil(first)), until: Math.min(LATEST_TIME, Math.floor(last)) };
}

export const idBoundsOf = (sql: Sql, { since, until }: Span): { low: number; high: number } => ({
  low: lowerBound(sql, since),
  high: lowerBound(sql, until + 1) - 1,
});
