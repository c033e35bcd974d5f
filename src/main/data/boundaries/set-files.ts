import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { BOUNDARY_LIMIT_MB, type BoundarySet, TOO_LARGE } from '../../../shared/boundary-api.ts';
import type { OutlineId } from '../../../shared/geography.ts';
import { LocalizedError, placed, reasonOf } from '../../../shared/localized-error.ts';
import { InputError } from '../../base/errors.ts';
import { ITEMS_PER_MB, parseLimitedJson } from '../../base/json-limits.ts';
import { JsonStore } from '../../base/json-store.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import { fieldsOf, type Shape, shapeOf } from './geometry.ts';
import { SET_RULES } from './set-rules.ts';

export async function readWithinLimit(file: string): Promise<Buffer> {
  if ((await stat(file)).size > BOUNDARY_LIMIT_MB * 2 ** 20) throw new InputError(TOO_LARGE);
  return readFile(file);
}

export const setFile = (dataDir: string, set: BoundarySet): string => join(dataDir, 'boundaries', `${set}.json`);

function areasOf(set: BoundarySet, content: unknown): Boundaries {
  const { areas } = fieldsOf(content);
  const entries = Object.entries(fieldsOf(areas)).map(([id, geometry]): [OutlineId, Shape] => {
    const shape = shapeOf(geometry);
    if (shape?.type !== SET_RULES[set].type || !new RegExp(`^${set}:\\d+$`).test(id))
      throw new LocalizedError({ ja: '壊れた区域があります', en: 'a broken area' });
    return [id as OutlineId, shape];
  });
  if (entries.length === 0) throw new LocalizedError({ ja: '区域がありません', en: 'no areas' });
  return new Map(entries);
}

/** The exact boundaries of one set, in the data folder. */
export const boundarySetStore = (dataDir: string, set: BoundarySet) =>
  new JsonStore<Boundaries, { areas: object }>({
    file: setFile(dataDir, set),
    format: 1,
    parse: (content) => areasOf(set, content),
    limitMb: BOUNDARY_LIMIT_MB,
    isCompact: true,
    faultId: 'boundaries',
    unreadable: (cause) => cause,
  });

/** A set from another monitor, in the form in which it is stored. Throws InputError. */
export function storedSetOf(set: BoundarySet, json: string): { set: BoundarySet; areas: Boundaries } {
  if (json.length > BOUNDARY_LIMIT_MB * 2 ** 20) throw new InputError(TOO_LARGE);
  try {
    return { set, areas: areasOf(set, parseLimitedJson(json, BOUNDARY_LIMIT_MB * ITEMS_PER_MB)) };
  } catch (error) {
    const cause = placed(set, reasonOf(error));
    throw new InputError({
      ja: `境界データが壊れています（${cause.ja}）。`,
      en: `Its boundaries are damaged (${cause.en}).`,
    });
  }
}
