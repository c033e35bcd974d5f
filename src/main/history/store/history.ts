import type { HistoryFilter, ReportSource } from '../../../shared/history-api.ts';
import { rankOf } from '../../../shared/report.ts';
import { WEEK } from '../../../shared/time.ts';
import { alertKey } from '../../core/alerts/alert-id.ts';
import { type AlertReport, alertIdOf } from '../../core/alerts/reports/received-report.ts';
import type { LoggedReport } from '../../core/alerts/restore.ts';
import { explain } from '../../core/qzss/decode.ts';
import { type Database, Sql } from './database.ts';
import { Selection } from './filter-selection.ts';
import { freeId } from './report-ids.ts';
import {
  type ReceptionSpan,
  type ReportRow,
  reportOf,
  rowOf,
  type StoredReport,
  storedReportOf,
  TIMING,
  type Timing,
} from './report-rows.ts';
import { indexReport, severityOf, unindexReport } from './search-index.ts';
import { storyFor } from './stories.ts';

export type { StoredReport } from './report-rows.ts';

export interface Reception {
  report: AlertReport;
  prn: number | null;
  at: number;
  /** Whether the report affects a site. With no sites, every report does. */
  relevant?: boolean;
}

interface ReceptionContext {
  at: number;
  source: ReportSource;
  relevant: boolean;
  timing: Timing;
}

const PAGE = 200;

/** Stores each distinct report once. A repeat only updates a counter. */
export class History {
  readonly sql: Sql;

  constructor(database: Database) {
    this.sql = new Sql(database);
  }

  /** Stores a live reception. True if the report is new, or was known only from an import. */
  record({ report, prn, at: exactAt, relevant = true }: Reception): boolean {
    const at = Math.round(exactAt);
    const context = { at, source: 'live', relevant, timing: TIMING.true } as const;
    return this.sql.write(() => {
      const known = this.find(report, at);
      const id = known ? this.revise(known, context) : this.add(report, context);
      this.count(id, { prn, firstAt: at, lastAt: at, count: 1 });
      this.sql.run(
        `UPDATE reports SET live_first_at = min(ifnull(live_first_at, :at), :at),
           live_last_at = max(ifnull(live_last_at, :at), :at) WHERE id = :id`,
        { id, at },
      );
      return known?.source !== 'live';
    });
  }

  /** Corrects for a clock that was fast by at most `span`, by capping live reception times at `latest`. */
  capLiveTimes(latest: number, span: number): void {
    this.sql.run(
      `UPDATE reports SET live_first_at = min(live_first_at, :latest), live_last_at = :latest
       WHERE live_first_at > :latest - ${WEEK} AND live_last_at BETWEEN :latest AND :latest + :span`,
      { latest: Math.floor(latest), span },
    );
  }

  /** Corrects a report's times after a clock error. Only the live times, used to restore after a restart, change. */
  retimeLive(report: AlertReport, heardAt: number, firstAt: number | null, lastAt: number): void {
    this.sql.run('UPDATE reports SET live_first_at = ifnull(?, live_first_at), live_last_at = ? WHERE id = ?', [
      firstAt && Math.round(firstAt),
      Math.round(lastAt),
      this.find(report, heardAt)?.id ?? null,
    ]);
  }

  /** Matches on time as well: the same bits are a different report in another year, or for type 44 in another week. */
  find({ identity, time }: AlertReport, at: number): ReportRow | undefined {
    return this.sql.get<ReportRow>(
      `SELECT * FROM reports WHERE identity = :identity AND time IS :time AND (time IS NOT NULL OR
         :at BETWEEN first_at - ${WEEK} AND (SELECT max(last_at) FROM receptions WHERE report_id = id) + ${WEEK})`,
      { identity, time, at },
    );
  }

