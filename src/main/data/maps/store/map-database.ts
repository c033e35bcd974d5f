import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Sql } from '../../../history/store/database.ts';

/** Opens one of our own files, and creates it if need be. */
export function openMapDatabase(file: string, schema: string): Sql {
  mkdirSync(dirname(file), { recursive: true });
  const database = new Sqlite(file);
  try {
    // Waiting for the disk would hold up alerts, and a lost write can be fetched again.
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = NORMAL');
    database.exec(schema);
    return new Sql(database);
  } catch (error) {
    database.close();
    throw error;
  }
}

export function deleteMapDatabase(file: string): void {
  for (const part of [file, `${file}-wal`, `${file}-shm`]) rmSync(part, { force: true });
}

/** One of our own files, which is opened when it is first needed and created when it is first written. */
export class MapDatabase {
  readonly file: string;
  readonly #schema: string;
  #sql: Sql | null = null;

  constructor(file: string, schema: string) {
    this.file = file;
    this.#schema = schema;
  }

  get ifExists(): Sql | null {
    return this.#sql ?? (existsSync(this.file) ? this.writable : null);
  }

  get writable(): Sql {
    this.#sql ??= openMapDatabase(this.file, this.#schema);
    return this.#sql;
  }

  close(): void {
    this.#sql?.database.close();
    this.#sql = null;
  }

  delete(): void {
    this.close();
    deleteMapDatabase(this.file);
  }
}
