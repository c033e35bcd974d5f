import type { Localized } from '../../../../shared/language.ts';
import { EEW_REGIONS } from '../../qzss/tables/eew-regions.ts';
import { EPICENTRES } from '../../qzss/tables/epicentres.ts';
import { PREFECTURES } from '../../qzss/tables/prefectures.ts';
import { DISTRICTS, ISLAND_REGIONS, PREFECTURE_RUNS, SHORT_SEA_EPICENTRES } from './place-codes.ts';
import type { WarnedAreas } from './telegram.ts';

/** The satellite numbers the forecast prefectures from 1 in the order of JMA's codes, and the districts after them. */
const SATELLITE_ORDER = [
  ...DISTRICTS.flatMap(([, prefectures]) => prefectures).sort((a, b) => a - b),
  ...DISTRICTS.map(([district]) => district),
];

const isAtSea = (code: number, name: string): boolean => code in SHORT_SEA_EPICENTRES || name.endsWith('沖');

/** Regions share the codes and names of land epicentres, but outside Hokkaido they drop the final 地方. */
function knownRegion(code: number): Localized | undefined {
  const name = EPICENTRES.get(code);
  if (!name || code < 100 || code >= 800 || isAtSea(code, name.ja)) return ISLAND_REGIONS.get(code);
  return code < 200 ? name : { ...name, ja: name.ja.replace(/地方$/, '') };
}

export const regionName = (code: number): Localized =>
  knownRegion(code) ?? { ja: `地域コード ${code}`, en: `Region ${code}` };

export const epicentreName = (code: number | null): Localized =>
  code === null
    ? { ja: '震央不明', en: 'Epicentre unknown' }
    : (EPICENTRES.get(code) ?? { ja: `震央コード ${code}`, en: `Epicentre ${code}` });

export function prefectureOf(region: number): number | null {
  if (!knownRegion(region)) return null;
  return PREFECTURE_RUNS.filter(([first]) => first <= region).at(-1)?.[1] ?? null;
}

/** The prefectural region, 1-56, that the satellite's early warning uses for one of JMA's regions. */
export function eewRegionOf(code: number): number | null {
  const prefecture = prefectureOf(code);
  return prefecture === null ? null : SATELLITE_ORDER.indexOf(prefecture) + 1;
}

/** A forecast prefecture or district as telegrams spell it; empty when unknown. */
export const wideAreaName = (code: number): string =>
  EEW_REGIONS.get(SATELLITE_ORDER.indexOf(code) + 1)?.ja.replace('(群島)', '') ?? '';

/** The regions plus their prefectures and districts, each in order of first mention. */
export function areasOf(regions: number[]): WarnedAreas {
  const prefectures = [...new Set(regions.flatMap((region) => prefectureOf(region) ?? []))];
  const districts = prefectures.flatMap((code) => DISTRICTS.find(([, held]) => held.includes(code))?.[0] ?? []);
  return { districts: [...new Set(districts)], prefectures, regions };
}

/** On land the short code is the forecast prefecture's code, except for Fukushima, Tokyo and Kagoshima. */
const SHORT_LAND_EXCEPTIONS: Readonly<Record<number, number>> = { 9070: 9207, 9131: 9130, 9461: 9460 };

export function shortEpicentreOf(epicentre: number | null): number | undefined {
  if (epicentre === null) return undefined;
  const prefecture = prefectureOf(epicentre);
  return prefecture === null ? SHORT_SEA_EPICENTRES[epicentre] : (SHORT_LAND_EXCEPTIONS[prefecture] ?? prefecture);
}

/** On land, the prefecture's name. At sea, the full name in place of JMA's abbreviation. */
export function shortEpicentreName(epicentre: number | null): string {
  const prefecture = epicentre === null ? null : prefectureOf(epicentre);
  if (prefecture === null) return epicentreName(epicentre).ja;
  // The middle two digits are the prefecture's JIS code. Hokkaido and Tokyo go by their forecast names.
  const jisCode = Math.floor(prefecture / 10) % 100;
  return [1, 13].includes(jisCode) ? wideAreaName(prefecture) : (PREFECTURES.get(jisCode)?.ja ?? '');
}
