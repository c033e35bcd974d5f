import type { ReportDetail, ReportSource } from '../../../shared/history-api.ts';
import { InputError } from '../../base/errors.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { decode } from '../../core/qzss/decode.ts';
import type { Sql } from './database.ts';

/** The receptions of one report from one satellite. */
export type ReceptionSpan = ReportDetail['receptions'][number];

export interface StoredReport {
  report: AlertReport;
  firstAt: number;
  lastAt: number;
  count: number;
  /** PRNs, ascending. */
  satellites: number[];
  /** `live` once this monitor has received the report itself. */
  source: ReportSource;
  timeAssumed: boolean;
  receptions: ReceptionSpan[];
}

/** How far a report's reception times can be trusted, as `time_assumed` holds it. */
export const TIMING = { true: 0, dateGuessed: 1, estimatedOnGivenDate: 2 } as const;
export type Timing = (typeof TIMING)[keyof typeof TIMING];

export interface ReportRow {
  id: number;
  content: Uint8Array;
  time: number | null;
  first_at: number;
  time_assumed: Timing;
  source: ReportSource;
  relevant: number;
  story: number;
}

export function rowOf(sql: Sql, id: number): ReportRow {
  const row = sql.get<ReportRow>('SELECT * FROM reports WHERE id = ?', id);
  if (!row)
    throw new InputError({ ja: 'この通報はもう履歴にありません。', en: 'That report is no longer in the history.' });
  return row;
}

/** Decodes the stored bits. Text is never stored, so improved tables and translations apply to old reports too. */
export function reportOf({ id, content, first_at }: ReportRow): AlertReport {
  const report = decode(Uint8Array.from(content), first_at);
  if (!report || report.kind === 'empty')
    throw new InputError({ ja: `履歴の通報 ${id} が壊れています。`, en: `Report ${id} of the history is damaged.` });
  return report;
}

export const spansOf = (sql: Sql, id: number): ReceptionSpan[] =>
  sql.all<ReceptionSpan>(
    `SELECT nullif(prn, 0) AS prn, first_at AS firstAt, last_at AS lastAt, count
     FROM receptions WHERE report_id = ? ORDER BY prn`,
    id,
  );

export const totalOf = (spans: readonly ReceptionSpan[]): Omit<ReceptionSpan, 'prn'> => ({
  firstAt: Math.min(...spans.map(({ firstAt }) => firstAt)),
  lastAt: Math.max(...spans.map(({ lastAt }) => lastAt)),
  count: spans.reduce((sum, { count }) => sum + count, 0),
});

export function storedReportOf(sql: Sql, row: ReportRow): StoredReport {
  const receptions = spansOf(sql, row.id);
  return {
    report: reportOf(row),
    ...totalOf(receptions),
    satellites: receptions.flatMap(({ prn }) => prn ?? []),
    source: row.source,
    timeAssumed: row.time_assumed !== TIMING.true,
    receptions,
  };
}
