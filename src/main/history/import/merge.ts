import { SECOND } from '../../../shared/time.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import type { History } from '../store/history.ts';
import { type ReceptionSpan, type ReportRow, spansOf, TIMING, type Timing, totalOf } from '../store/report-rows.ts';
import { isOnceOnly, OutdatedRows } from './outdated-rows.ts';
import { RepeatCounter } from './repeat-counter.ts';

/** A report read from a log: one reception, or all receptions if the log is an export. */
export interface ImportedReport {
  report: AlertReport;
  spans: ReceptionSpan[];
  timing: Timing;
  /** The log gave the times of day, whether or not it gave the date. */
  isLogged: boolean;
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
  readonly #outdated: OutdatedRows;
  readonly #repeats: RepeatCounter;
  /** How many reports got better times. */
  redated = 0;

  constructor(history: History, now: number) {
    this.#history = history;
    this.#repeats = new RepeatCounter(history);
    this.#outdated = new OutdatedRows(history.sql, now);
    // On disk, so that memory stays flat however many reports the log holds.
    history.sql.database.exec(`
      PRAGMA temp_store = FILE;
      DROP TABLE IF EXISTS temp.ledgers;
      CREATE TEMP TABLE ledgers (id INTEGER PRIMARY KEY, ledger TEXT NOT NULL)`);
  }

  /** True if the report is new. */
  take({ report, spans, timing, isLogged, isExported, isRelevant }: ImportedReport): boolean {
    const history = this.#history;
    const { firstAt } = totalOf(spans);
    const isPlain = timing === TIMING.true && !isExported;
    if (isPlain && this.#repeats.count(report, spans[0]?.prn ?? null, firstAt)) return false;
    const sameDate = history.find(report, firstAt);
    const alike = sameDate ? [sameDate] : this.#inAnyYear(report);
    const saved = sameDate && this.#ledgerOf(sameDate.id);
    const outdated = saved
      ? undefined
      : alike.find(
          (each) =>
            !this.#ledgerOf(each.id) && this.#outdated.has(each, each === sameDate, { report, at: firstAt, timing }),
        );
    const isAnyYear = timing === TIMING.dateGuessed || (timing !== TIMING.true && isOnceOnly(report));
    const row = sameDate ?? (isAnyYear ? alike[0] : undefined);
    if (outdated || !row) {
      if (outdated) history.remove(outdated.id);
      if (outdated) this.redated++;
      const id = history.add(report, { at: firstAt, source: 'import', relevant: isRelevant(), timing });
      for (const span of spans) history.count(id, span);
      this.#save(id, { before: [], within: {} });
      if (isPlain) this.#repeats.watch(report, firstAt);
      return !outdated;
    }
    const isAssumed = timing !== TIMING.true;
    if (isAssumed && row.time_assumed === TIMING.true) return false;
    // The entry is an export of this same row, so its times are the estimated ones.
    if (isExported && row.time_assumed !== TIMING.true && row.first_at === firstAt) return false;

    // One log can have a report first without a time, and then with one.
    const isDated = !isAssumed && row.time_assumed !== TIMING.true;
    const known = isDated ? undefined : (saved ?? this.#ledgerOf(row.id));
    const ledger = known ?? { before: isDated ? [] : spansOf(history.sql, row.id), within: {} };
    const keepsRowTime = isAssumed && !(isLogged && row === sameDate && ledger.before.length === 0);
    let { id } = row;
    const added = spans.flatMap((span) => this.#newPartOf(span, ledger, keepsRowTime ? row : null) ?? []);
    if (added.length > 0) id = history.revise(row, { at: totalOf(added).firstAt, timing });
    for (const span of added) history.count(id, span);
    if (isPlain && ledger.before.length === 0) this.#repeats.watch(report, Math.min(firstAt, row.first_at));
    if (id !== row.id) history.sql.run('DELETE FROM ledgers WHERE id = ?', row.id);
    if (!known || id !== row.id || ledger.before.length > 0) this.#save(id, ledger);
    return false;
  }

  /** Writes the counts that are still in memory. */
  flush(): void {
    this.#repeats.flush();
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

  #inAnyYear({ identity }: AlertReport): ReportRow[] {
    return this.#history.sql.all<ReportRow>('SELECT * FROM reports WHERE identity = ? ORDER BY time DESC', identity);
  }

  #ledgerOf(id: number): ReceptionCounts | undefined {
    const saved = this.#history.sql.get<{ ledger: string }>('SELECT ledger FROM ledgers WHERE id = ?', id);
    return saved && JSON.parse(saved.ledger);
  }

  #save(id: number, ledger: ReceptionCounts): void {
    this.#history.sql.run('INSERT OR REPLACE INTO ledgers VALUES (?, ?)', id, JSON.stringify(ledger));
  }
}
