import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import type { History } from '../store/history.ts';
import type { ReceptionSpan } from '../store/report-rows.ts';

/** More than are ever on air together, and few enough to write without holding up an alert. */
const MAX_REPORTS = 200;

interface Counted {
  report: AlertReport;
  firstAt: number;
  spans: Map<number | null, ReceptionSpan>;
}

/** Counts the repeats of newly imported reports in memory. Nearly every line is one, and a write for each takes most of the time. */
export class RepeatCounter {
  readonly #history: History;
  readonly #reports = new Map<string, Counted>();

  constructor(history: History) {
    this.#history = history;
  }

  /** Begins to count for a report that this import has stored. */
  watch(report: AlertReport, firstAt: number): void {
    const [oldest] = this.#reports.keys();
    if (this.#reports.has(report.identity)) this.#write(report.identity);
    else if (oldest !== undefined && this.#reports.size >= MAX_REPORTS) this.#write(oldest);
    this.#reports.set(report.identity, { report, firstAt, spans: new Map() });
  }

  /** False if it is not a later reception of a watched report. */
  count({ identity, time }: AlertReport, prn: number | null, at: number): boolean {
    const counted = this.#reports.get(identity);
    // A report with no time of its own is told from another by when it was heard, which only the history can do.
    if (!counted || time === null || counted.report.time !== time || at < counted.firstAt) return false;
    const span = counted.spans.get(prn) ?? { prn, firstAt: at, lastAt: at, count: 0 };
    [span.firstAt, span.lastAt] = [Math.min(span.firstAt, at), Math.max(span.lastAt, at)];
    span.count++;
    counted.spans.set(prn, span);
    return true;
  }

  flush(): void {
    for (const identity of this.#reports.keys()) this.#write(identity);
  }

  #write(identity: string): void {
    const counted = this.#reports.get(identity);
    this.#reports.delete(identity);
    // Looked up again, because live reception may have changed its id.
    const row = counted && counted.spans.size > 0 && this.#history.find(counted.report, counted.firstAt);
    if (row) for (const span of counted.spans.values()) this.#history.count(row.id, span);
  }
}
