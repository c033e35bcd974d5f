import type { SystemLogRow } from '../../../shared/history-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import type { Fault } from '../../../shared/state.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { LoggedReport } from '../../core/alerts/restore.ts';
import { causeOf, historyFile, isLocked, isUnusable, moveAside, openDatabase, salvageCommand } from './database.ts';
import { History, type Reception } from './history.ts';
import { OpenFiles } from './open-files.ts';
import type { RetentionSweep } from './retention.ts';
import type { NewTelegram } from './telegrams.ts';
import { keepWaitingWrites, takeInWaitingFile, waitingFilesOf } from './waiting-files.ts';
import { applyWrite, type Write } from './writes.ts';

/** About a day of reception from four satellites. Beyond this, repeats are dropped and only new reports are queued. */
const BACKLOG_LIMIT = 100_000;
/** In characters. Beyond this, telegrams are queued without their raw text. */
const WAITING_TEXT_LIMIT = 50_000_000;
/** The wait for another process's lock, kept short because it holds up alerts. */
const LOCK_TIMEOUT_MS = 20;
/** A lock that clears within this many tries is a running import, not a fault. */
const LOCKED_TRIES = 3;
const WRITE_BATCH_SIZE = 50;

const FILE_GONE = {
  ja: '動作中に履歴のファイルが削除または置換されました。',
  en: 'A file of the history was deleted or replaced while the monitor ran.',
};

/** The history for live reception: writes never throw, and are queued until they succeed. */
export class BufferedHistory {
  readonly #dataDir: string;
  readonly #file: string;
  readonly #now: () => number;
  readonly #waitingFiles: string[];
  #history: History | null = null;
  #files: OpenFiles | null = null;
  #recovery: Promise<void> | null = null;
  readonly #backlog: Write[] = [];
  readonly #waiting = new Set<string>();
  #waitingText = 0;
  #failures = 0;
  #problem: Localized | null = null;
  #replacedFault: Fault | null = null;
  #deletedFault: Fault | null = null;
  #dataVersion: unknown;
  #draining: NodeJS.Immediate | undefined;
  #isHolding = false;
  #isClosed = false;
  revision = 0;

  constructor(dataDir: string, now: () => number = Date.now) {
    this.#dataDir = dataDir;
    this.#file = historyFile(dataDir);
    this.#now = now;
    this.#waitingFiles = waitingFilesOf(dataDir);
    this.flush();
  }

  get faults(): Fault[] {
    const text = {
      ja: `履歴を保存できません。通知は続け、保存できるようになり次第書き込みます。（${this.#problem?.ja}）`,
      en: `The history cannot be saved. Alerts go on, and what waits is written as soon as it can be. (${this.#problem?.en})`,
    };
    return [this.#problem === null ? null : { id: 'history', text }, this.#replacedFault, this.#deletedFault].filter(
      (fault) => fault !== null,
    );
  }

