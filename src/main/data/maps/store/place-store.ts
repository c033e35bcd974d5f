import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { type Position, RADIANS } from '../../../../shared/geography.ts';
import { type EvacuationPlace, HAZARD_TYPES, type HazardType, type MapsView } from '../../../../shared/maps-api.ts';
import { KM_PER_DEGREE } from '../../../core/geo/sites/distance.ts';
import type { Sql } from '../../../history/store/database.ts';
import { inBatches } from './batches.ts';
import { MapDatabase } from './map-database.ts';

export interface ListedPlace extends EvacuationPlace {
  /** The code of the municipality that lists it. Zero if the file does not say. */
  municipality: number;
  /** One bit for each of `HAZARD_TYPES`, the first in the lowest. */
  hazards: number;
}

const PAGE_PLACES = 200;

export const PLACES_TABLE = `
  CREATE TABLE IF NOT EXISTS places (municipality INTEGER, name TEXT, address TEXT, lat REAL, lon REAL, hazards INTEGER);`;
const SCHEMA = `${PLACES_TABLE}
  CREATE INDEX IF NOT EXISTS places_by_position ON places (lat, lon, hazards);
  CREATE TABLE IF NOT EXISTS summary (count INTEGER, savedAt INTEGER, isWhole INTEGER);`;

export function insertPlaces(sql: Sql, places: readonly ListedPlace[]): void {
  sql.write(() => {
    for (const { municipality, name, address, lat, lon, hazards } of places) {
      sql.run('INSERT INTO places VALUES (?, ?, ?, ?, ?, ?)', municipality, name, address, lat, lon, hazards);
    }
  });
}

/** The saved evacuation places. */
export class PlaceStore {
  readonly database: MapDatabase;

  constructor(folder: string) {
    this.database = new MapDatabase(join(folder, 'evacuation-places.sqlite'), SCHEMA);
  }

  get summary(): MapsView['places'] {
    const row = this.database.ifExists?.get<Record<'count' | 'savedAt' | 'isWhole', number>>('SELECT * FROM summary');
    return row ? { ...row, isWhole: row.isWhole === 1 } : null;
  }

  /** The places for the hazard in a square around the position. Null if no list is saved. */
  near({ lat, lon }: Position, km: number, hazard: HazardType): EvacuationPlace[] | null {
    const [north, east] = [km / KM_PER_DEGREE, km / KM_PER_DEGREE / Math.cos(lat * RADIANS)];
    const places = this.database.ifExists?.all<EvacuationPlace>(
      'SELECT name, address, lat, lon FROM places WHERE lat BETWEEN ? AND ? AND lon BETWEEN ? AND ? AND hazards & ?',
      [lat - north, lat + north, lon - east, lon + east, 1 << HAZARD_TYPES.indexOf(hazard)],
    );
    return places ?? null;
  }

  *all(): Generator<ListedPlace> {
    const sql = this.database.ifExists;
    for (let after: number | undefined = 0; sql && after !== undefined; ) {
      const page: (ListedPlace & { id: number })[] = sql.all(
        `SELECT rowid AS id, * FROM places WHERE rowid > ? ORDER BY rowid LIMIT ${PAGE_PLACES}`,
        after,
      );
      yield* page;
      after = page.at(-1)?.id;
    }
  }

  /**
   * Replaces the places of the municipalities that `places` has, or with `isWhole` all of them. The new list is built
   * beside the old one, which stays in use until the new one is complete.
   */
  async replace(places: readonly ListedPlace[], savedAt: number, isWhole: boolean): Promise<void> {
    const replaced = new Set(places.map(({ municipality }) => municipality));
    const next = new MapDatabase(`${this.database.file}.new`, SCHEMA);
    next.delete();
    try {
      for await (const batch of inBatches(places)) insertPlaces(next.writable, batch);
      let [count, oldest] = [places.length, savedAt];
      for await (const batch of inBatches(isWhole ? [] : this.all())) {
        const kept = batch.filter(({ municipality }) => !replaced.has(municipality));
        insertPlaces(next.writable, kept);
        count += kept.length;
      }
      // The list is as old as its oldest part.
      if (count > places.length) oldest = Math.min(oldest, this.summary?.savedAt ?? oldest);
      next.writable.run('INSERT INTO summary VALUES (?, ?, ?)', count, oldest, Number(isWhole));
      next.close();
      this.database.close();
      renameSync(next.file, this.database.file);
    } finally {
      next.delete();
    }
  }
}
