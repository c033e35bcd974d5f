import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { StationImport } from '../../../shared/forecast-api.ts';
import { STATION_FILE_LIMIT_MB } from '../../../shared/forecast-defaults.ts';
import type { Position } from '../../../shared/geography.ts';
import type { Fault } from '../../../shared/state.ts';
import { InputError } from '../../base/errors.ts';
import { JsonStore } from '../../base/json-store.ts';
import type { Uploads } from '../../base/uploads.ts';
import { parseStations } from './parse.ts';

const storedSchema = z.record(z.string(), z.object({ lat: z.number(), lon: z.number() }));

const TOO_LARGE = {
  ja: `${STATION_FILE_LIMIT_MB} MB を超えています。`,
  en: `It is larger than ${STATION_FILE_LIMIT_MB} MB.`,
};

interface Dependencies {
  dataDir: string;
  uploads: Uploads;
  onChange(): void;
}

/** The positions of intensity stations that the user imported. They add to the built-in ones, or correct them. */
export class Stations {
  readonly #dependencies: Dependencies;
  readonly #store: JsonStore<Record<string, Position>>;
  #positions: ReadonlyMap<string, Position>;

  readonly handlers = {
    countStations: (): number => this.#positions.size,
    importStations: ({ upload }: { upload: string }): Promise<StationImport> =>
      this.#dependencies.uploads.use(upload, (file, size) => this.#import(file, size)),
    removeStations: async (): Promise<null> => {
      await this.#save(null);
      return null;
    },
  };

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#store = new JsonStore({
      file: join(dependencies.dataDir, 'stations.json'),
      parse: (content) => storedSchema.parse(content),
      // As JSON the stations take several times the room of the CSV that they came from.
      limitMb: 8 * STATION_FILE_LIMIT_MB,
      faultId: 'stations',
      unreadable: (_cause, kept) => ({
        ja: `観測点の位置を読めないため、内蔵の観測点だけを使っています。取り込み直してください。元のファイル: ${kept}`,
        en: `The station positions cannot be read, so only the built-in ones are used. Import them again. The file is kept as ${kept}`,
      }),
    });
    this.#positions = new Map(Object.entries(this.#store.load() ?? {}));
  }

  get positions(): ReadonlyMap<string, Position> {
    return this.#positions;
  }

  get fault(): Fault | null {
    return this.#store.fault;
  }

  async #import(file: string, size: number): Promise<StationImport> {
    if (size > STATION_FILE_LIMIT_MB * 2 ** 20) return { problems: [TOO_LARGE] };
    const parsed = parseStations(await readFile(file));
    if ('problems' in parsed) return parsed;
    await this.#save(parsed.positions);
    return { stations: parsed.positions.size };
  }

  async #save(positions: ReadonlyMap<string, Position> | null): Promise<void> {
    const failure = await this.#store.saveInBackground(positions && Object.fromEntries(positions));
    if (failure)
      throw new InputError({ ja: `保存できません（${failure.ja}）。`, en: `It cannot be saved (${failure.en}).` });
    this.#positions = positions ?? new Map();
    this.#dependencies.onChange();
  }
}
