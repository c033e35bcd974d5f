import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Argument } from '../../../shared/api.ts';
import type { ChartBucket, HistoryFilter } from '../../../shared/history-api.ts';
import { SEVERITIES } from '../../../shared/report.ts';
import type { Sql } from '../store/database.ts';
import { Selection } from '../store/filter-selection.ts';
import { MATCHING_DAYS, matchingDaysValues, splitAtDays } from './daily-totals.ts';
import { idBoundsOf, rangeOf, type Span, spansOf } from './spans.ts';
import { TimeSlices } from './time-slices.ts';

type Counts = ChartBucket['counts'];

/** How long the counting may keep a live alert waiting. */
const TIME_SLICE_MS = 5;
const READ_AHEAD_STEPS = 200;

/** Returns one severity digit per report. Counting them in SQLite takes 50% longer. */
const LIST_RANKS = "SELECT ifnull(group_concat(id & 3, ''), '') AS ranks FROM chosen";
const ZERO = '0'.charCodeAt(0);
const SUM_DAYS = `
  SELECT ${SEVERITIES.map((name, rank) => `total(count) FILTER (WHERE severity = ${rank}) AS ${name}`)}
  FROM ${MATCHING_DAYS}`;

function countReports(sql: Sql, selection: Selection, span: Span): Counts {
  const { ranks = '' } = selection.query<{ ranks: string }>(LIST_RANKS, idBoundsOf(sql, span))[0] ?? {};
  const counts = new Uint32Array(SEVERITIES.length);
  for (let index = 0; index < ranks.length; index++) {
    const rank = ranks.charCodeAt(index) - ZERO;
    counts[rank] = (counts[rank] ?? 0) + 1;
  }
  return Object.fromEntries(SEVERITIES.map((name, rank) => [name, counts[rank]])) as Counts;
}

function countsIn(sql: Sql, filter: HistoryFilter, selection: Selection, span: Span): Counts {
  const { days, rest } = splitAtDays(filter, span);
  const parts = [
    days && sql.get<Counts>(SUM_DAYS, matchingDaysValues(filter, days)),
    ...rest.map((part) => countReports(sql, selection, part)),
  ];
  const totalOf = (name: keyof Counts): number => parts.reduce((sum, part) => sum + (part?.[name] ?? 0), 0);
  return Object.fromEntries(SEVERITIES.map((name) => [name, totalOf(name)])) as Counts;
}

export async function chartHistory(sql: Sql, { filter, buckets }: Argument<'chartHistory'>): Promise<ChartBucket[]> {
  const slices = new TimeSlices(TIME_SLICE_MS);
  const selection = new Selection(sql, filter);
  const range = rangeOf(sql, filter, selection);
  if (!range) return [];

  const chart: ChartBucket[] = [];
  for (const span of spansOf(range, buckets)) {
    chart.push({ ...span, counts: countsIn(sql, filter, selection, span) });
    await slices.pause();
  }
  return chart;
}

/** Warms the cache. The daily totals are scattered through the file, so the first chart after a boot would be slow. */
export async function readAhead(sql: Sql): Promise<void> {
  await nextTurn();
  await chartHistory(sql, { filter: {}, buckets: READ_AHEAD_STEPS });
}
