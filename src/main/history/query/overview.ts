import type { HistoryFilter, HistoryOverview, KindCount } from '../../../shared/history-api.ts';
import { ALERT_KINDS, type AlertKind } from '../../../shared/report.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import type { Sql } from '../store/database.ts';
import { Selection } from '../store/filter-selection.ts';
import { type ReportRow, reportOf } from '../store/report-rows.ts';
import { hasDailyTotals, MATCHING_DAYS, matchingDaysValues, splitAtDays } from './daily-totals.ts';
import { OverviewMarks } from './overview-marks.ts';
import { idBoundsOf, type Span, splitRange } from './spans.ts';
import { TimeSlices } from './time-slices.ts';

/** Each report on the map has to be decoded. With words or a prefecture, each counted one has to be read. */
const LIMITS = { mapped: 500, counted: 10_000 };
const TIME_SLICE_MS = 2;
const SPANS = 80;
const BATCH = 250;

const SUM_DAYS = `SELECT kind, sum(count) AS count, sum(count * drill) AS drills FROM ${MATCHING_DAYS} GROUP BY kind`;
const COUNT_REPORTS = `
  SELECT kind, count(*) AS count, sum(drill) AS drills FROM reports
  WHERE id IN (SELECT value FROM json_each(?)) GROUP BY kind`;

/** The selected ids in batches, newest first. A batch may be empty, so that a fruitless search can pause too. */
function* idBatches(sql: Sql, selection: Selection, spans: readonly Span[]): Generator<number[]> {
  for (const span of [...spans].reverse()) {
    const bounds = { ...idBoundsOf(sql, span), limit: BATCH };
    for (let isFull = true; isFull; ) {
      const ids = selection.ids('DESC', bounds);
      yield ids;
      isFull = ids.length === BATCH;
      bounds.high = (ids.at(-1) ?? 0) - 1;
    }
  }
}

const countReports = (sql: Sql, ids: readonly number[]): KindCount[] =>
  sql.all<KindCount>(COUNT_REPORTS, JSON.stringify(ids));

function* countsFromTotals(sql: Sql, filter: HistoryFilter, selection: Selection, spans: readonly Span[]) {
  for (const span of spans) {
    const { days, rest } = splitAtDays(filter, span);
    if (days) yield sql.all<KindCount>(SUM_DAYS, matchingDaysValues(filter, days));
    for (const ids of idBatches(sql, selection, rest)) yield countReports(sql, ids);
  }
}

function* countsOfIds(sql: Sql, ids: readonly number[]) {
  for (let start = 0; start < ids.length; start += BATCH) yield countReports(sql, ids.slice(start, start + BATCH));
}

async function addUp(parts: Iterable<KindCount[]>, slices: TimeSlices): Promise<KindCount[]> {
  const totals = new Map<AlertKind, KindCount>(ALERT_KINDS.map((kind) => [kind, { kind, count: 0, drills: 0 }]));
  for (const part of parts) {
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
  // The ends of the whole history, because finding the first match could take one long search.
  const spans = splitRange(sql, filter, new Selection(sql, {}), SPANS);
  const usesTotals = hasDailyTotals(filter);

  const latest: number[] = [];
  for (const ids of idBatches(sql, selection, spans)) {
    if (latest.push(...ids) > (usesTotals ? limits.mapped : limits.counted)) break;
    await slices.pause();
  }

  const marks = new OverviewMarks(boundaries);
  for (const id of latest.slice(0, limits.mapped)) {
    // An import or the retention sweep may have moved or deleted the report during a pause.
    const row = sql.get<ReportRow>('SELECT id, content, first_at FROM reports WHERE id = ?', id);
    if (row) marks.add(id, reportOf(row));
    await slices.pause();
  }

  const parts = usesTotals
    ? countsFromTotals(sql, filter, selection, spans)
    : countsOfIds(sql, latest.slice(0, limits.counted));
  return {
    counts: await addUp(parts, slices),
    countedLatest: !usesTotals && latest.length > limits.counted ? limits.counted : null,
    marks: marks.list(),
    mappedLatest: latest.length > limits.mapped ? limits.mapped : null,
  };
}
