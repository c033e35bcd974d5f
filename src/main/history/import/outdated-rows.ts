import { HOUR } from '../../../shared/time.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { DCR, messageType } from '../../core/qzss/message.ts';
import type { Sql } from '../store/database.ts';
import { lowerBound } from '../store/report-ids.ts';
import { type ReportRow, reportOf, TIMING, type Timing } from '../store/report-rows.ts';

/** More distinct reports than the satellites can send in a minute, which is as coarse as a true time gets. */
const CROWD = 100;

/** A real report of type 43 has its month and day in its bits, so the same bits in another year are the same report. */
export const isOnceOnly = (report: AlertReport): boolean => messageType(report.message) === DCR && !report.drill;

const isBeforeReport = (report: AlertReport, at: number): boolean =>
  isOnceOnly(report) && report.time !== null && report.time - at > HOUR;

/** Tells which stored rows an import has better times for. */
export class OutdatedRows {
  readonly #sql: Sql;
  readonly #now: number;
  /** Remembered, because the evidence goes as the rows are replaced. */
  readonly #falseInstants = new Set<number>();

  constructor(sql: Sql, now: number) {
    this.#sql = sql;
    this.#now = now;
  }

  /** `isSameDate` is false for a row that has the report's bits in another year or week. */
  has(row: ReportRow, isSameDate: boolean, better: { report: AlertReport; at: number; timing: Timing }): boolean {
    const { report, at, timing } = better;
    if (row.source !== 'import' || isBeforeReport(report, at)) return false;
    if (timing === TIMING.dateGuessed)
      return row.time_assumed === timing && row.first_at > this.#now + HOUR && at < row.first_at;
    if (row.time_assumed === TIMING.dateGuessed) return true;
    if (!isSameDate && !isOnceOnly(report)) return false;
    if (row.time_assumed === TIMING.estimatedOnGivenDate) return timing === TIMING.true || !isSameDate;
    return row.first_at !== at && this.#isFalseInstant(row.first_at);
  }

  /** Histories of format 2 hold some times as true that are not: one instant for a whole log, or UTC read as JST. */
  #isFalseInstant(at: number): boolean {
    if (this.#falseInstants.has(at)) return true;
    const rows = this.#sql.all<ReportRow>(
      `SELECT * FROM reports WHERE id >= ? AND id < ? AND source = 'import' LIMIT ${CROWD}`,
      lowerBound(this.#sql, at),
      lowerBound(this.#sql, at + 1),
    );
    const isFalse =
      rows.length === CROWD || rows.some((row) => (row.time ?? 0) > at && isBeforeReport(reportOf(row), at));
    if (isFalse) this.#falseInstants.add(at);
    return isFalse;
  }
}
