import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import {
  type BOUNDARY_REQUESTS,
  BOUNDARY_SETS,
  type BoundariesView,
  type BoundaryImport,
  type BoundarySet,
} from '../../../shared/boundary-api.ts';
import type { Atlas } from '../../../shared/geography.ts';
import { joined, type Localized } from '../../../shared/language.ts';
import { CAUSE_SEPARATOR, placed, reasonOf } from '../../../shared/localized-error.ts';
import type { Fault } from '../../../shared/state.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { Uploads } from '../../base/uploads.ts';
import { baseMapOf } from '../../core/geo/places/base-map.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../../core/geo/places/boundaries.ts';
import { downloadPinned } from './download.ts';
import { overlayBoundaries } from './overlay.ts';
import { type ExactSet, readBoundaryFile } from './parse.ts';
import { EPICENTRE_FILE, PINNED_ADDRESS, PINNED_FILES, type PinnedFile } from './pinned-files.ts';
import { boundarySetStore, readWithinLimit } from './set-files.ts';

interface Options {
  dataDir: string;
  uploads: Uploads;
  /** Never called from the constructor, nor after `close`. */
  onChange(): void;
  /** Where to download from, and the idle timeout. */
  source?: { address?: string | undefined; silenceMs?: number };
}

const BUILT_IN = 'built-in';
const sizeOf = (files: readonly PinnedFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);
const TOTAL_BYTES = sizeOf(PINNED_FILES);
/** Progress is reported in steps, because each update publishes the whole state. */
const PROGRESS_STEP_BYTES = TOTAL_BYTES / 25;

/** The boundaries in use: the built-in ones at once, and the exact ones as soon as they are read. */
export class BoundaryManager {
  readonly #options: Options;
  readonly #source: NonNullable<Options['source']>;
  readonly #exact = new Map<BoundarySet, Boundaries>();
  readonly #damaged = new Map<BoundarySet, Localized>();
  #inUse = { boundaries: BUILT_IN_BOUNDARIES, revision: BUILT_IN };
  #download: { abort: AbortController; receivedBytes: number } | null = null;
  #downloadFailure: Localized | null = null;
  /** Work on the stored files, one job at a time. */
  #queue: Promise<unknown>;
  #closed = false;

  readonly handlers = {
    downloadBoundaries: () => void this.#downloadAll(),
    cancelBoundaryDownload: () => this.#download?.abort.abort(),
    importBoundaries: ({ upload }) => this.#import(upload),
    removeBoundaries: () => this.#enqueue(() => this.#remove()),
  } satisfies Handlers<keyof typeof BOUNDARY_REQUESTS>;

  constructor(options: Options) {
    this.#options = options;
    this.#source = options.source ?? { address: process.env.QZSS_BOUNDARIES_URL || undefined };
    this.#queue = this.#load();
  }

  /** The object's identity changes only when the boundaries do. */
  get boundaries(): Boundaries {
    return this.#inUse.boundaries;
  }

