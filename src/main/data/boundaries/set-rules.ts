import type { BoundarySet } from '../../../shared/boundary-api.ts';
import { MUNICIPALITY_PLACES } from '../../core/geo/places/municipalities.ts';
import {
  EEW_REGIONS,
  EPICENTRES,
  MARINE_AREAS,
  PREFECTURES,
  TSUNAMI_ZONES,
  WEATHER_REGIONS,
} from '../../core/qzss/tables/index.ts';
import type { Shape } from './geometry.ts';

interface SetRule {
  type: Shape['type'];
  /** Our code for a feature of JMA's, if it belongs to the set. */
  codeOf(code: number, name: string): number | undefined;
}

const LAST_PREFECTURAL_EEW_REGION = 56;
const EEW_BY_NAME = new Map(
  [...EEW_REGIONS].filter(([code]) => code <= LAST_PREFECTURAL_EEW_REGION).map(([code, { ja }]) => [ja, code]),
);
const WEATHER_CODES = new Set([
  ...WEATHER_REGIONS.keys(),
  ...[...MUNICIPALITY_PLACES.values()].map(({ weather }) => weather),
]);

const EPICENTRE_NAMES = new Set([...EPICENTRES.values()].map(({ ja }) => ja.normalize('NFKC')));

const listed = (table: { has(code: number): boolean }, code: number) => (table.has(code) ? code : undefined);

/** How to recognise each set's features. JMA's files do not say which set they hold. */
export const SET_RULES: Readonly<Record<BoundarySet, SetRule>> = {
  // The JIS code plus two digits, which distinguish a city's remote islands.
  municipality: { type: 'MultiPolygon', codeOf: (code) => listed(MUNICIPALITY_PLACES, Math.floor(code / 100)) },
  // Other data sets may also be numbered from 1, so the name must match too.
  prefecture: { type: 'MultiPolygon', codeOf: (code, name) => (PREFECTURES.get(code)?.ja === name ? code : undefined) },
  // The files number these from 9011, unlike the broadcast.
  eew: {
    type: 'MultiPolygon',
    codeOf: (code, name) => (code > 9000 && code < 9500 ? EEW_BY_NAME.get(name) : undefined),
  },
  weather: { type: 'MultiPolygon', codeOf: (code) => listed(WEATHER_CODES, code) },
  tsunami: { type: 'MultiLineString', codeOf: (code) => listed(TSUNAMI_ZONES, code) },
  marine: { type: 'MultiPolygon', codeOf: (code) => listed(MARINE_AREAS, code) },
  // Any file may number its features, so the name must be an epicentre region's too.
  epicentre: {
    type: 'MultiPolygon',
    codeOf: (code, name) => (EPICENTRE_NAMES.has(name) ? listed(EPICENTRES, code) : undefined),
  },
};