  /** Adds a report that has no receptions yet, and returns its id. */
  add(report: AlertReport, context: ReceptionContext): number {
    const { at, source, relevant, timing } = context;
    const { identity, kind, drill, time, message } = report;
    const [meaning, alert] = [explain(report), alertKey(alertIdOf(report))];
    const id = freeId(this.sql, at, rankOf(severityOf(meaning)));
    const story = storyFor(this.sql, { id, alert, kind, at });
    this.sql.run(
      `INSERT INTO reports (id, identity, content, kind, time, first_at, source, alert, story, drill, relevant, time_assumed)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      [id, identity, Buffer.from(message), kind, time, at, source, alert, story],
      [drill, relevant, timing].map(Number),
    );
    indexReport(this.sql, id, report, meaning, context);
    return id;
  }

  /** Updates a report from another reception. Returns its id, which changes with the time of first reception. */
  revise(row: ReportRow, update: Partial<ReceptionContext>): number {
    const isDated = row.time_assumed !== TIMING.true && update.timing === TIMING.true;
    const { at: heardAt = row.first_at } = update;
    const at = isDated ? heardAt : Math.min(heardAt, row.first_at);
    const source = update.source === 'live' ? 'live' : row.source;
    const wasRelevant = row.relevant === 1;
    const relevant = source === row.source ? wasRelevant || update.relevant === true : update.relevant === true;
    if (!isDated && at === row.first_at && source === row.source && relevant === wasRelevant) return row.id;

    // Real times replace estimated ones, so delete the receptions and decisions based on the estimates.
    if (isDated) {
      this.sql.run('DELETE FROM receptions WHERE report_id = ?', row.id);
      this.sql.run('DELETE FROM decisions WHERE report_id = ?', row.id);
    }
    const report = reportOf(row);
    const meaning = explain(report);
    const id = at === row.first_at ? row.id : freeId(this.sql, at, rankOf(severityOf(meaning)));
    this.sql.run('UPDATE reports SET id = ?, first_at = ?, source = ?, relevant = ?, time_assumed = ? WHERE id = ?', [
      id,
      at,
      source,
      Number(relevant),
      isDated ? TIMING.true : row.time_assumed,
      row.id,
    ]);
    unindexReport(this.sql, row.id);
    indexReport(this.sql, id, report, meaning, { relevant, source });
    return id;
  }

  remove(id: number): void {
    this.sql.run('DELETE FROM reports WHERE id = ?', id);
    // Its entry in the index may still be waiting for the end of the transaction.
    unindexReport(this.sql, id);
  }

  count(id: number, span: ReceptionSpan): void {
    this.sql.run(
      `INSERT INTO receptions VALUES (:id, ifnull(:prn, 0), :firstAt, :lastAt, :count) ON CONFLICT DO UPDATE
       SET count = count + :count, first_at = min(first_at, :firstAt), last_at = max(last_at, :lastAt)`,
      { id, ...span },
    );
  }

  /** Oldest first. Reads a page at a time, so a paused iteration keeps no cursor open. */
  *list(filter: HistoryFilter = {}): Generator<StoredReport> {
    const selection = new Selection(this.sql, filter);
    const readPage = this.sql.database.transaction((low: number) =>
      selection
        .ids('ASC', { low, limit: PAGE })
        .map((id) => ({ id, stored: storedReportOf(this.sql, rowOf(this.sql, id)) })),
    );
    for (let page = readPage(selection.low); page.length > 0; page = readPage((page.at(-1)?.id ?? 0) + 1)) {
      for (const { stored } of page) yield stored;
    }
  }

  /**
   * The reports first received live (not imported) within `reach` of `now`, with their reception times.
   * The clock can be years behind, so the latest `reach` of any reports further in the future is included too.
   */
  heardLiveAround(now: number, reach: number): LoggedReport[] {
    const latest = this.sql.number('SELECT max(live_first_at) FROM reports WHERE live_first_at IS NOT NULL') ?? now;
    const ahead = Math.max(now + reach, latest - reach);
    return [...this.#heardLive(now - reach, now + reach), ...this.#heardLive(ahead, latest)];
  }

  #heardLive(after: number, until: number): LoggedReport[] {
    return this.sql
      .all<ReportRow & { firstAt: number; lastAt: number; clearedAt: number | null; wasLate: number }>(
        `SELECT *, live_first_at AS firstAt, live_last_at AS lastAt,
           (SELECT max(at) FROM decisions WHERE report_id = id AND outcome = 'cleared') AS clearedAt,
           (SELECT min(event = 'late') FROM decisions WHERE report_id = id AND NOT imported) AS wasLate
         FROM reports
         WHERE live_first_at > ? AND live_first_at <= ? ORDER BY live_first_at, id`,
        after,
        until,
      )
      .map((row) => {
        const { firstAt, lastAt, clearedAt } = row;
        return {
          report: reportOf({ ...row, first_at: firstAt }),
          firstAt,
          lastAt,
          clearedAt,
          wasLate: row.wasLate === 1,
        };
      });
  }

  close(): void {
    this.sql.database.close();
  }
}