  get fault(): Fault | null {
    if (this.#damaged.size === 0) return null;
    const causes = joined(
      [...this.#damaged].map(([set, cause]) => placed(`${set}.json`, cause)),
      CAUSE_SEPARATOR,
    );
    const text = {
      ja: `保存された境界データを読めないため、内蔵の地図で代用しています。設定で取り込み直すか、削除してください（${causes.ja}）。`,
      en: `Stored boundaries cannot be read, so the built-in map stands in. Get them again or remove them in Settings (${causes.en}).`,
    };
    return { id: 'boundaries', text };
  }

  atlas(): Atlas {
    return baseMapOf(this.boundaries);
  }

  view(): BoundariesView {
    return {
      revision: this.#inUse.revision,
      exact: Object.fromEntries([...this.#exact].map(([set, areas]) => [set, areas.size])),
      damaged: [...this.#damaged.keys()],
      download: {
        host: (this.#source.address ?? PINNED_ADDRESS).replace(/^\w+:\/\/([^/]*@)?|\/.*/g, ''),
        totalBytes: TOTAL_BYTES,
        receivedBytes: this.#download?.receivedBytes ?? null,
        failure: this.#downloadFailure,
      },
    };
  }

  /** What `downloadMissing` would fetch. */
  get missingBytes(): number {
    return sizeOf(this.#missingFiles());
  }

  /**
   * The sets that arrive whole are kept after a failure too, so that a later try need not fetch them again. They are
   * added together, because each change makes every screen rebuild its map.
   */
  async downloadMissing({ signal, onShare }: { signal: AbortSignal; onShare(share: number): void }): Promise<void> {
    await this.#queue;
    const files = this.#missingFiles();
    const fetched: ExactSet[] = [];
    let before = 0;
    try {
      for (const set of new Set(files.map((file) => file.set))) {
        const ofSet = files.filter((file) => file.set === set);
        fetched.push(...(await this.#fetch(ofSet, signal, (bytes) => onShare((before + bytes) / sizeOf(files)))));
        before += sizeOf(ofSet);
      }
    } finally {
      await this.addSets(fetched);
    }
  }

  addSets(sets: readonly Pick<ExactSet, 'set' | 'areas'>[]): Promise<void> {
    return this.#enqueue(() => this.#add(sets));
  }

  *storedSets(): Generator<{ set: BoundarySet; json: string }> {
    for (const [set, areas] of this.#exact) yield { set, json: JSON.stringify({ areas: Object.fromEntries(areas) }) };
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#download?.abort.abort();
    await this.#queue;
  }

  #missingFiles(): PinnedFile[] {
    return [...PINNED_FILES, EPICENTRE_FILE].filter(({ set }) => !this.#exact.has(set));
  }

  async #fetch(
    files: readonly PinnedFile[],
    signal: AbortSignal,
    onBytes: (total: number) => void,
  ): Promise<ExactSet[]> {
    const sets: ExactSet[] = [];
    for (const [index, file] of files.entries()) {
      const before = sizeOf(files.slice(0, index));
      sets.push(
        readBoundaryFile(
          await downloadPinned(file, { ...this.#source, signal, onBytes: (bytes) => onBytes(before + bytes) }),
        ),
      );
    }
    return sets;
  }

  #notifyChange(): void {
    if (!this.#closed) this.#options.onChange();
  }

  #rebuild(): void {
    this.#inUse =
      this.#exact.size === 0
        ? { boundaries: BUILT_IN_BOUNDARIES, revision: BUILT_IN }
        : { boundaries: overlayBoundaries(this.#exact.values()), revision: randomUUID() };
    this.#notifyChange();
  }

  #enqueue(job: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(job);
    this.#queue = Promise.allSettled([done]);
    return done;
  }

  async #load(): Promise<void> {
    for (const set of BOUNDARY_SETS) {
      // A set can be tens of megabytes, so yield before each one to let reception start and keep running.
      await setImmediate();
      try {
        const areas = boundarySetStore(this.#options.dataDir, set).read();
        if (areas) this.#exact.set(set, areas);
      } catch (error) {
        this.#damaged.set(set, reasonOf(error));
      }
    }
    if (this.#exact.size + this.#damaged.size > 0) this.#rebuild();
  }

  /** Null removes the set's file. */
  async #save(set: BoundarySet, areas: Boundaries | null): Promise<void> {
    const stored = areas && { areas: Object.fromEntries(areas) };
    const cause = await boundarySetStore(this.#options.dataDir, set).saveInBackground(stored);
    if (cause !== null)
      throw new InputError({ ja: `保存できません（${cause.ja}）。`, en: `It cannot be saved (${cause.en}).` });
  }

  /** Merges into the stored sets, so that a partial file does not remove any areas. */
  async #add(files: readonly Pick<ExactSet, 'set' | 'areas'>[]): Promise<void> {
    let changed = false;
    try {
      for (const { set, areas } of files) {
        const merged = new Map([...(this.#exact.get(set) ?? []), ...areas]);
        await this.#save(set, merged);
        this.#exact.set(set, merged);
        this.#damaged.delete(set);
        changed = true;
      }
    } finally {
      if (changed) this.#rebuild();
    }
  }

  async #remove(): Promise<void> {
    try {
      for (const set of BOUNDARY_SETS) {
        await this.#save(set, null);
        this.#exact.delete(set);
        this.#damaged.delete(set);
      }
    } finally {
      this.#rebuild();
    }
  }

  async #import(upload: string): Promise<BoundaryImport> {
    try {
      const file = readBoundaryFile(await this.#options.uploads.use(upload, readWithinLimit));
      await this.addSets([file]);
      return { set: file.set, areas: file.areas.size, unrecognised: file.unrecognised };
    } catch (error) {
      return { problem: reasonOf(error) };
    }
  }

  /** Nothing is stored until every file has arrived and matched its checksum. */
  async #downloadAll(): Promise<void> {
    if (this.#download) return;
    const running = { abort: new AbortController(), receivedBytes: 0 };
    const { signal } = running.abort;
    const step = () => Math.floor(running.receivedBytes / PROGRESS_STEP_BYTES);
    const onBytes = (total: number): void => {
      const before = step();
      running.receivedBytes = total;
      if (step() > before) this.#notifyChange();
    };
    this.#download = running;
    this.#downloadFailure = null;
    this.#notifyChange();
    try {
      const sets = await this.#fetch(PINNED_FILES, signal, onBytes);
      if (!signal.aborted) await this.addSets(sets);
    } catch (error) {
      if (!signal.aborted) this.#downloadFailure = reasonOf(error);
    }
    this.#download = null;
    this.#notifyChange();
  }
}
