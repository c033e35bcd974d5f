import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Argument } from '../../../shared/api.ts';
import type { ChartBucket, HistoryFilter } from '../../../shared/history-api.ts';
import { rankOf, SEVERITIES } from '../../../shared/report.ts';
import { DAY, HOUR, JST_OFFSET, MINUTE, SECOND } from '../../../shared/time.ts';
import type { Sql } from '../store/database.ts';
import { Selection } from '../store/filter-selection.ts';
import { LATEST_TIME, lowerBound } from '../store/report-ids.ts';

type Counts = ChartBucket['counts'];
type Span = Omit<ChartBucket, 'counts'>;

const WIDTHS = [SECOND, MINUTE]
  .flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit))
  .concat([1, 2, 3, 6, 12].map((count) => count * HOUR));
/** How long the counting may keep a live alert waiting. */
const TIME_SLICE_MS = 5;
const READ_AHEAD_STEPS = 200;

/** Returns one severity digit per report. Counting them in SQLite takes 50% longer. */
const LIST_RANKS = "SELECT ifnull(group_concat(id & 3, ''), '') AS ranks FROM chosen";
const ZERO = '0'.charCodeAt(0);
const SUM_DAYS = `
  SELECT ${SEVERITIES.map((name, rank) => `total(count) FILTER (WHERE severity = ${rank}) AS ${name}`)} FROM days
  WHERE day BETWEEN :first AND :last AND severity >= :least AND (:source IS NULL OR source = :source)
    AND (:drill IS NULL OR drill = :drill) AND (:relevant IS NULL OR relevant = :relevant)
    AND (:kinds IS NULL OR kind IN (SELECT value FROM json_each(:kinds)))`;

const stepOf = (at: number, width: number): number => Math.floor((at + JST_OFFSET) / width);
const startOf = (step: number, width: number): number => step * width - JST_OFFSET;

/** Splits a range into at most `most` buckets, aligned to round times in JST. */
function spansOf(since: number, until: number, most: number): Span[] {
  const short = WIDTHS.find((width) => stepOf(until, width) - stepOf(since, width) < most);
  const unit = short ?? DAY;
  const width = short ?? Math.ceil((stepOf(until, DAY) - stepOf(since, DAY) + 1) / most) * DAY;
  const spans = [];
  for (let start = startOf(stepOf(since, unit), unit); start <= until; start += width) {
    spans.push({ since: Math.max(start, since), until: Math.min(start + width - 1, until) });
  }
  return spans;
}

/** The whole days in a span, for which daily totals can be used. Null if the filter has text or a prefecture. */
function wholeDaysOf({ text, prefecture }: HistoryFilter, { since, until }: Span): Span | null {
  const days = { since: startOf(stepOf(since - 1, DAY) + 1, DAY), until: startOf(stepOf(until + 1, DAY), DAY) - 1 };
  return text?.trim() || prefecture || days.since > days.until ? null : days;
}

function sumDailyTotals(sql: Sql, filter: HistoryFilter, { since, until }: Span): Counts | undefined {
  const { kinds, leastSeverity = 'info', source = null, drill, relevant } = filter;
  return sql.get<Counts>(SUM_DAYS, {
    first: stepOf(since, DAY),
    last: stepOf(until, DAY),
    source,
    least: rankOf(leastSeverity),
    drill: drill === undefined ? null : Number(drill),
    relevant: relevant === undefined ? null : Number(relevant),
    kinds: kinds ? JSON.stringify(kinds) : null,
  });
}

function countReports(sql: Sql, selection: Selection, { since, until }: Span): Counts {
  const bounds = { low: lowerBound(sql, since), high: lowerBound(sql, until + 1) - 1 };
  const { ranks = '' } = selection.query<{ ranks: string }>(LIST_RANKS, bounds)[0] ?? {};
  const counts = new Uint32Array(SEVERITIES.length);
  for (let index = 0; index < ranks.length; index++) {
    const rank = ranks.charCodeAt(index) - ZERO;
    counts[rank] = (counts[rank] ?? 0) + 1;
  }
  return Object.fromEntries(SEVERITIES.map((name, rank) => [name, counts[rank]])) as Counts;
}

function countsIn(sql: Sql, filter: HistoryFilter, selection: Selection, span: Span): Counts {
  const days = wholeDaysOf(filter, span);
  if (!days) return countReports(sql, selection, span);
  const ends = [
    { since: span.since, until: days.since - 1 },
    { since: days.until + 1, until: span.until },
  ].filter(({ since, until }) => since <= until);
  const parts = [sumDailyTotals(sql, filter, days), ...ends.map((end) => countReports(sql, selection, end))];
  const totalOf = (name: keyof Counts): number => parts.reduce((sum, part) => sum + (part?.[name] ?? 0), 0);
  return Object.fromEntries(SEVERITIES.map((name) => [name, totalOf(name)])) as Counts;
}

export async function chartHistory(sql: Sql, { filter, buckets }: Argument<'chartHistory'>): Promise<ChartBucket[]> {
  const selection = new Selection(sql, filter);
  const edge = (order: 'ASC' | 'DESC'): number | null =>
    sql.number('SELECT first_at FROM reports WHERE id = ?', selection.ids(order, { limit: 1 })[0] ?? null);
  const [first, last] = [filter.since ?? edge('ASC'), filter.until ?? edge('DESC')];
  if (first === null || last === null || first > last) return [];

  const chart: ChartBucket[] = [];
  let sliceBegan = performance.now();
  for (const span of spansOf(Math.max(0, Math.ceil(first)), Math.min(LATEST_TIME, Math.floor(last)), buckets)) {
    chart.push({ ...span, counts: countsIn(sql, filter, selection, span) });
    if (performance.now() - sliceBegan < TIME_SLICE_MS) continue;
    await nextTurn();
    sliceBegan = performance.now();
  }
  return chart;
}

/** Warms the cache. The daily totals are scattered through the file, so the first chart after a boot would be slow. */
export async function readAhead(sql: Sql): Promise<void> {
  await nextTurn();
  await chartHistory(sql, { filter: {}, buckets: READ_AHEAD_STEPS });
}
