import type { SystemLogRow } from '../../../shared/history-api.ts';
import type { Fault } from '../../../shared/state.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { LoggedReport } from '../../core/alerts/restore.ts';
import { historyFile, isLocked, isUnusable, moveAside, openDatabase } from './database.ts';
import { History, type Reception } from './history.ts';
import type { RetentionSweep } from './retention.ts';
import { addToSystemLog } from './system-log.ts';
import { addTelegram, type NewTelegram } from './telegrams.ts';

/** About a day of reception from four satellites. Beyond this, repeats are dropped and only new reports are queued. */
const BACKLOG_LIMIT = 100_000;
/** In characters. Beyond this, telegrams are queued without their raw text. */
const WAITING_TEXT_LIMIT = 50_000_000;
/** The wait for another process's lock, kept short because it holds up alerts. */
const LOCK_TIMEOUT_MS = 20;
/** A lock that clears within this many tries is a running import, not a fault. */
const LOCKED_TRIES = 3;
const WRITE_BATCH_SIZE = 50;

/** Returns true if the write changes what the History screen lists. */
type Write = (history: History) => boolean;

/** The history for live reception: writes never throw, and are queued until they succeed. */
export class BufferedHistory {
  readonly #file: string;
  #history: History | null = null;
  readonly #backlog: Write[] = [];
  readonly #waiting = new Set<string>();
  #waitingText = 0;
  #failures = 0;
  #problem: string | null = null;
  #replacedFault: Fault | null = null;
  #dataVersion: unknown;
  #draining: NodeJS.Immediate | undefined;
  #isHolding = false;
  revision = 0;

  constructor(dataDir: string) {
    this.#file = historyFile(dataDir);
    this.flush();
  }

  get faults(): Fault[] {
    const text = {
      ja: `履歴を保存できません。通知は続け、保存できるようになり次第書き込みます。（${this.#problem}）`,
      en: `The history cannot be saved. Alerts go on, and what waits is written as soon as it can be. (${this.#problem})`,
    };
    return [this.#problem === null ? null : { id: 'history', text }, this.#replacedFault].filter(
      (fault) => fault !== null,
    );
  }

  /** Throws if the database cannot be opened. */
  get history(): History {
    this.#history ??= new History(openDatabase(this.#file, LOCK_TIMEOUT_MS));
    return this.#history;
  }

  record(reception: Reception): void {
    const { identity } = reception.report;
    if (this.#backlog.length >= BACKLOG_LIMIT && this.#waiting.has(identity)) return;
    this.#waiting.add(identity);
    this.#write((history) => history.record(reception));
  }

  /** Queues a change that does not affect the History screen's lists. */
  amend(change: (history: History) => void): void {
    this.#write((history) => {
      change(history);
      return false;
    });
  }

  /** Deferred to a later turn of the event loop, so that the telegram's alert goes out first. */
  recordTelegram(telegram: NewTelegram): void {
    this.#waitingText += telegram.text.length;
    this.#queueTelegram(this.#waitingText > WAITING_TEXT_LIMIT ? { ...telegram, text: '' } : telegram);
    if (this.#failures > 0) return;
    clearImmediate(this.#draining);
    this.#draining = setImmediate(() => this.flush());
  }

  note(line: Omit<SystemLogRow, 'id'>): void {
    this.#write(({ sql }) => {
      addToSystemLog(sql, line);
      return true;
    });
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
    try {
      const { history } = this;
      const writes = this.#backlog.slice(0, WRITE_BATCH_SIZE);
      const changes = writes.length > 0 ? history.sql.write(() => writes.map((write) => write(history))) : [];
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
      else if (++this.#failures >= LOCKED_TRIES || !isLocked(error)) this.#problem = messageOf(error);
    }
  }

  /** Runs a query, which may throw. A corrupt database is replaced, as it is on a failed write. */
  async read<Result>(work: (history: History) => Result | Promise<Result>): Promise<Result> {
    try {
      return await work(this.history);
    } catch (error) {
      if (!this.#replaceIfUnusable(error)) throw error;
      throw new InputError(`The history is damaged, and has been kept aside: ${messageOf(error)}`);
    }
  }

  heardAround(now: number, reach: number): LoggedReport[] {
    this.flush();
    return this.#tryRun((history) => history.heardLiveAround(now, reach)) ?? [];
  }

  /** Deletes one page. False once the sweep is done. */
  sweep(sweep: RetentionSweep, now: number): boolean {
    const hasDeleted = this.#failures === 0 ? this.#tryRun(({ sql }) => sweep.deletePage(sql, now)) : undefined;
    if (hasDeleted) this.revision++;
    return hasDeleted !== false;
  }

  close(): void {
    do this.flush();
    while (this.#backlog.length > 0 && this.#failures < LOCKED_TRIES);
    this.#history?.close();
  }

  #write(write: Write): void {
    this.#backlog.push(write);
    if (this.#failures === 0 && !this.#isHolding) this.flush();
  }

  #queueTelegram(telegram: NewTelegram): void {
    this.#backlog.push(({ sql }) => {
      addTelegram(sql, telegram);
      return true;
    });
  }

  #tryRun<Result>(work: (history: History) => Result): Result | undefined {
    try {
      return work(this.history);
    } catch (error) {
      if (!this.#replaceIfUnusable(error) && !isLocked(error)) this.#problem = messageOf(error);
      return undefined;
    }
  }

  /** Replaces a corrupt database, at most once per run: a failing disk must not fill up with corrupt copies. */
  #replaceIfUnusable(error: unknown): boolean {
    if (!isUnusable(error) || this.#replacedFault) return false;
    try {
      this.#history?.close();
      this.#history = null;
      const [folder, cause] = [moveAside(this.#file), messageOf(error)];
      const text = {
        ja: `これまでの履歴を読めないため ${folder} に退避し、新しい履歴を始めました。（${cause}）`,
        en: `The history could not be read. It is kept in ${folder}, and a new one has been begun. (${cause})`,
      };
      this.#replacedFault = { id: 'history-kept', text };
      return true;
    } catch {
      return false;
    }
  }
}
