import { copyFileSync, readFileSync } from 'node:fs';
import { OWNER_ONLY, replaceFileSync } from './atomic-write.ts';
import { parseJson } from './json-text.ts';
import { decodeTextFile } from './text-file.ts';

export const writeJson = (file: string, value: unknown): void =>
  replaceFileSync(file, `${JSON.stringify(value, null, 2)}\n`, OWNER_ONLY);

export const readJson = (file: string): unknown => parseJson(decodeTextFile(readFileSync(file)));

/** Whether reading failed only because there is no such file. */
export const isMissing = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');

/** Copies a damaged file aside, and returns where it can be found. */
export function keepDamaged(file: string): string {
  try {
    copyFileSync(file, `${file}.damaged`);
    return `${file}.damaged`;
  } catch {
    return file;
  }
}
