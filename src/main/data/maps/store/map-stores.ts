import { basename, join } from 'node:path';
import type { Position } from '../../../../shared/geography.ts';
import { joined, type Localized } from '../../../../shared/language.ts';
import { CAUSE_SEPARATOR, placed, reasonOf } from '../../../../shared/localized-error.ts';
import { type HazardType, type MapsView, TILE_LAYERS, type TileLayer } from '../../../../shared/maps-api.ts';
import type { Fault } from '../../../../shared/state.ts';
import type { SavedMaps } from '../../../core/geo/guidance/guidance.ts';
import { type TileAddress, tileAt } from '../../../core/geo/places/tiles.ts';
import type { MapDatabase } from './map-database.ts';
import { PlaceStore } from './place-store.ts';
import { TileStore } from './tile-store.ts';

/** A layer covers a site if it has a tile there at this zoom, or a few levels coarser. */
const STREET_ZOOM = 17;

/** The tiles and evacuation places in the data folder. A damaged file reads as empty, and raises a fault. */
export class MapStores implements SavedMaps {
  readonly tiles: Readonly<Record<TileLayer, TileStore>>;
  readonly places: PlaceStore;
  readonly #damaged = new Map<MapDatabase, Localized>();

  constructor(dataDir: string) {
    const folder = join(dataDir, 'maps');
    this.tiles = Object.fromEntries(
      TILE_LAYERS.map((layer) => [layer, new TileStore(folder, layer)]),
    ) as MapStores['tiles'];
    this.places = new PlaceStore(folder);
  }

  get fault(): Fault | null {
    if (this.#damaged.size === 0) return null;
    const causes = joined(
      [...this.#damaged].map(([{ file }, cause]) => placed(basename(file), cause)),
      CAUSE_SEPARATOR,
    );
    const text = {
      ja: `保存した詳細地図の一部を読めません。設定で削除してから、保存し直してください（${causes.ja}）。`,
      en: `Some of the detailed maps cannot be read. Remove them in Settings, and save them again (${causes.en}).`,
    };
    return { id: 'maps', text };
  }

  contents(): Pick<MapsView, 'layers' | 'places'> {
    return {
      layers: TILE_LAYERS.filter((layer) => this.#read(this.tiles[layer], ({ isEmpty }) => !isEmpty)),
      places: this.#read(this.places, ({ summary }) => summary),
    };
  }

  findTile(layer: TileLayer, address: TileAddress) {
    return this.#read(this.tiles[layer], (store) => store.find(address));
  }

  hasTile(layer: TileLayer, address: TileAddress): boolean {
    return this.#read(this.tiles[layer], (store) => store.has(address)) ?? false;
  }

  covers(layer: TileLayer, position: Position): boolean {
    const tile = tileAt(position, STREET_ZOOM);
    return this.#read(this.tiles[layer], (store) => store.find(tile) !== null && !store.isEmpty) ?? false;
  }

  placesNear(position: Position, km: number, hazard: HazardType) {
    return this.#read(this.places, (store) => store.near(position, km, hazard));
  }

  delete(): void {
    for (const { database } of this.#all) database.delete();
    this.#damaged.clear();
  }

  close(): void {
    for (const { database } of this.#all) database.close();
  }

  get #all(): (TileStore | PlaceStore)[] {
    return [...Object.values(this.tiles), this.places];
  }

  #read<Store extends TileStore | PlaceStore, Result>(store: Store, work: (store: Store) => Result): Result | null {
    if (this.#damaged.has(store.database)) return null;
    try {
      return work(store);
    } catch (error) {
      this.#damaged.set(store.database, reasonOf(error));
      return null;
    }
  }
}
