import type { Localized } from '../../../../shared/language.ts';

export type CodeTable = ReadonlyMap<number, Localized>;

export type CodeRow = readonly [code: number, ja: string, en: string];

export const codeTable = (rows: readonly CodeRow[]): CodeTable =>
  new Map(rows.map(([code, ja, en]) => [code, { ja, en }]));

class LazyTable implements CodeTable {
  readonly #rows: () => readonly CodeRow[];
  #built: CodeTable | undefined;

  constructor(rows: () => readonly CodeRow[]) {
    this.#rows = rows;
  }

  get #table(): CodeTable {
    this.#built ??= codeTable(this.#rows());
    return this.#built;
  }

  get size(): number {
    return this.#table.size;
  }

  get = (code: number) => this.#table.get(code);
  has = (code: number) => this.#table.has(code);
  keys = () => this.#table.keys();
  values = () => this.#table.values();
  entries = () => this.#table.entries();
  forEach: CodeTable['forEach'] = (...args) => this.#table.forEach(...args);
  [Symbol.iterator] = this.entries;
}

/** For a long table. Building them all would take a fifth of the time that `decode` needs for one message. */
export const lazyCodeTable = (rows: () => readonly CodeRow[]): CodeTable => new LazyTable(rows);
