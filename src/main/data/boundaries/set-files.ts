import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { BOUNDARY_LIMIT_MB, type BoundarySet, TOO_LARGE } from '../../../shared/boundary-api.ts';
import type { OutlineId } from '../../../shared/geography.ts';
import { replaceFile } from '../../base/atomic-write.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { isMissing } from '../../base/json-file.ts';
import { parseJson } from '../../base/json-text.ts';
import { decodeTextFile } from '../../base/text-file.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import { fieldsOf, type Shape, shapeOf } from './geometry.ts';
import { SET_RULES } from './sets.ts';

const FORMAT = 1;

function checkSize(bytes: number): void {
  if (bytes > BOUNDARY_LIMIT_MB * 2 ** 20) throw new InputError(TOO_LARGE);
}

export async function readWithinLimit(file: string): Promise<Buffer> {
  checkSize((await stat(file)).size);
  return readFile(file);
}

export const setFile = (dataDir: string, set: BoundarySet): string => join(dataDir, 'boundaries', `${set}.json`);

function areasOf(set: BoundarySet, text: string): Boundaries {
  const { format, areas } = fieldsOf(parseJson(text));
  if (format !== FORMAT) throw new Error(`not format ${FORMAT}`);
  const entries = Object.entries(fieldsOf(areas)).map(([id, geometry]): [OutlineId, Shape] => {
    const shape = shapeOf(geometry);
    if (shape?.type !== SET_RULES[set].type || !new RegExp(`^${set}:\\d+$`).test(id)) throw new Error('a broken area');
    return [id as OutlineId, shape];
  });
  if (entries.length === 0) throw new Error('no areas');
  return new Map(entries);
}

/** Null where none is stored. Throws if the file is damaged. */
export async function loadSet(dataDir: string, set: BoundarySet): Promise<Boundaries | null> {
  try {
    return areasOf(set, decodeTextFile(await readWithinLimit(setFile(dataDir, set))));
  } catch (error) {
    if (isMissing(error)) return null;
    throw error;
  }
}

export async function saveSet(dataDir: string, set: BoundarySet, areas: Boundaries): Promise<void> {
  const text = JSON.stringify({ format: FORMAT, areas: Object.fromEntries(areas) });
  checkSize(text.length);
  try {
    await replaceFile(setFile(dataDir, set), text);
  } catch (error) {
    throw new InputError({
      ja: `保存できません（${messageOf(error)}）。`,
      en: `It cannot be saved (${messageOf(error)}).`,
    });
  }
}
