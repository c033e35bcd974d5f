import { setTimeout as pause } from 'node:timers/promises';
import type { Localized } from '../../../shared/language.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { decode } from '../../core/qzss/decode.ts';
import { checkedMessage } from '../../core/qzss/message.ts';
import type { Sql } from '../store/database.ts';
import { isKnownDecision } from '../store/decisions.ts';
import type { History } from '../store/history.ts';
import { LATEST_TIME } from '../store/report-ids.ts';
import { type ReportRow, TIMING } from '../store/report-rows.ts';
import { addToSystemLog } from '../store/system-log.ts';
import { findRows } from './found-rows.ts';

/** The write lock is held for about this long at a time, so that a running monitor can write too. */
const BATCH_MS = 6;
const PAUSE_MS = 3;
const PAGE = 1000;

export interface Salvaged {
  /** The reports that could be read, whether or not the history already had them. */
  reports: number;
  /** The telegrams that could be read. */
  telegrams: number;
  /** The lines of the system log that could be read. */
  systemLogLines: number;
  /** The reports that the history did not have. */
  newReports: number;
  /** Reports that other rows mention, but that could not be read. More may be gone without a trace. */
  lostReports: number;
}

interface FoundReport extends Omit<ReportRow, 'story'> {
  identity: string;
  live_first_at: number | null;
  live_last_at: number | null;
}

interface FoundDecision {
  event: string;
  outcome: string;
  report_id: number;
  because: number | null;
}

async function copyRows<Row>(found: Sql, table: string, { sql }: History, copy: (row: Row) => void): Promise<number> {
  const query = `SELECT rowid AS position, * FROM ${table} WHERE rowid > ? ORDER BY rowid LIMIT ${PAGE}`;
  for (let [after, count] = [0, 0]; ; await pause(PAUSE_MS)) {
    const rows = found.all<Row & { position: number }>(query, after);
    if (rows.length === 0) return count;
    sql.write(() => {
      const end = performance.now() + BATCH_MS;
      for (const row of rows) {
        copy(row);
        [after, count] = [row.position, count + 1];
        if (performance.now() > end) break;
      }
    });
  }
}

/** The row's own copy of the identity shows whether its bits are intact. */
function intactReport({ content, identity, first_at }: FoundReport): AlertReport | null {
  const message = first_at >= 0 && first_at < LATEST_TIME ? checkedMessage(Uint8Array.from(content)) : null;
  const report = message && decode(message, first_at);
  return report && report.kind !== 'empty' && report.identity === identity ? report : null;
}

/** Receptions that overlap stored ones are the same receptions, so salvaging twice counts nothing twice. */
function copyReceptions(found: Sql, history: History, row: FoundReport, id: number): void {
  const spans = found.all<object>('SELECT * FROM receptions WHERE report_id = ? AND count > 0', row.id);
  const standIn = { prn: 0, first_at: row.first_at, last_at: row.live_last_at ?? row.first_at, count: 1 };
  const hasSpans = history.sql.get('SELECT 1 FROM receptions WHERE report_id = ?', id) !== undefined;
  for (const span of spans.length > 0 || hasSpans ? spans : [standIn]) {
    history.sql.run(
      `INSERT INTO receptions VALUES (:id, :prn, :first_at, :last_at, :count) ON CONFLICT DO UPDATE
       SET count = iif(:first_at > last_at OR :last_at < first_at, count + :count, max(count, :count)),
         first_at = min(first_at, :first_at), last_at = max(last_at, :last_at)`,
      { ...span, id },
    );
  }
}

