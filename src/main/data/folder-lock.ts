import { mkdirSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Fault } from '../../shared/state.ts';
import { InputError } from '../base/errors.ts';
import { identityOf } from '../base/file-identity.ts';

const hasCode = (error: unknown, code: string): boolean =>
  error instanceof Sqlite.SqliteError && error.code.startsWith(code);

/** An open transaction on an empty database holds a system lock, which ends with the process. It writes nothing. */
function lockFile(file: string): Sqlite.Database {
  mkdirSync(dirname(file), { recursive: true });
  const database = new Sqlite(file, { timeout: 0 });
  try {
    return database.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
  } catch (error) {
    database.close();
    if (!hasCode(error, 'SQLITE_NOTADB')) throw error;
    truncateSync(file);
    return lockFile(file);
  }
}

/** Allows one running monitor for each data folder. A folder that cannot be locked is used without the lock. */
export class FolderLock {
  readonly #dataDir: string;
  readonly #file: string;
  #held: { database: Sqlite.Database; identity: string | null } | null = null;
  #isTakenByAnother = false;

  /** Throws an InputError if another monitor has the folder. */
  constructor(dataDir: string) {
    this.#dataDir = dataDir;
    this.#file = join(dataDir, 'monitor.lock');
    this.renew();
    if (!this.#isTakenByAnother) return;
    throw new InputError({
      ja: `データフォルダー ${dataDir} では、すでに QZSS Monitor が動作しています。先に終了するか、--data-dir で別のフォルダーを指定してください。`,
      en: `QZSS Monitor is already running on ${dataDir}. Stop it first, or give another folder with --data-dir.`,
    });
  }

  get fault(): Fault | null {
    if (!this.#isTakenByAnother) return null;
    const text = {
      ja: `別の QZSS Monitor も ${this.#dataDir} を使っています。どちらかを終了してください。`,
      en: `Another QZSS Monitor is using ${this.#dataDir} too. Stop one of them.`,
    };
    return { id: 'folder-lock', text };
  }

  /** Takes the lock if it is not held, as when its file was deleted or the folder could not be written. */
  renew(): void {
    if (this.#held && this.#held.identity === identityOf(this.#file)) return;
    this.release();
    try {
      this.#held = { database: lockFile(this.#file), identity: identityOf(this.#file) };
      this.#isTakenByAnother = false;
    } catch (error) {
      this.#isTakenByAnother = hasCode(error, 'SQLITE_BUSY');
    }
  }

  /** The file stays: deleting it would let two later monitors lock different files. */
  release(): void {
    this.#held?.database.close();
    this.#held = null;
  }
}
