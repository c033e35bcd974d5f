import { randomUUID } from 'node:crypto';
import type { Position } from '../../../shared/geography.ts';
import { type Localized, localized } from '../../../shared/language.ts';
import type { MAP_REQUESTS, MapExtent, MapsView } from '../../../shared/maps-api.ts';
import type { SiteView } from '../../../shared/site.ts';
import type { Fault } from '../../../shared/state.ts';
import { DAY } from '../../../shared/time.ts';
import { failureOf } from '../../base/download.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { Uploads } from '../../base/uploads.ts';
import type { BoundaryManager } from '../boundaries/boundary-manager.ts';
import { countOf, downloadPlaces, downloadTiles, missingTiles, type Progress } from './download-maps.ts';
import { importMaps } from './import-maps.ts';
import { MapExport } from './map-export.ts';
import { PLACES_USUAL_BYTES, TILE_SOURCES } from './sources.ts';
import { MapStores } from './store/map-stores.ts';

/** GSI's list changes often, but a download that is resumed need not fetch it again. */
const PLACES_FRESH_FOR = DAY;
const MOST_TILES_AT_ONCE = 100_000;

const STEP_NAMES = {
  boundaries: { ja: '境界データ', en: 'Boundaries' },
  places: { ja: '指定緊急避難場所', en: 'Evacuation places' },
  tiles: { ja: '地図のタイル', en: 'Map tiles' },
} satisfies Record<string, Localized>;

interface Dependencies {
  dataDir: string;
  uploads: Uploads;
  boundaries: BoundaryManager;
  sites(): SiteView[];
  now(): number;
  note: SystemLogger;
  onChange(): void;
}

/** The street maps, hazard maps and evacuation places that the user saves for offline use. */
export class DetailedMaps {
  readonly saved: MapStores;
  readonly #dependencies: Dependencies;
  readonly #export = new MapExport();
  #contents: Pick<MapsView, 'revision' | 'layers' | 'places'>;
  /** One download, import, export or removal runs at a time. */
  #job: { abortController: AbortController; ended: Promise<unknown> } | null = null;
  #download: MapsView['download'] = null;
  #failures: Localized[] = [];

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.saved = new MapStores(dependencies.dataDir);
    this.#contents = { revision: 'first', ...this.saved.contents() };
  }

  readonly handlers: Handlers<Exclude<keyof typeof MAP_REQUESTS, 'getGuidance'>> = {
    estimateMaps: async (extent) => {
      const sites = this.#positions();
      const missing = await missingTiles(this.saved, sites, extent);
      const tileBytes = [...missing].reduce(
        (sum, [layer, { length }]) => sum + length * TILE_SOURCES[layer].usualBytes,
        0,
      );
      const otherBytes = this.#dependencies.boundaries.missingBytes + (this.#needsPlaces() ? PLACES_USUAL_BYTES : 0);
      return { sites: sites.length, tiles: countOf(missing), bytes: tileBytes + otherBytes };
    },
    downloadMaps: (extent) => void this.#run((signal) => this.#downloadAll(extent, signal)),
    cancelMapDownload: () => {
      if (this.#download) this.#job?.abortController.abort();
    },
    importMaps: ({ upload, layer }) => {
      const { uploads, boundaries, now } = this.#dependencies;
      return uploads.use(upload, (file) =>
        this.#run((signal) => importMaps(file, layer, { stores: this.saved, boundaries, now: now(), signal })),
      );
    },
    beginMapExport: () =>
      this.#run(() =>
        this.#export.begin({
          boundaries: this.#dependencies.boundaries.storedSets(),
          tilesOf: (layer) => this.saved.tiles[layer].all(),
          places: this.saved.places.all(),
          placesSavedAt: this.#contents.places?.savedAt ?? null,
        }),
      ),
    readMapExport: ({ id, offset }) => this.#export.read(id, offset),
    removeMaps: () =>
      this.#run(async () => {
        this.saved.delete();
        this.#dependencies.note('settings', {
          ja: '詳細地図と指定緊急避難場所を削除しました。',
          en: 'The detailed maps and evacuation places were removed.',
        });
      }),
    getTile: ({ layer, ...address }) => {
      const found = this.saved.findTile(layer, address);
      return found?.image ? { base64: Buffer.from(found.image).toString('base64'), levelsUp: found.levelsUp } : null;
    },
  };

  get fault(): Fault | null {
    return this.saved.fault;
  }

  view(): MapsView {
    return { ...this.#contents, download: this.#download, failures: this.#failures };
  }

  async close(): Promise<void> {
    this.#job?.abortController.abort();
    await this.#job?.ended;
    await this.#export.discard();
    this.saved.close();
  }

  /** GSI has no tiles for other countries. */
  #positions(): Position[] {
    return this.#dependencies.sites().flatMap(({ position, areas }) => (position && areas?.prefecture ? position : []));
  }

  #needsPlaces(): boolean {
    const { places } = this.#contents;
    return !places || Math.abs(this.#dependencies.now() - places.savedAt) > PLACES_FRESH_FOR || !places.isWhole;
  }

  /** Throws at once if another job is running. */
  #run<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.#job) {
      throw new InputError({
        ja: '詳細地図の別の処理が終わっていません。',
        en: 'Other work on the detailed maps has not finished.',
      });
    }
    const abortController = new AbortController();
    this.#failures = [];
    const result = work(abortController.signal).finally(() => {
      [this.#job, this.#download] = [null, null];
      this.#contents = { revision: randomUUID(), ...this.saved.contents() };
      this.#dependencies.onChange();
    });
    this.#job = { abortController, ended: Promise.allSettled([result]) };
    return result;
  }

  /** Never rejects. A step that fails does not keep the others from running. */
  async #downloadAll(extent: MapExtent, signal: AbortSignal): Promise<void> {
    const { boundaries, now, onChange } = this.#dependencies;
    const runStep = async (
      step: keyof typeof STEP_NAMES,
      work: (progress: Progress) => Promise<void>,
    ): Promise<void> => {
      if (signal.aborted) return;
      const onShare = (share: number): void => {
        this.#download = { step, share };
      };
      try {
        onShare(0);
        onChange();
        await work({ signal, onShare });
      } catch (error) {
        const failure = localized((language) => `${STEP_NAMES[step][language]}: ${failureOf(error)[language]}`);
        if (!signal.aborted) this.#failures = [...this.#failures, failure];
      }
    };
    await runStep('boundaries', (progress) => boundaries.downloadMissing(progress));
    if (this.#needsPlaces()) await runStep('places', (progress) => downloadPlaces(this.saved, now(), progress));
    await runStep('tiles', async (progress) => {
      const missing = await missingTiles(this.saved, this.#positions(), extent);
      if (countOf(missing) > MOST_TILES_AT_ONCE) {
        throw new InputError({
          ja: `一度に保存できるのは ${MOST_TILES_AT_ONCE} 枚までです。範囲を狭くするか、縮尺を粗くしてください。`,
          en: `At most ${MOST_TILES_AT_ONCE} are saved at once. Choose a smaller radius or less detail.`,
        });
      }
      const failures = await downloadTiles(this.saved, missing, progress);
      this.#failures = [...this.#failures, ...failures];
    });
  }
}
