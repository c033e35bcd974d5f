import { statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { reasonOf } from '../../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import { Sql } from '../../../history/store/database.ts';
import type { Tile } from './tile.ts';
import { flippedRow } from './tile-store.ts';

/** Reads an SQLite file from the user. Its faults become InputErrors. */
export async function withForeignDatabase<Result>(file: string, work: (sql: Sql) => Promise<Result>): Promise<Result> {
  const database = new Sqlite(file, { readonly: true });
  try {
    database.pragma('trusted_schema = OFF');
    const sql = new Sql(database);
    // SQLite reads the missing end of a last page as zeros, without an error.
    if (statSync(file).size % Number(database.pragma('page_size', { simple: true })) > 0) {
      throw new InputError({ ja: 'ファイルが途中で切れています。', en: 'The file is cut short.' });
    }
    // A recursive view could run for ever, and a query cannot be interrupted.
    if (
      sql.column<string>("SELECT sql FROM sqlite_schema WHERE type = 'view'").some((view) => /\bwith\b/i.test(view))
    ) {
      throw new InputError({
        ja: '読み取れない形式のビューがあります。',
        en: 'It has a view with a WITH clause, which is not read.',
      });
    }
    return await work(sql);
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError) || /^SQLITE_(FULL|IOERR|READONLY|CANTOPEN)/.test(error.code))
      throw error;
    throw new InputError({
      ja: `MBTiles でも書き出した地図でもないか、壊れています（${reasonOf(error).ja}）。`,
      en: `It is damaged, or is neither MBTiles nor an export of maps (${messageOf(error)}).`,
    });
  } finally {
    database.close();
  }
}

export const rowsOf = <Row>({ database }: Sql, query: string, ...values: unknown[]): Iterable<Row> =>
  database.prepare(query).iterate(...values) as Iterable<Row>;

export function* mbtilesIn(sql: Sql): Generator<Tile> {
  // Some tools write rows from the north, against the specification, and say so.
  const hasMetadata = sql.get("SELECT 1 FROM sqlite_schema WHERE name = 'metadata'");
  const isFromNorth = hasMetadata && sql.get("SELECT 1 FROM metadata WHERE name = 'scheme' AND value = 'xyz'");
  const query = 'SELECT zoom_level AS z, tile_column AS x, tile_row AS y, tile_data AS image FROM tiles';
  for (const tile of rowsOf<Tile>(sql, query)) yield isFromNorth ? tile : { ...tile, y: flippedRow(tile.z, tile.y) };
}
