import type { Fault } from '../../shared/state.ts';
import { messageOf } from '../input-error.ts';
import { historyFile, openDatabase } from './database.ts';
import { History, type Reception, type StoredReport } from './history.ts';

/** About a day of reception from four satellites. */
const BACKLOG_LIMIT = 100_000;
/** The wait for another process's lock, kept short because it holds up alerts. */
const LOCK_PATIENCE_MS = 20;

/** The history as live reception needs it: it never throws, and what cannot be written waits until it can. */
export class LiveLog {
  readonly #file: string;
  #history: History | null = null;
  readonly #backlog: Reception[] = [];
  #problem: string | null = null;

  constructor(dataDir: string) {
    this.#file = historyFile(dataDir);
    this.flush();
  }

  get fault(): Fault | null {
    if (this.#problem === null) return null;
    return {
      id: 'history',
      text: {
        ja: `履歴を保存できません。通知は続けます。（${this.#problem}）`,
        en: `The history cannot be saved. Alerts go on. (${this.#problem})`,
      },
    };
  }

  record(reception: Reception): void {
    if (this.#backlog.length < BACKLOG_LIMIT) this.#backlog.push(reception);
    if (this.#problem === null) this.flush();
  }

  /** Writes whatever waits. */
  flush(): void {
    let written = 0;
    this.#attempt((history) => {
      for (const reception of this.#backlog) {
        history.record(reception);
        written++;
      }
    });
    this.#backlog.splice(0, written);
  }

  since(at: number): StoredReport[] {
    return this.#attempt((history) => [...history.list({ since: at })]) ?? [];
  }

  close(): void {
    this.flush();
    this.#history?.close();
  }

  #attempt<Result>(work: (history: History) => Result): Result | undefined {
    try {
      if (!this.#history) {
        const database = openDatabase(this.#file);
        database.pragma(`busy_timeout = ${LOCK_PATIENCE_MS}`);
        this.#history = new History(database);
      }
      const result = work(this.#history);
      this.#problem = null;
      return result;
    } catch (error) {
      this.#problem = messageOf(error);
      return undefined;
    }
  }
}