  /** Throws if the database cannot be opened. */
  get history(): History {
    if (this.#history) return this.#history;
    if (this.#isClosed) throw new InputError({ ja: '履歴はすでに閉じられています。', en: 'The history is closed.' });
    const database = openDatabase(this.#file, LOCK_TIMEOUT_MS);
    this.#files = new OpenFiles(database, this.#file);
    this.#dataVersion = undefined;
    this.#history = new History(database);
    return this.#history;
  }

  record(reception: Reception): void {
    const { identity } = reception.report;
    if (this.#backlog.length >= BACKLOG_LIMIT && this.#waiting.has(identity)) return;
    this.#waiting.add(identity);
    this.#write({ type: 'reception', ...reception });
  }

  /** Queues a change that does not affect the History screen's lists. */
  amend(change: Extract<Write, { type: 'decision' | 'cap-times' | 'retime' }>): void {
    this.#write(change);
  }

  /** Deferred to a later turn of the event loop, so that the telegram's alert goes out first. */
  recordTelegram(telegram: NewTelegram): void {
    this.#waitingText += telegram.text.length;
    const text = this.#waitingText > WAITING_TEXT_LIMIT ? '' : telegram.text;
    this.#backlog.push({ type: 'telegram', telegram: { ...telegram, text } });
    if (this.#failures > 0) return;
    clearImmediate(this.#draining);
    this.#draining = setImmediate(() => this.flush());
  }

  note(line: Omit<SystemLogRow, 'id'>): void {
    this.#write({ type: 'note', line });
  }

  /** Holds writes until `work` is done, so that its alerts never wait for the disk or a lock. */
  writeAfter(work: () => void): void {
    this.#isHolding = true;
    try {
      work();
    } finally {
      this.#isHolding = false;
      if (this.#backlog.length > 0 && this.#failures === 0) this.flush();
    }
  }

  /** Writes the queue in small batches, and detects writes by other connections. */
  flush(): void {
    clearImmediate(this.#draining);
    if (this.#isClosed) return;
    try {
      this.#checkFiles();
      if (this.#recovery) return;
      const { history } = this;
      this.#takeInWaitingFiles(history);
      const writes = this.#backlog.slice(0, WRITE_BATCH_SIZE);
      const changes =
        writes.length > 0 ? history.sql.write(() => writes.map((write) => applyWrite(history, write))) : [];
      this.#backlog.splice(0, writes.length);
      const dataVersion = history.sql.number('PRAGMA data_version');
      if (changes.includes(true) || dataVersion !== this.#dataVersion) this.revision++;
      this.#dataVersion = dataVersion;
      this.#failures = 0;
      if (this.#backlog.length > 0) this.#draining = setImmediate(() => this.flush());
      else {
        this.#problem = null;
        this.#waiting.clear();
        this.#waitingText = 0;
      }
    } catch (error) {
      if (this.#replaceIfUnusable(error)) this.flush();
      else if (++this.#failures >= LOCKED_TRIES || !isLocked(error)) this.#problem = reasonOf(error);
    }
  }

  /** Runs a query, which may throw. A corrupt database is replaced, as it is on a failed write. */
  async read<Result>(work: (history: History) => Result | Promise<Result>): Promise<Result> {
    try {
      return await work(this.history);
    } catch (error) {
      if (!this.#replaceIfUnusable(error)) throw error;
      throw new InputError({
        ja: `履歴が壊れていたため、退避しました（${reasonOf(causeOf(error)).ja}）。`,
        en: `The history is damaged, and has been kept aside: ${messageOf(causeOf(error))}`,
      });
    }
  }

  heardAround(now: number, reach: number): LoggedReport[] {
    this.flush();
    return this.#tryRun((history) => history.heardLiveAround(now, reach)) ?? [];
  }

  /** Deletes one page. False once the sweep is done. */
  sweep(sweep: RetentionSweep, now: number): boolean {
    const hasDeleted =
      this.#failures === 0 && !this.#recovery ? this.#tryRun(({ sql }) => sweep.deletePage(sql, now)) : undefined;
    if (hasDeleted) this.revision++;
    return hasDeleted !== false;
  }

  /** Resolves once a deleted history has been recovered, which `close` would cut short. */
  async settle(): Promise<void> {
    this.flush();
    await this.#recovery;
  }

  /** What cannot be written is kept in a file for the next start. */
  close(): void {
    if (this.#isClosed) return;
    do this.flush();
    while (this.#backlog.length > 0 && this.#failures < LOCKED_TRIES && !this.#recovery);
    this.#isClosed = true;
    clearImmediate(this.#draining);
    this.#closeHistory();
    if (this.#backlog.length === 0) return;
    keepWaitingWrites(
      this.#dataDir,
      this.#backlog,
      this.#problem ?? { ja: 'ファイルが削除されました', en: 'its file was deleted' },
      this.#now(),
    );
  }

  #write(write: Write): void {
    this.#backlog.push(write);
    if (this.#failures === 0 && !this.#isHolding) this.flush();
  }

  /** What an earlier run could not write comes first, because it is older. */
  #takeInWaitingFiles(history: History): void {
    for (const file of [...this.#waitingFiles]) {
      takeInWaitingFile(history, file, this.#now());
      this.#waitingFiles.shift();
      this.revision++;
    }
  }

  /** Starts a recovery if the open database is no longer the file in the data folder. Writes wait until it ends. */
  #checkFiles(): void {
    const files = this.#files;
    if (!files || !(files.isDatabaseGone || files.isLogGone)) return;
    this.#files = null;
    this.#backlog.push({ type: 'note', line: { at: this.#now(), type: 'monitor', text: FILE_GONE } });
    if (!files.isDatabaseGone) {
      // Closing moves the deleted log's content into the database.
      this.#closeHistory();
      return;
    }
    this.#recovery = files.recover().then((text) => {
      this.#deletedFault = { id: 'history-deleted', text };
      [this.#history, this.#recovery] = [null, null];
      this.flush();
    });
  }

  #closeHistory(): void {
    this.#history?.close();
    [this.#history, this.#files] = [null, null];
  }

  #tryRun<Result>(work: (history: History) => Result): Result | undefined {
    try {
      return work(this.history);
    } catch (error) {
      if (!this.#replaceIfUnusable(error) && !isLocked(error)) this.#problem = reasonOf(error);
      return undefined;
    }
  }

  /** Replaces a corrupt database, at most once per run: a failing disk must not fill up with corrupt copies. */
  #replaceIfUnusable(error: unknown): boolean {
    if (!isUnusable(error) || this.#replacedFault || this.#recovery) return false;
    try {
      this.#closeHistory();
      const [folder, cause] = [moveAside(this.#file), reasonOf(causeOf(error))];
      const command = salvageCommand(this.#file, folder);
      const text = {
        ja: `これまでの履歴を読めないため ${folder} に退避し、新しい履歴を始めました（${cause.ja}）。読める部分は次のコマンドで救出できます: ${command}`,
        en: `The history could not be read. It is kept in ${folder}, and a new one has been begun (${cause.en}). To add what can still be read, run: ${command}`,
      };
      this.#replacedFault = { id: 'history-kept', text };
      return true;
    } catch {
      return false;
    }
  }
}
