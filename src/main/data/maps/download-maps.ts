import type { Position } from '../../../shared/geography.ts';
import { type Localized, localized } from '../../../shared/language.ts';
import { type MapExtent, TILE_LAYER_NAMES, TILE_LAYERS, type TileLayer } from '../../../shared/maps-api.ts';
import { downloadWhole, failureOf, HttpStatusError } from '../../base/download.ts';
import { InputError } from '../../base/errors.ts';
import { type TileAddress, tilesAround } from '../../core/geo/places/tiles.ts';
import { LARGEST_LIST_MB, readPlaces } from './read-places.ts';
import { PLACES_USUAL_BYTES, placesDownload, tileDownload } from './sources.ts';
import { inBatches } from './store/batches.ts';
import type { MapStores } from './store/map-stores.ts';
import { isImage, LARGEST_TILE_BYTES } from './store/tile.ts';

/** Coarser tiles would only cover the built-in map with a patch. */
const COARSEST_ZOOM = 11;
/** GSI asks users not to load its servers heavily. */
const REQUESTS_AT_ONCE = 4;
/** After this many failures in a row, the rest of a layer would fail too. */
const FAILURES_IN_A_ROW = 8;

const NO_PICTURE: Localized = { ja: '画像ではない応答が返されました。', en: 'The reply is not a picture.' };
const NONE_FOUND: Localized = {
  ja: 'サーバーに 1 枚もありません。アドレスが変わった可能性があります。',
  en: 'The server has none of them. Its address may have changed.',
};

export interface Progress {
  signal: AbortSignal;
  /** From 0 to 1. */
  onShare(share: number): void;
}

export type TilesByLayer = ReadonlyMap<TileLayer, readonly TileAddress[]>;

/** The coarsest first, so that a download that is stopped early is still of use. */
export async function missingTiles(
  stores: MapStores,
  sites: readonly Position[],
  extent: MapExtent,
): Promise<TilesByLayer> {
  const zooms = Array.from({ length: extent.maxZoom - COARSEST_ZOOM + 1 }, (_, step) => COARSEST_ZOOM + step);
  const wanted = zooms.flatMap((z) => tilesAround(sites, extent.radiusKm, z));
  const missing = new Map(TILE_LAYERS.map((layer): [TileLayer, TileAddress[]] => [layer, []]));
  for (const [layer, tiles] of missing) {
    for await (const batch of inBatches(wanted)) tiles.push(...batch.filter((tile) => !stores.hasTile(layer, tile)));
  }
  return missing;
}

export const countOf = (tiles: TilesByLayer): number =>
  [...tiles.values()].reduce((sum, { length }) => sum + length, 0);

/** Null where the layer has no tile, which is usual for hazard layers and at sea. */
async function fetchTile(layer: TileLayer, tile: TileAddress, signal: AbortSignal): Promise<Buffer | null> {
  const { address, path } = tileDownload(layer, tile);
  try {
    const image = await downloadWhole(address, path, { signal, limitBytes: LARGEST_TILE_BYTES, keepAlive: true });
    if (!isImage(image)) throw new InputError(NO_PICTURE);
    return image;
  } catch (error) {
    if (error instanceof HttpStatusError && error.status === 404) return null;
    throw error;
  }
}

async function downloadLayer(
  stores: MapStores,
  layer: TileLayer,
  tiles: readonly TileAddress[],
  signal: AbortSignal,
  onTile: () => void,
) {
  const queue = tiles.values();
  let [saved, failuresInARow, cause] = [0, 0, null as Localized | null];
  const work = async (): Promise<void> => {
    for (const tile of queue) {
      if (signal.aborted || failuresInARow >= FAILURES_IN_A_ROW) return;
      try {
        stores.tiles[layer].put([{ ...tile, image: await fetchTile(layer, tile, signal) }]);
        [saved, failuresInARow] = [saved + 1, 0];
      } catch (error) {
        [cause, failuresInARow] = [failureOf(error), failuresInARow + 1];
      }
      onTile();
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  // A hazard may have no zone near any site, but every site has streets.
  if (layer === 'streets' && saved > 0 && stores.tiles[layer].isEmpty) {
    stores.tiles[layer].forgetBlanks();
    return { lacking: tiles.length, cause: cause ?? NONE_FOUND };
  }
  return { lacking: tiles.length - saved, cause };
}

/** Each tile is stored as it arrives. Returns what failed. */
export async function downloadTiles(
  stores: MapStores,
  missing: TilesByLayer,
  { signal, onShare }: Progress,
): Promise<Localized[]> {
  const total = countOf(missing);
  const failures: Localized[] = [];
  let done = 0;
  for (const [layer, tiles] of missing) {
    const { lacking, cause } = await downloadLayer(stores, layer, tiles, signal, () => onShare(++done / total));
    if (!cause || signal.aborted) continue;
    const what = {
      ja: `${TILE_LAYER_NAMES[layer].ja}（タイル ${lacking} 枚）`,
      en: `${TILE_LAYER_NAMES[layer].en} (${lacking} tiles)`,
    };
    failures.push(localized((language) => `${what[language]}: ${cause[language]}`));
  }
  return failures;
}

export async function downloadPlaces(stores: MapStores, now: number, { signal, onShare }: Progress): Promise<void> {
  const { address, path } = placesDownload();
  const onBytes = (total: number): void => onShare(Math.min(1, total / PLACES_USUAL_BYTES));
  const { places } = await readPlaces(
    await downloadWhole(address, path, { signal, limitBytes: LARGEST_LIST_MB * 2 ** 20, onBytes }),
  );
  await stores.places.replace(places, now, true);
}