/** True if the report is new to the history. */
function copyReport(found: Sql, history: History, row: FoundReport): boolean {
  const report = intactReport(row);
  if (!report) return false;
  const source = row.source === 'live' ? 'live' : 'import';
  const context = {
    at: row.first_at,
    source,
    relevant: row.relevant === 1,
    timing: Object.values(TIMING).find((timing) => timing === row.time_assumed) ?? TIMING.true,
  } as const;
  const known = history.find(report, row.first_at);
  const hasBetterTimes = context.timing !== TIMING.true && known?.time_assumed === TIMING.true;
  const id = known ? history.revise(known, hasBetterTimes ? {} : context) : history.add(report, context);
  found.run('INSERT OR REPLACE INTO copied VALUES (?, ?)', row.id, id);
  if (!hasBetterTimes) copyReceptions(found, history, row, id);
  history.sql.run(
    `UPDATE reports SET live_first_at = coalesce(min(live_first_at, :first), live_first_at, :first),
       live_last_at = coalesce(max(live_last_at, :last), live_last_at, :last) WHERE id = :id`,
    { id, first: row.live_first_at, last: row.live_last_at },
  );
  return !known;
}

function copyDecision(found: Sql, { sql }: History, row: FoundDecision): void {
  if (!isKnownDecision(row)) return;
  const [id, because] = [row.report_id, row.because].map((old) =>
    found.number('SELECT new_id FROM copied WHERE old_id = ?', old),
  );
  sql.run(
    `INSERT OR IGNORE INTO decisions SELECT id, :at, :event, :outcome, :imported,
       (SELECT id FROM reports WHERE id = :because) FROM reports WHERE id = :id`,
    { ...row, id, because },
  );
}

const COPY_LINE = `INSERT INTO system_log (at, type, ja, en) SELECT :at, :type, :ja, :en
  WHERE NOT EXISTS (SELECT 1 FROM system_log WHERE at = :at AND en = :en)`;

const COPY_TELEGRAM = `INSERT INTO telegrams
  SELECT NULL, :at, :kind, :status, :event_id, :serial, :stage, :format, :line, :outcome_ja, :outcome_en, :text
  WHERE NOT EXISTS (SELECT 1 FROM telegrams WHERE at = :at AND line = :line AND text = :text)`;

const COUNT_LOST = `SELECT count(*) FROM (SELECT id FROM reports UNION SELECT report_id FROM receptions
  UNION SELECT report_id FROM decisions EXCEPT SELECT old_id FROM copied)`;

export const salvageText = (file: string, saved: Salvaged): Localized => ({
  ja: `${file} から救出しました：通報 ${saved.reports} 件（新規 ${saved.newReports} 件）、電文 ${saved.telegrams} 件、システムログ ${saved.systemLogLines} 行。失われたと分かる通報 ${saved.lostReports} 件`,
  en: `Salvaged ${file}. Reports: ${saved.reports} (${saved.newReports} new), telegrams: ${saved.telegrams}, system log lines: ${saved.systemLogLines}. Reports known to be lost: ${saved.lostReports}`,
});

/** Adds whatever can be read of another history file to `history`. The file is only read. */
export async function salvage(file: string, history: History, now: () => number): Promise<Salvaged> {
  const found = findRows(file);
  try {
    found.database.exec(`CREATE TABLE copied (old_id INTEGER PRIMARY KEY, new_id INTEGER); BEGIN`);
    const copyAll = <Row>(table: string, copy: (row: Row) => void) => copyRows(found, table, history, copy);
    let newReports = 0;
    await copyAll<FoundReport>('reports', (row) => {
      if (copyReport(found, history, row)) newReports++;
    });
    await copyAll<FoundDecision>('decisions', (row) => copyDecision(found, history, row));
    const saved = {
      reports: found.number('SELECT count(*) FROM copied') ?? 0,
      newReports,
      lostReports: found.number(COUNT_LOST) ?? 0,
      telegrams: await copyAll<object>('telegrams', (row) => history.sql.run(COPY_TELEGRAM, row)),
      systemLogLines: await copyAll<object>('system_log', (row) => history.sql.run(COPY_LINE, row)),
    };
    addToSystemLog(history.sql, { at: now(), type: 'import', text: salvageText(file, saved) });
    return saved;
  } finally {
    found.database.close();
  }
}
