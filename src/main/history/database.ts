import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError, messageOf } from '../input-error.ts';
import { MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

export const historyFile = (dataDir: string): string => join(dataDir, 'history.sqlite');

function migrate(database: Database): void {
  const version = (): number => Number(database.pragma('user_version', { simple: true }));
  if (version() > MIGRATIONS.length) {
    throw new Error(
      `it was written by a newer QZSS Monitor (format ${version()}; this one reads ${MIGRATIONS.length})`,
    );
  }
  if (version() === MIGRATIONS.length) return;
  database
    .transaction(() => {
      // Read again under the lock: another process may have just done the work.
      for (const migration of MIGRATIONS.slice(version())) database.exec(migration);
      database.pragma(`user_version = ${MIGRATIONS.length}`);
    })
    .immediate();
}

/** Opens the history, creating or upgrading it. A file that cannot be read is left as it is. */
export function openDatabase(file: string): Database {
  let database: Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    database = new Sqlite(file);
    migrate(database);
    // With a write-ahead log a commit survives the death of the process without waiting for the disk.
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = NORMAL');
    database.pragma('foreign_keys = ON');
    return database;
  } catch (error) {
    database?.close();
    throw new InputError(`Cannot open the history ${file}: ${messageOf(error)}.`, { cause: error });
  }
}
