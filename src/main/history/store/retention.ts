import type { Localized } from '../../../shared/language.ts';
import { jstStamp } from '../../../shared/time.ts';
import type { Sql } from './database.ts';
import { firstIdAt } from './report-ids.ts';
import { addToSystemLog } from './system-log.ts';

/** Few enough not to hold up an alert. */
const PAGE = 200;

/** Deletes everything last received or logged before a time, a page at a time, and logs one summary line. */
export class RetentionSweep {
  readonly #before: number;
  #deleted = { reports: 0, telegrams: 0, lines: 0 };
  #lineId: number | null = null;

  constructor(before: number) {
    this.#before = before;
  }

  /** False once nothing is left. The summary line is rewritten with each page, so a crash cannot lose it. */
  deletePage(sql: Sql, now: number): boolean {
    const before = this.#before;
    const outcome = sql.write(() => {
      const deleteOldRows = (table: string): number =>
        sql.run(`DELETE FROM ${table} WHERE id IN (SELECT id FROM ${table} WHERE at < ? LIMIT ${PAGE})`, before);
      const reports = sql.run(
        `DELETE FROM reports WHERE id IN (SELECT id FROM reports WHERE id < ?
           AND NOT EXISTS (SELECT 1 FROM receptions WHERE report_id = id AND last_at >= ?) LIMIT ${PAGE})`,
        firstIdAt(before),
        before,
      );
      const [telegrams, lines] = [deleteOldRows('telegrams'), deleteOldRows('system_log')];
      if (reports + telegrams + lines === 0) return null;
      const deleted = {
        reports: this.#deleted.reports + reports,
        telegrams: this.#deleted.telegrams + telegrams,
        lines: this.#deleted.lines + lines,
      };
      if (this.#lineId !== null) sql.run('DELETE FROM system_log WHERE id = ?', this.#lineId);
      addToSystemLog(sql, { at: now, type: 'monitor', text: deletionText(before, deleted) });
      return { deleted, lineId: sql.number('SELECT last_insert_rowid()') };
    });
    if (outcome) [this.#deleted, this.#lineId] = [outcome.deleted, outcome.lineId];
    return outcome !== null;
  }
}

const deletionText = (before: number, { reports, telegrams, lines }: Record<string, number>): Localized => ({
  ja: `保存期間を過ぎた履歴を削除しました（${jstStamp(before)} より前）：通報 ${reports} 件、電文 ${telegrams} 件、システムログ ${lines} 行`,
  en: `Deleted the history from before ${jstStamp(before)} JST, as set. Reports: ${reports}, telegrams: ${telegrams}, system log lines: ${lines}`,
});
