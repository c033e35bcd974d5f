import type { Sql } from './database.ts';

// An id is the millisecond of first reception, then 8 bits of arrival order, then 2 bits of severity.
// The search index alone can thus sort by time, cut out a range and count for the chart.
const PER_MILLISECOND = 1024;
const STEP = 4;
/** How far reports with the same millisecond (as when a whole log has one timestamp) can overflow into later ids. */
const OVERFLOW = 4000 * PER_MILLISECOND;

/** Ids are safe JavaScript integers up to this time. */
export const LATEST_TIME = Date.UTC(2200, 0);

export const firstIdAt = (at: number): number => Math.min(Math.max(Math.ceil(at), 0), LATEST_TIME) * PER_MILLISECOND;

/** The lowest id of the reports first heard at this time or later. */
export function lowerBound(sql: Sql, at: number): number {
  const first = firstIdAt(at);
  const nextAt = sql.number('SELECT first_at FROM reports WHERE id >= ? LIMIT 1', first);
  if (nextAt === null || nextAt >= at) return first;
  const last = sql.number(
    'SELECT max(id) FROM reports WHERE id BETWEEN ? AND ? AND first_at < ?',
    first,
    first + OVERFLOW,
    at,
  );
  return last === null ? first : last + 1;
}

export function freeId(sql: Sql, at: number, severityRank: number): number {
  for (let from = firstIdAt(at), width = PER_MILLISECOND; ; from += width, width *= 2) {
    const last = sql.number('SELECT max(id) FROM reports WHERE id >= ? AND id < ?', from, from + width);
    const next = last === null ? from : last - (last % STEP) + STEP;
    if (next < from + width) return next + severityRank;
  }
}
