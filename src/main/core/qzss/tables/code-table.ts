import type { Localized } from '../../../../shared/language.ts';

export type CodeTable = ReadonlyMap<number, Localized>;

export type CodeRow = readonly [code: number, ja: string, en: string];

export const codeTable = (rows: readonly CodeRow[]): CodeTable =>
  new Map(rows.map(([code, ja, en]) => [code, { ja, en }]));
