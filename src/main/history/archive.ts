import type { Finding } from '../../shared/health-api.ts';
import type { HistoryFilter, HistoryView } from '../../shared/history-api.ts';
import type { Localized } from '../../shared/language.ts';
import type { RawTelegram } from '../../shared/telegram-api.ts';
import { DAY, MINUTE, WEEK } from '../../shared/time.ts';
import type { Remembered } from '../alerts/engine.ts';
import type { AlertEvent } from '../alerts/events.ts';
import type { AlertReport } from '../alerts/heard.ts';
import type { Telegram } from '../jma/telegram/telegram.ts';
import type { Recording } from '../logs/recording.ts';
import type { Uploads } from '../monitoring/uploads.ts';
import type { Conditions, Watch } from '../monitoring/watch.ts';
import { recordingOfRange } from '../recordings/range.ts';
import { readAhead } from './chart.ts';
import { Chronicle } from './chronicle.ts';
import { verdictOf } from './decisions.ts';
import { checkDatabase } from './diagnosis.ts';
import { Exports } from './export/exports.ts';
import type { StoredReport } from './history.ts';
import { concernsSites } from './import.ts';
import { Imports } from './imports.ts';
import { LiveLog } from './live-log.ts';
import { historyHandlers } from './requests.ts';
import type { Note } from './system-log.ts';
import { entryOf } from './telegrams.ts';

/** Nothing heard longer ago is still in force: an onset next week, and a day's duration from then. */
const LONGEST_LIFE = 2 * WEEK + DAY;
/** Some receivers never tell the time. */
const CLOCK_PATIENCE = 15 * MINUTE;

interface Surroundings {
  dataDir: string;
  uploads: Uploads;
  /** The live one. */
  watch: Watch;
  now(): number;
  conditions(): Conditions;
  onChange(): void;
}

/** The history as a running monitor uses it: the live log, the system log, queries, imports and exports. */
export class Archive {
  readonly #around: Surroundings;
  readonly #log: LiveLog;
  readonly #imports: Imports;
  readonly #exports = new Exports((filter) => this.list(filter));
  readonly #openedAt = performance.now();
  readonly note: Note = (type, text) => this.#log.note({ at: this.#around.now(), type, text });
  readonly chronicle = new Chronicle(this.note);

  constructor(around: Surroundings) {
    const { dataDir, uploads, watch, now, conditions } = around;
    this.#around = around;
    this.#log = new LiveLog(dataDir);
    this.#imports = new Imports({
      uploads,
      note: this.note,
      options: () => ({ dataDir, now, conditions: conditions(), fix: watch.fix }),
      onChange: () => {
        this.#log.flush();
        around.onChange();
      },
    });
    this.note('monitor', { ja: '監視を開始しました。', en: 'The monitor started.' });
    // Only saves time: whatever is wrong will show again when the history is next used.
    this.#log.read(({ sql }) => readAhead(sql)).catch(() => {});
  }

  get handlers() {
    const { watch } = this.#around;
    const queries = historyHandlers(this.#log, () => ({ policy: watch.engine.policy, boundaries: watch.boundaries }));
    return { ...queries, ...this.#imports.handlers, ...this.#exports.handlers };
  }

  get faults() {
    return this.#log.faults;
  }

  check(): Promise<Finding> {
    return checkDatabase(this.#log);
  }

  view(): HistoryView {
    return { revision: this.#log.revision, imports: this.#imports.view() };
  }

  writeAfter(work: () => void): void {
    this.#log.writeAfter(work);
  }

  record(report: AlertReport, prn: number | null, at: number): void {
    this.#log.record({ report, prn, at, relevant: concernsSites(report, this.#around.watch.engine.policy) });
  }

  /** `outcome` is what the monitor did about it. */
  recordTelegram(telegram: Telegram, raw: RawTelegram, at: number, outcome: Localized | null): void {
    this.#log.recordTelegram(entryOf(telegram, raw, at, outcome));
  }

  /** Keeps what the live engine did. */
  decide(events: readonly AlertEvent[]): void {
    for (const event of events) {
      this.#log.decide(verdictOf(event, this.#around.watch.engine.policy));
      this.chronicle.heard(event);
    }
  }

  list(filter: HistoryFilter): Iterable<StoredReport> {
    return this.#log.history.list(filter);
  }

  /** What was heard live and could still be in force. */
  remembered(): Remembered[] {
    return this.#log.heardAround(this.#around.now(), LONGEST_LIFE);
  }

  recordingOf(since: number, until: number): Promise<Recording> {
    // A report first heard before the range may still have been on air in it.
    return recordingOfRange(this.#around.dataDir, this.list({ since: since - LONGEST_LIFE, until }), since, until);
  }

  /** Writes what waits, and deletes what is past the retention. */
  tidy(hasGnssTime: boolean): void {
    this.#log.flush();
    const { retentionDays, sources } = this.#around.conditions().settings;
    // A computer's clock that is set far ahead must not empty the history, so the satellites' time is awaited.
    const mayForget = hasGnssTime || sources.length === 0 || performance.now() - this.#openedAt > CLOCK_PATIENCE;
    if (retentionDays !== null && mayForget) this.#log.forgetBefore(this.#around.now() - retentionDays * DAY);
  }

  async close(): Promise<void> {
    await this.#imports.close();
    this.#exports.close();
    this.note('monitor', { ja: '監視を終了しました。', en: 'The monitor stopped.' });
    this.#log.close();
  }
}
