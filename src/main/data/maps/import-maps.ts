import { open } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { joined, type Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { TILE_LAYER_NAMES, TILE_LAYERS, type TileLayer } from '../../../shared/maps-api.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { BoundaryManager } from '../boundaries/boundary-manager.ts';
import { storedSetOf } from '../boundaries/set-files.ts';
import { LARGEST_LIST_MB, readPlaces } from './read-places.ts';
import { pmtilesIn } from './read-pmtiles.ts';
import { inBatches } from './store/batches.ts';
import { type Bundle, bundleIn } from './store/bundle.ts';
import { mbtilesIn, withForeignDatabase } from './store/foreign-database.ts';
import type { MapStores } from './store/map-stores.ts';
import type { ListedPlace } from './store/place-store.ts';
import { checkTile, type Tile } from './store/tile.ts';

/** An archive can repeat one picture without end, so its size alone is no limit. */
const MOST_TILES = 500_000;
const MOST_TILE_BYTES = 2 ** 31;
const MOST_PLACES = 1_000_000;

export interface ImportTarget {
  stores: MapStores;
  boundaries: BoundaryManager;
  now: number;
  signal: AbortSignal;
}

type Tiles = Iterable<Tile> | AsyncIterable<Tile>;

async function countChecked(tiles: Tiles, signal: AbortSignal): Promise<number> {
  let [count, bytes] = [0, 0];
  for await (const batch of inBatches(tiles)) {
    signal.throwIfAborted();
    for (const tile of batch) {
      checkTile(tile);
      bytes += tile.image?.length ?? 0;
    }
    count += batch.length;
    if (count > MOST_TILES || bytes > MOST_TILE_BYTES) {
      throw new InputError({
        ja: `取り込めるタイルは 1 つの地図につき ${MOST_TILES} 枚、2 GB までです。`,
        en: `A layer may have at most ${MOST_TILES} tiles and 2 GB in one file.`,
      });
    }
  }
  return count;
}

async function copyTiles(tiles: Tiles, layer: TileLayer, { stores, signal }: ImportTarget): Promise<void> {
  for await (const batch of inBatches(tiles)) {
    signal.throwIfAborted();
    stores.tiles[layer].put(batch);
  }
}

const tilesText = (layer: TileLayer, count: number): Localized => ({
  ja: `${TILE_LAYER_NAMES[layer].ja}のタイル ${count} 枚`,
  en: `${TILE_LAYER_NAMES[layer].en}: ${count} tiles`,
});
const placesText = (count: number): Localized => ({
  ja: `指定緊急避難場所 ${count} か所`,
  en: `Evacuation places: ${count}`,
});
const listOf = (texts: Localized[]): Localized => joined(texts, { ja: '、', en: '; ' });

/** The whole archive is checked before any of it is stored. */
async function importTiles(read: () => Tiles, layer: TileLayer, target: ImportTarget): Promise<Localized> {
  const count = await countChecked(read(), target.signal);
  if (count === 0) throw new InputError({ ja: 'タイルが 1 枚もありません。', en: 'It holds no tiles.' });
  await copyTiles(read(), layer, target);
  return tilesText(layer, count);
}

async function importBundle(bundle: Bundle, target: ImportTarget): Promise<Localized> {
  const sets = [];
  for (const { set, json } of bundle.boundaries) {
    await nextTurn();
    sets.push(storedSetOf(set, json));
  }
  const places: ListedPlace[] = [];
  for await (const batch of inBatches(bundle.places)) {
    if (places.push(...batch) > MOST_PLACES)
      throw new InputError({
        ja: `避難場所が ${MOST_PLACES} か所を超えています。`,
        en: `It lists more than ${MOST_PLACES} places.`,
      });
  }
  const layers: Localized[] = [];
  for (const layer of TILE_LAYERS) {
    const count = await countChecked(bundle.tilesOf(layer), target.signal);
    if (count > 0) layers.push(tilesText(layer, count));
  }

  await target.boundaries.addSets(sets);
  if (places.length > 0) await target.stores.places.replace(places, bundle.placesSavedAt ?? target.now, false);
  for (const layer of TILE_LAYERS) await copyTiles(bundle.tilesOf(layer), layer, target);
  const boundaries = { ja: `境界データ ${sets.length} 種`, en: `Sets of boundaries: ${sets.length}` };
  return listOf([boundaries, placesText(places.length), ...layers]);
}

async function unpacked(bytes: Buffer): Promise<Buffer> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  return promisify(gunzip)(bytes, { maxOutputLength: LARGEST_LIST_MB * 2 ** 20 }).catch((error: unknown) => {
    throw new InputError({
      ja: `展開できません（${reasonOf(error).ja}）。`,
      en: `It cannot be unpacked (${messageOf(error)}).`,
    });
  });
}

async function importPlaces(bytes: Buffer, { stores, now }: ImportTarget): Promise<Localized> {
  const { places, skipped } = await readPlaces(await unpacked(bytes));
  await stores.places.replace(places, now, false);
  const left = {
    ja: `名前か位置が正しくない ${skipped} 行を除外`,
    en: `rows left out for a bad name or position: ${skipped}`,
  };
  return listOf([placesText(places.length), ...(skipped > 0 ? [left] : [])]);
}

/** Imports a file of any supported kind, and says what it held. A bad file changes nothing. */
export async function importMaps(path: string, layer: TileLayer, target: ImportTarget): Promise<Localized> {
  const file = await open(path);
  try {
    const head = (await file.read(Buffer.alloc(16), 0, 16, 0)).buffer.toString('latin1');
    if (head.startsWith('PMTiles')) return await importTiles(() => pmtilesIn(file), layer, target);
    if (head.startsWith('SQLite format 3')) {
      return await withForeignDatabase(path, (sql) => {
        const bundle = bundleIn(sql);
        return bundle ? importBundle(bundle, target) : importTiles(() => mbtilesIn(sql), layer, target);
      });
    }
    if ((await file.stat()).size <= LARGEST_LIST_MB * 2 ** 20) return await importPlaces(await file.readFile(), target);
    throw new InputError({
      ja: `PMTiles でも MBTiles でもなく、避難場所の一覧としては大きすぎます（${LARGEST_LIST_MB} MB まで）。`,
      en: `It is neither PMTiles nor MBTiles, and a list of places may be ${LARGEST_LIST_MB} MB at most.`,
    });
  } finally {
    await file.close();
  }
}
