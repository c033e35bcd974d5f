import { type ClockCorrection, correctedTime } from '../../shared/clock.ts';
import type { HistoryView } from '../../shared/history-api.ts';
import { type Localized, localized } from '../../shared/language.ts';
import type { RawTelegram } from '../../shared/telegram-api.ts';
import { DAY, HOUR, WEEK } from '../../shared/time.ts';
import type { SystemLogger } from '../base/system-logger.ts';
import type { Uploads } from '../base/uploads.ts';
import type { AlertSession, SessionConfig } from '../core/alerts/alert-session.ts';
import { type AlertEvent, isReportEvent } from '../core/alerts/events.ts';
import type { AlertReport } from '../core/alerts/reports/received-report.ts';
import { LARGEST_ZONE_ERROR, type LoggedReport, timeBeforeThisRun } from '../core/alerts/restore.ts';
import type { Telegram } from '../core/jma/telegram/telegram.ts';
import { explain } from '../core/qzss/decode.ts';
import { headline } from '../core/qzss/text.ts';
import type { Recording } from '../input/log-files/dating/replay-timeline.ts';
import { recordingOfRange } from '../input/log-files/recording/replay-range.ts';
import { Exports } from './export/running-exports.ts';
import { ImportQueue } from './import/import-queue.ts';
import { concernsSites } from './import/log-import.ts';
import { readAhead } from './query/chart.ts';
import { historyHandlers } from './query/requests.ts';
import { BufferedHistory } from './store/buffered-history.ts';
import { type DecisionRecord, decisionRecordOf } from './store/decisions.ts';
import { RetentionSweep } from './store/retention.ts';
import { entryOf } from './store/telegrams.ts';

/** The longest that a report can stay in force: an onset next week, plus a duration of one day. */
const MAX_REPORT_LIFETIME = 2 * WEEK + DAY;
/** Each sweep adds a line to the system log, so sweeps are spaced out. */
const SWEEP_INTERVAL = HOUR;
const STOPPED: Localized = { ja: '監視を終了しました。', en: 'The monitor stopped.' };

interface Dependencies {
  dataDir: string;
  uploads: Uploads;
  /** The live session. */
  session: AlertSession;
  now(): number;
  sessionConfig(): SessionConfig;
  onChange(): void;
}

/** The history as a running monitor uses it: the live log, the system log, queries, imports and exports. */
export class HistoryService {
  readonly log: BufferedHistory;
  readonly #dependencies: Dependencies;
  readonly #imports: ImportQueue;
  readonly #exports = new Exports((filter) => this.log.history.list(filter));
  #sweep: RetentionSweep | null = null;
  #lastSweep: { at: number; retentionDays: number } | null = null;
  readonly note: SystemLogger = (type, text) => this.log.note({ at: this.#dependencies.now(), type, text });

  constructor(dependencies: Dependencies) {
    const { dataDir, uploads, session, now, sessionConfig } = dependencies;
    this.#dependencies = dependencies;
    this.log = new BufferedHistory(dataDir, now);
    this.#imports = new ImportQueue({
      uploads,
      note: this.note,
      options: () => ({ dataDir, now, sessionConfig: sessionConfig(), fix: session.fix }),
      onChange: () => {
        this.log.flush();
        dependencies.onChange();
      },
    });
    this.note('monitor', { ja: '監視を開始しました。', en: 'The monitor started.' });
    // This only warms the cache. Any error will show again when the history is next used.
    this.log.read(({ sql }) => readAhead(sql)).catch(() => {});
  }

  get handlers() {
    const { session } = this.#dependencies;
    const queries = historyHandlers(this.log, () => session.engine.policy);
    return { ...queries, ...this.#imports.handlers, ...this.#exports.handlers };
  }

  view(): HistoryView {
    return { revision: this.log.revision, imports: this.#imports.view() };
  }

  record(report: AlertReport, prn: number | null, at: number): void {
    this.log.record({ report, prn, at, relevant: concernsSites(report, this.#dependencies.session.engine.policy) });
  }

  /** `outcome` is what the monitor did about it. */
  recordTelegram(telegram: Telegram, raw: RawTelegram, at: number, outcome: Localized | null): void {
    this.log.recordTelegram(entryOf(telegram, raw, at, outcome));
  }

  /** Stores the live engine's decisions. */
  recordEvents(events: readonly AlertEvent[]): void {
    for (const event of events.filter(isReportEvent)) {
      this.#recordDecision(decisionRecordOf(event, this.#dependencies.session.engine.policy));
    }
  }

  /** Corrects the reception times stored during this run, so that the next start sees each report's true age. */
  correctTimes(correction: ClockCorrection): void {
    const memory = this.#dependencies.session.engine.memory.map(({ heard }) => heard);
    const began = timeBeforeThisRun(memory, correction, this.#dependencies.now());
    if (correction.step < 0) this.log.amend({ type: 'cap-times', latest: began, span: LARGEST_ZONE_ERROR });
    for (const { report, provenance, firstAt, lastAt } of memory) {
      if (provenance === 'log') continue;
      const first = provenance === 'live' ? correctedTime(firstAt, correction) : null;
      const last = correctedTime(lastAt, correction);
      this.log.amend({ type: 'retime', report, heardAt: lastAt, firstAt: first, lastAt: last });
    }
  }

  /** Records that the user cleared these reports, so that a restart does not bring them back. */
  recordClearing(reports: readonly AlertReport[]): void {
    const at = this.#dependencies.now();
    for (const report of reports) {
      this.#recordDecision({ at, event: 'end', outcome: 'cleared', report, relevant: false });
      const { ja, en } = localized((language) => headline(report, explain(report), language));
      this.note('monitor', {
        ja: `解除されていない通報を画面から消去しました：${ja}`,
        en: `A warning that was not lifted was cleared from the screen: ${en}`,
      });
    }
  }

  /** The reports that were received live and could still be in force. */
  loggedReports(): LoggedReport[] {
    return this.log.heardAround(this.#dependencies.now(), MAX_REPORT_LIFETIME);
  }

  recordingOf(since: number, until: number): Promise<Recording> {
    // A report first heard before the range may still have been on air in it.
    return recordingOfRange(
      this.#dependencies.dataDir,
      this.log.history.list({ since: since - MAX_REPORT_LIFETIME, until }),
      since,
      until,
    );
  }

  /** Flushes pending writes and deletes expired history. Deleting needs a trusted clock: a fast one could erase all. */
  tick(isClockCertain: boolean): void {
    this.log.flush();
    const { retentionDays } = this.#dependencies.sessionConfig().settings;
    if (retentionDays === null || !isClockCertain) {
      [this.#sweep, this.#lastSweep] = [null, null];
      return;
    }
    const now = this.#dependencies.now();
    if (this.#lastSweep?.retentionDays !== retentionDays || now - this.#lastSweep.at >= SWEEP_INTERVAL) {
      this.#sweep = new RetentionSweep(now - retentionDays * DAY);
      this.#lastSweep = { at: now, retentionDays };
    }
    if (this.#sweep && !this.log.sweep(this.#sweep, now)) this.#sweep = null;
  }

  async close(): Promise<void> {
    await this.#imports.close();
    this.#exports.close();
    this.note('monitor', STOPPED);
    await this.log.settle();
    this.log.close();
  }

  /** Writes what waits and closes the database, without waiting for an import or a recovery. */
  closeNow(): void {
    this.note('monitor', STOPPED);
    this.log.close();
  }

  #recordDecision(decision: DecisionRecord): void {
    this.log.amend({ type: 'decision', ...decision });
  }
}
