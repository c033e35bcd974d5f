import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { StationImport } from '../../../shared/forecast-api.ts';
import { STATION_FILE_LIMIT_MB } from '../../../shared/forecast-defaults.ts';
import type { Position } from '../../../shared/geography.ts';
import type { Fault } from '../../../shared/state.ts';
import { isMissing, keepDamaged, readJson, writeJson } from '../../base/json-file.ts';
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

/** Where JMA's intensity stations are, as the user imported them. PLUM needs them, and they cannot be shipped. */
export class Stations {
  readonly #dependencies: Dependencies;
  readonly #file: string;
  #positions: ReadonlyMap<string, Position> = new Map();
  #fault: Fault | null = null;

  readonly handlers = {
    countStations: (): number => this.#positions.size,
    importStations: ({ upload }: { upload: string }): Promise<StationImport> =>
      this.#dependencies.uploads.use(upload, (file, size) => this.#import(file, size)),
    removeStations: async (): Promise<null> => {
      await rm(this.#file, { force: true });
      this.#take(new Map());
      return null;
    },
  };

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
    this.#file = join(dependencies.dataDir, 'stations.json');
    try {
      this.#positions = new Map(Object.entries(storedSchema.parse(readJson(this.#file))));
    } catch (error) {
      if (isMissing(error)) return;
      const kept = keepDamaged(this.#file);
      const text = {
        ja: `観測点の位置を読めないため、PLUM 法の予想は止まっています。取り込み直してください。元のファイル: ${kept}`,
        en: `The station positions cannot be read, so PLUM is off. Import them again. The file is kept as ${kept}`,
      };
      this.#fault = { id: 'stations', text };
    }
  }

  get positions(): ReadonlyMap<string, Position> {
    return this.#positions;
  }

  get fault(): Fault | null {
    return this.#fault;
  }

  async #import(file: string, size: number): Promise<StationImport> {
    if (size > STATION_FILE_LIMIT_MB * 2 ** 20) return { problems: [TOO_LARGE] };
    const parsed = parseStations(await readFile(file));
    if ('problems' in parsed) return parsed;
    writeJson(this.#file, Object.fromEntries(parsed.positions));
    this.#take(parsed.positions);
    return { stations: parsed.positions.size };
  }

  #take(positions: ReadonlyMap<string, Position>): void {
    this.#positions = positions;
    this.#fault = null;
    this.#dependencies.onChange();
  }
}
