import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { LocalizedError, reasonOf } from '../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { APPLICATION_ID, MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

export const historyFile = (dataDir: string): string => join(dataDir, 'history.sqlite');

class ForeignFormat extends LocalizedError {}

export const KEPT_PREFIX = 'history-kept-';

/** The command that salvages the history `file`, or adds the history kept at `kept` to it. */
export const salvageCommand = (file: string, kept?: string): string =>
  `qzss-monitor history salvage ${kept === undefined ? '' : `"${kept}" `}--data-dir "${dirname(file)}"`;

export class DamagedHistory extends InputError {
  constructor(file: string, cause: unknown) {
    const [reason, command] = [reasonOf(cause), salvageCommand(file)];
    const text = {
      ja: `履歴 ${file} が壊れています（${reason.ja}）。読める部分は ${command} で救出できます`,
      en: `The history ${file} is damaged (${reason.en}). Run ${command} to save what can be read`,
    };
    super(text, { cause });
  }
}

/** The error that SQLite or the system gave, without our explanations. */
export const causeOf = (error: unknown): unknown =>
  error instanceof InputError && error.cause !== undefined ? causeOf(error.cause) : error;

function hasCode(error: unknown, pattern: RegExp): boolean {
  const cause = causeOf(error);
  return cause instanceof Sqlite.SqliteError && pattern.test(cause.code);
}

export const isLocked = (error: unknown): boolean => hasCode(error, /^SQLITE_BUSY/);

export const isDatabaseError = (error: unknown): boolean => hasCode(error, /^SQLITE_/);

const isCorrupt = (error: unknown): boolean => hasCode(error, /^SQLITE_(CORRUPT|NOTADB)/);

/** Null unless the error shows that the file is corrupt. */
export const damageIn = (file: string, error: unknown): DamagedHistory | null =>
  isCorrupt(error) ? new DamagedHistory(file, causeOf(error)) : null;

/** The file is corrupt or in an unsupported format, so retrying cannot help. */
export const isUnusable = (error: unknown): boolean => causeOf(error) instanceof ForeignFormat || isCorrupt(error);

const formatOf = (database: Database): number => Number(database.pragma('user_version', { simple: true }));

/** Opens the file read-only, because a writable connection checkpoints the write-ahead log into it on closing. */
function checkFormat(file: string, timeout: number): void {
  const database = new Sqlite(file, { readonly: true, timeout });
  try {
    const format = formatOf(database);
    if (format > MIGRATIONS.length) {
      throw new ForeignFormat({
        ja: `新しい版の QZSS Monitor で書かれています（形式 ${format}。この版が読めるのは ${MIGRATIONS.length} まで）`,
        en: `it was written by a newer QZSS Monitor (format ${format}; this one reads ${MIGRATIONS.length})`,
      });
    }
    const isEmpty = database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
    if (!isEmpty && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw new ForeignFormat({ ja: '別の種類のデータベースです', en: 'it is a database of some other kind' });
    }
    // Catch obvious corruption before a migration writes to the file. A full check would slow start-up.
    if (!isEmpty) database.prepare('SELECT * FROM reports LIMIT 1').get();
  } catch (error) {
    // Only a writable connection can roll back a journal left by a crash.
    if (!hasCode(error, /^SQLITE_READONLY/)) throw error;
  } finally {
    database.close();
  }
}

function migrate(database: Database): void {
  if (formatOf(database) >= MIGRATIONS.length) return;
  database
    .transaction(() => {
      // Read again under the lock: another process may have just done the work.
      for (const migration of MIGRATIONS.slice(formatOf(database))) database.exec(migration);
      database.pragma(`user_version = ${MIGRATIONS.length}`);
    })
    .immediate();
}

/** Opens the history, creating or upgrading it. A file that cannot be read is left as it is. */
export function openDatabase(file: string, lockTimeoutMs = 5000): Database {
  let database: Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    if (existsSync(file)) checkFormat(file, lockTimeoutMs);
    database = new Sqlite(file, { timeout: lockTimeoutMs });
    // With a write-ahead log, a commit survives a process crash without waiting for the disk.
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = NORMAL');
    migrate(database);
    database.pragma('foreign_keys = ON');
    return database;
  } catch (error) {
    database?.close();
    throw (
      damageIn(file, error) ??
      new InputError(
        {
          ja: `履歴 ${file} を開けません。${reasonOf(error).ja}。`,
          en: `Cannot open the history ${file}: ${messageOf(error)}.`,
        },
        { cause: error },
      )
    );
  }
}

/** A database in a temporary file, which goes when it is closed. */
export const openScratchDatabase = (): Database => new Sqlite('');

export const newKeptFolder = (file: string): string => mkdtempSync(join(dirname(file), KEPT_PREFIX));

/** Moves a database and its write-ahead log into a new folder beside it, and returns that folder. */
export function moveAside(file: string): string {
  const folder = newKeptFolder(file);
  for (const part of [`${file}-wal`, `${file}-shm`, file]) {
    if (existsSync(part)) renameSync(part, join(folder, basename(part)));
  }
  return folder;
}

/** A connection that prepares each statement once. */
export class Sql {
  readonly database: Database;
  readonly #statements = new Map<string, Sqlite.Statement>();
  #deferred: (() => void)[] | null = null;

  constructor(database: Database) {
    this.database = database;
  }

  run(source: string, ...values: unknown[]): number {
    return this.#explained(() => this.#prepared(source).run(...values).changes);
  }

  get<Row>(source: string, ...values: unknown[]): Row | undefined {
    return this.#explained(() => this.#prepared(source).get(...values)) as Row | undefined;
  }

  all<Row>(source: string, ...values: unknown[]): Row[] {
    return this.#explained(() => this.#prepared(source).all(...values)) as Row[];
  }

  /** The first column of every row. */
  column<Value>(source: string, ...values: unknown[]): Value[] {
    return this.#explained(() => this.#prepared(source, true).all(...values)) as Value[];
  }

  /** The first column of the first row, or null. */
  number(source: string, ...values: unknown[]): number | null {
    return Object.values(this.get<Record<string, number | null>>(source, ...values) ?? {})[0] ?? null;
  }

  /** Runs `work` in a transaction. A nested call joins the outer transaction. */
  write<Result>(work: () => Result): Result {
    if (this.database.inTransaction) return work();
    const deferred: (() => void)[] = [];
    this.#deferred = deferred;
    try {
      return this.database
        .transaction(() => {
          const result = work();
          for (const step of deferred) step();
          return result;
        })
        .immediate();
    } catch (error) {
      throw this.#explain(error);
    } finally {
      this.#deferred = null;
    }
  }

  /** Defers a statement to the end of the current transaction. Deferred statements run in order. */
  runLast(source: string, ...values: unknown[]): void {
    const step = (): void => void this.run(source, ...values);
    if (this.#deferred) this.#deferred.push(step);
    else step();
  }

  #explained<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw this.#explain(error);
    }
  }

  /** Other databases use this class too, and only a history can be salvaged. */
  #explain(error: unknown): unknown {
    const { name } = this.database;
    return (name === historyFile(dirname(name)) && damageIn(name, error)) || error;
  }

  #prepared(source: string, isColumn = false): Sqlite.Statement {
    const statement = this.#statements.get(source) ?? this.database.prepare(source);
    this.#statements.set(source, statement);
    return statement.reader ? statement.pluck(isColumn) : statement;
  }
}
