import { z } from 'zod';
import { BOUNDARY_SETS, type BoundarySet } from '../../../../shared/boundary-api.ts';
import { TILE_LAYERS, type TileLayer } from '../../../../shared/maps-api.ts';
import { InputError } from '../../../base/errors.ts';
import type { Sql } from '../../../history/store/database.ts';
import { inBatches } from './batches.ts';
import { rowsOf } from './foreign-database.ts';
import { openMapDatabase } from './map-database.ts';
import { insertPlaces, type ListedPlace, PLACES_TABLE } from './place-store.ts';
import type { Tile } from './tile.ts';

// The one file that carries all detailed maps to another monitor. docs/reference/file-formats.md describes it.

/** "QZMP". */
const APPLICATION_ID = 0x515a4d50;
const FORMAT = 1;
const SCHEMA = `
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT};
  CREATE TABLE about (placesSavedAt INTEGER);
  CREATE TABLE boundaries (boundary_set TEXT, json TEXT);
  CREATE TABLE layer_tiles (layer TEXT, z INTEGER, x INTEGER, y INTEGER, image BLOB);
  CREATE INDEX layer_tiles_by_layer ON layer_tiles (layer);
  ${PLACES_TABLE}`;

export interface Bundle {
  /** Each set as it is stored in the data folder. */
  boundaries: Iterable<{ set: BoundarySet; json: string }>;
  tilesOf(layer: TileLayer): Iterable<Tile>;
  places: Iterable<ListedPlace>;
  placesSavedAt: number | null;
}

export async function writeBundle(file: string, { boundaries, tilesOf, places, placesSavedAt }: Bundle): Promise<void> {
  const sql = openMapDatabase(file, SCHEMA);
  try {
    sql.run('INSERT INTO about VALUES (?)', placesSavedAt);
    for await (const batch of inBatches(boundaries)) {
      for (const { set, json } of batch) sql.run('INSERT INTO boundaries VALUES (?, ?)', set, json);
    }
    for (const layer of TILE_LAYERS) {
      for await (const batch of inBatches(tilesOf(layer))) {
        sql.write(() => {
          for (const { z, x, y, image } of batch)
            sql.run('INSERT INTO layer_tiles VALUES (?, ?, ?, ?, ?)', layer, z, x, y, image);
        });
      }
    }
    for await (const batch of inBatches(places)) insertPlaces(sql, batch);
    // So that the file is whole without a log beside it.
    sql.database.pragma('journal_mode = DELETE');
  } finally {
    sql.database.close();
  }
}

const boundariesSchema = z.object({ set: z.enum(BOUNDARY_SETS), json: z.string() });
const placeSchema = z.object({
  municipality: z.int(),
  name: z.string().max(1000),
  address: z.string().max(1000),
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  hazards: z.int(),
});

function* checkedRows<Row>(sql: Sql, query: string, schema: z.ZodType<Row>): Generator<Row> {
  for (const row of rowsOf(sql, query)) {
    const { data } = schema.safeParse(row);
    if (!data) throw new InputError({ ja: '書き出した地図が壊れています。', en: 'The export of maps is damaged.' });
    yield data;
  }
}

/** Null if the database is of another kind. */
export function bundleIn(sql: Sql): Bundle | null {
  if (sql.database.pragma('application_id', { simple: true }) !== APPLICATION_ID) return null;
  if (sql.database.pragma('user_version', { simple: true }) !== FORMAT) {
    throw new InputError({
      ja: '新しい QZSS Monitor で書き出したファイルです。',
      en: 'It was exported by a newer QZSS Monitor.',
    });
  }
  return {
    placesSavedAt: z.int().min(0).max(8e12).safeParse(sql.number('SELECT placesSavedAt FROM about')).data ?? null,
    boundaries: checkedRows(sql, 'SELECT boundary_set AS "set", json FROM boundaries', boundariesSchema),
    tilesOf: (layer) => rowsOf<Tile>(sql, 'SELECT z, x, y, image FROM layer_tiles WHERE layer = ?', layer),
    places: checkedRows(sql, 'SELECT * FROM places', placeSchema),
  };
}
