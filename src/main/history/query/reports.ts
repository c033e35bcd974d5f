import type { Argument } from '../../../shared/api.ts';
import type { HistoryRow, Page, ReportDetail } from '../../../shared/history-api.ts';
import type { Policy } from '../../core/alerts/policy.ts';
import { reportView } from '../../core/alerts/preview.ts';
import { explain } from '../../core/qzss/decode.ts';
import { captionOf } from '../../core/qzss/text.ts';
import type { Sql } from '../store/database.ts';
import { decisionsOf } from '../store/decisions.ts';
import { Selection } from '../store/filter-selection.ts';
import { idOfCursor, pageOf } from '../store/paging.ts';
import { type ReportRow, reportOf, rowOf, storedReportOf } from '../store/report-rows.ts';
import { severityOf } from '../store/search-index.ts';
import { latestOfEachStory, mostSeverePartOf, storySize } from '../store/stories.ts';
import { isWorse, leadOf } from './lead-statement.ts';

function historyRowOf(sql: Sql, row: ReportRow): HistoryRow {
  const { report, firstAt, lastAt, count, source, timeAssumed } = storedReportOf(sql, row);
  const meaning = explain(report);
  const lead = leadOf(meaning);
  // An intensity's own title would repeat its key figure.
  const title = report.kind === 'intensity' ? meaning.title : lead.title;
  return {
    id: row.id,
    kind: report.kind,
    drill: report.drill,
    source,
    ...captionOf(report.kind, meaning, { ...lead, title }),
    keyFigures: meaning.cancels || lead.grade.lifted ? [] : (lead.keyFigures ?? []),
    severity: severityOf(meaning),
    relevant: row.relevant === 1,
    time: report.time,
    firstAt,
    lastAt,
    count,
    timeAssumed,
    storySize: storySize(sql, row.story),
  };
}

/** Kinds whose bulletins come in parts of different grades. */
const GRADED_PARTS: readonly string[] = ['tsunami', 'pacific-tsunami', 'intensity', 'ashfall', 'weather', 'flood'];

/** Parts of equal severity can still differ in their figures: the highest wave may be in any of them. */
function worstPartOf(sql: Sql, head: ReportRow, time: number | null): ReportRow {
  const first = mostSeverePartOf(sql, head, time);
  if (first === head.id) return head;
  const parts = sql.all<ReportRow>(
    `SELECT * FROM reports WHERE story = :story AND id BETWEEN :first AND :last AND time IS :time
       AND id & 3 = :first & 3 ORDER BY id`,
    { story: head.story, first, last: head.id, time },
  );
  const leads = parts.map((part) => ({ part, lead: leadOf(explain(reportOf(part))) }));
  return leads.reduce((a, b) => (isWorse(b.lead, a.lead) ? b : a)).part;
}

/** A story's row takes its headline from the bulletin's most severe part: the last part may be mild, or a lifting. */
function storyRowOf(sql: Sql, head: ReportRow): HistoryRow {
  const row = historyRowOf(sql, head);
  if (row.storySize === 1 || !GRADED_PARTS.includes(row.kind)) return row;
  const worst = worstPartOf(sql, head, row.time);
  if (worst.id === head.id || explain(reportOf(head)).cancels) return row;
  const { title, keyFigures, place, morePlaces, severity, tone, relevant } = historyRowOf(sql, worst);
  return { ...row, title, keyFigures, place, morePlaces, severity, tone, relevant: relevant || row.relevant };
}

export function queryHistory(sql: Sql, { filter, stories, cursor, limit }: Argument<'queryHistory'>): Page<HistoryRow> {
  const selection = new Selection(sql, filter);
  const below = idOfCursor(cursor);
  const ids = stories
    ? latestOfEachStory(sql, selection, below, limit + 1)
    : selection.ids('DESC', { high: below - 1, limit: limit + 1 });
  return pageOf(
    ids.map((id) => (stories ? storyRowOf : historyRowOf)(sql, rowOf(sql, id))),
    limit,
  );
}

export function reportDetail(sql: Sql, id: number, policy: Policy): ReportDetail {
  const row = rowOf(sql, id);
  const { report, receptions } = storedReportOf(sql, row);
  const story = sql.all<ReportRow>('SELECT * FROM reports WHERE story = ? ORDER BY id', row.story);
  return {
    row: historyRowOf(sql, row),
    hex: report.hex,
    view: {
      ...reportView(report, { policy, at: row.first_at, origin: 'live', pages: story.map(reportOf) }),
      id: `history/${id}`,
    },
    decisions: decisionsOf(sql, id),
    receptions,
    story: story.map((member) => historyRowOf(sql, member)),
  };
}
