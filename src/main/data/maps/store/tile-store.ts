import { join } from 'node:path';
import type { TileLayer } from '../../../../shared/maps-api.ts';
import { ancestorOf, type TileAddress } from '../../../core/geo/places/tiles.ts';
import { MapDatabase } from './map-database.ts';
import type { Tile } from './tile.ts';

/** Beyond this, an enlarged tile is too blurred to be of use. */
const MOST_LEVELS_UP = 5;
const PAGE_TILES = 20;

/** MBTiles 1.3. The view `tiles` leaves out the addresses that are known to have no tile. */
const schemaOf = (layer: TileLayer): string => `
  CREATE TABLE IF NOT EXISTS metadata (name TEXT PRIMARY KEY, value TEXT);
  INSERT OR IGNORE INTO metadata VALUES ('name', '${layer}'), ('format', 'png');
  CREATE TABLE IF NOT EXISTS saved (
    zoom_level INTEGER, tile_column INTEGER, tile_row INTEGER, tile_data BLOB,
    UNIQUE (zoom_level, tile_column, tile_row));
  CREATE VIEW IF NOT EXISTS tiles AS SELECT * FROM saved WHERE tile_data IS NOT NULL;`;

const AT = 'zoom_level = ? AND tile_column = ? AND tile_row = ?';

/** MBTiles counts rows from the south. The conversion is the same in both directions. */
export const flippedRow = (z: number, row: number): number => 2 ** z - 1 - row;
const keyOf = ({ z, x, y }: TileAddress): number[] => [z, x, flippedRow(z, y)];

/** The saved tiles of one layer. */
export class TileStore {
  readonly database: MapDatabase;

  constructor(folder: string, layer: TileLayer) {
    this.database = new MapDatabase(join(folder, `${layer}.mbtiles`), schemaOf(layer));
  }

  /** Blanks alone do not count: a wrong address gives the same, and a blank hazard map reads as safety. */
  get isEmpty(): boolean {
    return !this.database.ifExists?.get('SELECT 1 FROM tiles LIMIT 1');
  }

  has(tile: TileAddress): boolean {
    return Boolean(this.database.ifExists?.get(`SELECT 1 FROM saved WHERE ${AT}`, keyOf(tile)));
  }

  /** The tile itself, or else the finest one saved above it. */
  find(tile: TileAddress): { image: Tile['image']; levelsUp: number } | null {
    const sql = this.database.ifExists;
    for (let levelsUp = 0; sql && levelsUp <= Math.min(tile.z, MOST_LEVELS_UP); levelsUp++) {
      const row = sql.get<Pick<Tile, 'image'>>(
        `SELECT tile_data AS image FROM saved WHERE ${AT}`,
        keyOf(ancestorOf(tile, levelsUp)),
      );
      if (row) return { ...row, levelsUp };
    }
    return null;
  }

  put(tiles: readonly Tile[]): void {
    const sql = this.database.writable;
    sql.write(() => {
      for (const tile of tiles) {
        // A blank never takes the place of a picture.
        sql.run(
          `INSERT OR ${tile.image ? 'REPLACE' : 'IGNORE'} INTO saved VALUES (?, ?, ?, ?)`,
          ...keyOf(tile),
          tile.image,
        );
      }
    });
  }

  forgetBlanks(): void {
    this.database.writable.run('DELETE FROM saved WHERE tile_data IS NULL');
  }

  /** Read by pages, because an open cursor would keep the map from reading tiles meanwhile. */
  *all(): Generator<Tile> {
    const sql = this.database.ifExists;
    for (let after: number | undefined = 0; sql && after !== undefined; ) {
      const page: (Tile & { id: number })[] = sql.all(
        `SELECT rowid AS id, zoom_level AS z, tile_column AS x, tile_row AS y, tile_data AS image
         FROM saved WHERE rowid > ? ORDER BY rowid LIMIT ${PAGE_TILES}`,
        after,
      );
      for (const { z, x, y, image } of page) yield { z, x, y: flippedRow(z, y), image };
      after = page.at(-1)?.id;
    }
  }
}
