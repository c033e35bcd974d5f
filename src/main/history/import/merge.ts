import { SECOND } from '../../../shared/time.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import type { History } from '../store/history.ts';
import { type ReceptionSpan, type ReportRow, spansOf, totalOf } from '../store/report-rows.ts';

/** A report read from a log: one reception, or all receptions if the log is an export. */
export interface ImportedReport {
  report: AlertReport;
  spans: ReceptionSpan[];
  timeAssumed: boolean;
  isExported: boolean;
  isRelevant(): boolean;
}

interface ReceptionCounts {
  /** What the history held before this import. */
  before: ReceptionSpan[];
  /** By PRN, how many receptions of this import overlap `before`. */
  within: Record<number, number>;
}

/** Two clocks can date the same reception slightly differently. The satellite's next message is 4 s later. */
const CLOCK_SLACK = 2 * SECOND;

/**
 * Merges one import into the history. Within the time range already stored for a report and satellite, only
 * receptions beyond the stored count are added, so a repeated or overlapping log is not counted twice.
 */
export class ImportMerger {
  readonly #history: History;

  constructor(history: History) {
    this.#history = history;
    // On disk, so that memory stays flat however many reports the log holds.
    history.sql.database.exec(`
      PRAGMA temp_store = FILE;
      DROP TABLE IF EXISTS temp.ledgers;
      CREATE TEMP TABLE ledgers (id INTEGER PRIMARY KEY, ledger TEXT NOT NULL)`);
  }

  /** True if the report is new. */
  take({ report, spans, timeAssumed, isExported, isRelevant }: ImportedReport): boolean {
    const history = this.#history;
    const { firstAt } = totalOf(spans);
    const row = history.find(report, firstAt) ?? (timeAssumed ? this.#inAnyYear(report) : undefined);
    if (!row) {
      const id = history.add(report, { at: firstAt, source: 'import', relevant: isRelevant(), timeAssumed });
      for (const span of spans) history.count(id, span);
      this.#save(id, { before: [], within: {} });
      return true;
    }
    if (timeAssumed && row.time_assumed === 0) return false;
    // The entry is an export of this same row, so its times are the estimated ones.
    if (isExported && row.time_assumed === 1 && row.first_at === firstAt) return false;

    const isDated = !timeAssumed && row.time_assumed === 1;
    const saved = isDated ? undefined : this.#ledgerOf(row.id);
    const ledger = saved ?? { before: isDated ? [] : spansOf(history.sql, row.id), within: {} };
    let { id } = row;
    const added = spans.flatMap((span) => this.#newPartOf(span, ledger, timeAssumed ? row : null) ?? []);
    if (added.length > 0) id = history.revise(row, { at: totalOf(added).firstAt, timeAssumed });
    for (const span of added) history.count(id, span);
    if (id !== row.id) history.sql.run('DELETE FROM ledgers WHERE id = ?', row.id);
    if (!saved || id !== row.id || ledger.before.length > 0) this.#save(id, ledger);
    return false;
  }

  /** Whether this import added the report, or gave it its first real times. */
  readonly isFromThisImport = (id: number): boolean => this.#ledgerOf(id)?.before.length === 0;

  /** The part of `span` not yet stored. With `undated` (estimated times), all overlaps and the row keeps its times. */
  #newPartOf(span: ReceptionSpan, ledger: ReceptionCounts, undated: ReportRow | null): ReceptionSpan | null {
    const alike = ledger.before.filter(({ prn }) => prn === span.prn || prn === null || span.prn === null);
    const stamp = undated ? { firstAt: undated.first_at, lastAt: undated.first_at } : {};
    if (alike.length === 0) return { ...span, ...stamp };
    const known = totalOf(alike);
    const [from, to] = [known.firstAt - CLOCK_SLACK, known.lastAt + CLOCK_SLACK];
    if (!undated && (span.lastAt < from || span.firstAt > to)) return span;

    const earlier = ledger.within[span.prn ?? 0] ?? 0;
    ledger.within[span.prn ?? 0] = earlier + span.count;
    const count = Math.max(0, earlier + span.count - Math.max(earlier, known.count));
    const reachesBeyond = !undated && (span.firstAt < from || span.lastAt > to);
    return count > 0 || reachesBeyond ? { ...span, ...stamp, count: Math.max(count, 1) } : null;
  }

  #inAnyYear({ identity }: AlertReport): ReportRow | undefined {
    return this.#history.sql.get<ReportRow>('SELECT * FROM reports WHERE identity = ? ORDER BY time DESC', identity);
  }

  #ledgerOf(id: number): ReceptionCounts | undefined {
    const saved = this.#history.sql.get<{ ledger: string }>('SELECT ledger FROM ledgers WHERE id = ?', id);
    return saved && JSON.parse(saved.ledger);
  }

  #save(id: number, ledger: ReceptionCounts): void {
    this.#history.sql.run('INSERT OR REPLACE INTO ledgers VALUES (?, ?)', id, JSON.stringify(ledger));
  }
}
