import { BOUNDARY_LIMIT_MB, BOUNDARY_SETS, type BoundarySet } from '../../../shared/boundary-api.ts';
import type { OutlineId } from '../../../shared/geography.ts';
import { localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { checkJsonLimits, ITEMS_PER_MB } from '../../base/json-limits.ts';
import { toLatin1 } from '../../base/text-encoding.ts';
import { decodeTextFile } from '../../base/text-file.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import { fieldsOf, mergeShapes, type Shape, shapeOf } from './geometry.ts';
import { SET_RULES } from './set-rules.ts';

export interface ExactSet {
  set: BoundarySet;
  areas: Boundaries;
  /** How many features have a code and a shape, but match no known area. */
  unrecognised: number;
}

interface CodedFeature {
  code: number;
  name: string;
  /** The code is in `id`, as only the file of epicentre regions has it. */
  isById: boolean;
  shape: Shape;
}

/** A zip file, a gzip file and a shapefile. JMA itself publishes zipped shapefiles. */
const OTHER_FORMATS = ['PK\x03\x04', '\x1f\x8b', '\0\0\x27\x0a'];

function unpackedText(bytes: Uint8Array): string {
  const head = toLatin1(bytes.subarray(0, 4));
  if (OTHER_FORMATS.some((magic) => head.startsWith(magic))) {
    throw new InputError({
      ja: '圧縮ファイルまたはシェープファイルです。展開し、GeoJSON 形式のファイルを選んでください。',
      en: 'It is an archive or a shapefile. Unpack it, and choose a file in GeoJSON.',
    });
  }
  return decodeTextFile(bytes);
}

function jsonOf(text: string): unknown {
  // `trim` also removes a byte-order mark.
  const json = text.trim();
  if (json === '') throw new InputError({ ja: 'ファイルが空です。', en: 'The file is empty.' });
  checkJsonLimits(json, BOUNDARY_LIMIT_MB * ITEMS_PER_MB);
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new InputError({
      ja: `JSON ではないか、途中で切れています。`,
      en: `It is not JSON, or is cut short (${messageOf(error)}).`,
    });
  }
}

function featuresOf(json: unknown): unknown[] {
  const { type, features } = fieldsOf(json);
  if (type === 'Feature') return [json];
  if (Array.isArray(features)) return features;
  throw new InputError({
    ja: 'GeoJSON の FeatureCollection ではありません。',
    en: 'It is not a GeoJSON FeatureCollection.',
  });
}

const plain = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? `${value}`.normalize('NFKC').trim() : '';

/** From this code on, epicentre regions are whole oceans and continents, which the map does not outline. */
const FIRST_DISTANT_EPICENTRE = 930;

/** Skips a feature without a code or a shape: JMA's files list rocks and unassigned land that way. */
function codedFeature(feature: unknown, index: number): CodedFeature[] {
  const { properties, geometry } = fieldsOf(feature);
  const { code, regioncode, id, name } = fieldsOf(properties);
  const coded = plain(regioncode) || plain(code);
  const digits = coded || plain(id);
  const isById = coded === '';
  if (!/^\d{1,7}$/.test(digits) || (isById && Number(digits) >= FIRST_DISTANT_EPICENTRE)) return [];
  try {
    const shape = shapeOf(geometry);
    return shape ? [{ code: Number(digits), name: plain(name), isById, shape }] : [];
  } catch (error) {
    const where = { ja: `${index + 1} 番目の地物（コード ${digits}）`, en: `Feature ${index + 1} (code ${digits})` };
    throw new InputError(localized((language) => `${where[language]}: ${reasonOf(error)[language]}`));
  }
}

function membersOf(set: BoundarySet, features: readonly CodedFeature[]): [OutlineId, Shape][] {
  const { type, codeOf } = SET_RULES[set];
  return features.flatMap(({ code, name, isById, shape }) => {
    const ours = shape.type === type && isById === (set === 'epicentre') ? codeOf(code, name) : undefined;
    return ours === undefined ? [] : [[`${set}:${ours}`, shape]];
  });
}

/** Assigns the file to the boundary set that most of its features belong to. */
function exactSetOf(text: string): ExactSet {
  const features = featuresOf(jsonOf(text)).flatMap(codedFeature);
  const [first] = features;
  if (!first) {
    throw new InputError({
      ja: '形状とコード（code または regioncode）の両方を持つ地物がありません。',
      en: 'No feature has both a shape and a code ("code" or "regioncode").',
    });
  }
  for (const set of BOUNDARY_SETS) {
    const members = membersOf(set, features);
    if (members.length <= features.length / 2) continue;
    const shapes = new Map(members.map(([id]): [OutlineId, Shape[]] => [id, []]));
    for (const [id, shape] of members) shapes.get(id)?.push(shape);
    const areas = new Map([...shapes].map(([id, parts]) => [id, mergeShapes(SET_RULES[set].type, parts)]));
    return { set, areas, unrecognised: features.length - members.length };
  }
  const example = `${first.code} ${first.name.slice(0, 40)}`.trim();
  throw new InputError({
    ja: `この地図で使う区域のデータではありません（先頭の区域: ${example}）。`,
    en: `Its areas are not of a kind that the map uses (the first is ${example}).`,
  });
}

/** One of JMA's forecast-area files in GeoJSON. Throws an `InputError` that names the cause. */
export const readBoundaryFile = (bytes: Uint8Array): ExactSet => exactSetOf(unpackedText(bytes));
