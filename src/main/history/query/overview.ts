import type { HistoryFilter, HistoryOverview, KindCount } from '../../../shared/history-api.ts';
import { ALERT_KINDS, type AlertKind } from '../../../shared/report.ts';
import { DAY } from '../../../shared/time.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import type { Sql } from '../store/database.ts';
import { Selection } from '../store/filter-selection.ts';
import { type ReportRow, reportOf } from '../store/report-rows.ts';
import { hasDailyTotals, MATCHING_DAYS, matchingDaysValues, splitAtDays } from './daily-totals.ts';
import { OverviewMarks } from './overview-marks.ts';
import { idBoundsOf, rangeOf } from './spans.ts';
import { TimeSlices } from './time-slices.ts';

/** Each report on the map has to be decoded. With words or a prefecture, each counted one has to be read. */
const LIMITS = { mapped: 500, counted: 3000 };
const TIME_SLICE_MS = 2;
const IDS_AT_ONCE = 2000;
const REPORTS_AT_ONCE = 250;
const TOTALS_AT_ONCE = 60 * DAY;

const SUM_DAYS = `SELECT kind, sum(count) AS count, sum(count * drill) AS drills FROM ${MATCHING_DAYS} GROUP BY kind`;
const COUNT_REPORTS = `
  SELECT kind, count(*) AS count, sum(drill) AS drills FROM reports
  WHERE id IN (SELECT value FROM json_each(?)) GROUP BY kind`;

/** The latest `most` selected ids between the bounds, newest first. */
async function latestIds(
  selection: Selection,
  { low, high }: { low: number; high: number },
  most: number,
  slices: TimeSlices,
): Promise<number[]> {
  const ids: number[] = [];
  while (ids.length < most) {
    const limit = Math.min(IDS_AT_ONCE, most - ids.length);
    const batch = selection.ids('DESC', { low, high: (ids.at(-1) ?? high + 1) - 1, limit });
    ids.push(...batch);
    await slices.pause();
    if (batch.length < limit) break;
  }
  return ids;
}

function* countReports(sql: Sql, ids: readonly number[]): Generator<KindCount[]> {
  for (let start = 0; start < ids.length; start += REPORTS_AT_ONCE) {
    yield sql.all<KindCount>(COUNT_REPORTS, JSON.stringify(ids.slice(start, start + REPORTS_AT_ONCE)));
  }
}

async function* countFromTotals(sql: Sql, filter: HistoryFilter, selection: Selection, slices: TimeSlices) {
  // The ends of the whole history, which need no search.
  const range = rangeOf(sql, filter, new Selection(sql, {}));
  if (!range) return;
  const { days, rest } = splitAtDays(filter, range);
  for (const span of rest) {
    yield* countReports(sql, await latestIds(selection, idBoundsOf(sql, span), Number.POSITIVE_INFINITY, slices));
  }
  if (!days) return;
  for (let since = days.since; since <= days.until; since += TOTALS_AT_ONCE) {
    const until = Math.min(since + TOTALS_AT_ONCE - 1, days.until);
    yield sql.all<KindCount>(SUM_DAYS, matchingDaysValues(filter, { since, until }));
  }
}

async function addUp(
  parts: Iterable<KindCount[]> | AsyncIterable<KindCount[]>,
  slices: TimeSlices,
): Promise<KindCount[]> {
  const totals = new Map<AlertKind, KindCount>(ALERT_KINDS.map((kind) => [kind, { kind, count: 0, drills: 0 }]));
  for await (const part of parts) {
    for (const { kind, count, drills } of part) {
      const total = totals.get(kind);
      if (total) totals.set(kind, { kind, count: total.count + count, drills: total.drills + drills });
    }
    await slices.pause();
  }
  return [...totals.values()].filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
}

/** The counts by kind and the map marks of the reports that match a filter. */
export async function overviewHistory(
  sql: Sql,
  filter: HistoryFilter,
  boundaries?: Boundaries,
  limits = LIMITS,
): Promise<HistoryOverview> {
  const slices = new TimeSlices(TIME_SLICE_MS);
  const selection = new Selection(sql, filter);
  const usesTotals = hasDailyTotals(filter);
  // One more than the limit tells whether any are left out.
  const latest = await latestIds(selection, selection, (usesTotals ? limits.mapped : limits.counted) + 1, slices);

  const marks = new OverviewMarks(boundaries);
  for (const id of latest.slice(0, limits.mapped)) {
    // An import or the retention sweep may have moved or deleted the report during a pause.
    const row = sql.get<ReportRow>('SELECT id, content, first_at FROM reports WHERE id = ?', id);
    if (row) marks.add(id, reportOf(row));
    await slices.pause();
  }

  const parts = usesTotals
    ? countFromTotals(sql, filter, selection, slices)
    : countReports(sql, latest.slice(0, limits.counted));
  return {
    counts: await addUp(parts, slices),
    countedLatest: !usesTotals && latest.length > limits.counted ? limits.counted : null,
    marks: await marks.list(slices),
    mappedLatest: latest.length > limits.mapped ? limits.mapped : null,
  };
}
