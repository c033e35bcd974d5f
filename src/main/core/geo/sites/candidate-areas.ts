import type { LonLat, Position } from '../../../../shared/geography.ts';
import type { AreaKey, SingleArea } from '../../../../shared/site.ts';
import { JAPAN } from '../../qzss/dcx/camf.ts';
import { COUNTRIES } from '../../qzss/tables/index.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../places/boundaries.ts';
import coasts from '../places/data/coasts.json' with { type: 'json' };
import { kmTo, kmToShape } from './distance.ts';
import { areaOfShape, SMALLEST_AREAS, shapeCodesOf, TOWNS } from './gazetteer.ts';

/** An area, and about how far a position is from being taken to lie in it, or to be possibly in it. */
export interface Candidate {
  code: number;
  insideKm: number;
  nearKm: number;
}

export type CandidateKey = AreaKey | 'country';
/** The likeliest first. */
export type CandidateAreas = Record<CandidateKey, Candidate[]>;

/** A boat, or an islet that the map lacks, takes the areas of the nearest land within this. */
const OFFSHORE_KM = 100;
/** The same for countries: the width of an exclusive economic zone. */
const COUNTRY_WATERS_KM = 370;
/** How far a border may be from where it is drawn. */
const DOUBT_KM = { exact: 0.5, prefecture: 6, coast: 3, country: 10 };
/** Further than this from every exact polygon, the file lacks the place. */
const EXACT_REACH_KM = 2;
/** How far from the shore a site is in the shore's tsunami zone, and how far it is still told. */
const INLAND_KM = { inside: 10, near: 20 };
/** A municipality is no disc. It may reach this many of its radii from its point, and a little more. */
const TOWN_REACH = { radii: 2.7, km: 1 };
/** It is also possible when its disc is at most this much further off than the nearest one. */
const TOWN_DOUBT_KM = 3;

/** Wakayama's land between Nara and Mie, which the built-in map lacks: Kitayama, and a part of Shingu. */
const EXCLAVES: Readonly<Record<number, { point: LonLat; reachKm: number }>> = {
  30427: { point: [135.96, 33.96], reachKm: 10 },
  30207: { point: [135.88, 33.89], reachKm: 6 },
};

interface Distance {
  code: number;
  km: number;
}

const likeliestFirst = (candidates: Candidate[]): Candidate[] => candidates.sort((a, b) => a.insideKm - b.insideKm);

function distances(
  position: Position,
  key: CandidateKey,
  codes: readonly number[],
  shapes: Boundaries,
  reachKm: number,
) {
  return codes
    .flatMap((code): Distance[] => {
      const shape = shapes.get(`${key}:${code}`);
      const km = shape ? kmToShape(position, shape, reachKm) : Infinity;
      return km === Infinity ? [] : [{ code, km }];
    })
    .sort((a, b) => a.km - b.km);
}

const nearestKm = (found: readonly Distance[]): number => Math.min(...found.map(({ km }) => km));

/** The nearest area holds the position. Offshore, nearness says less and less, so the doubt grows. */
function byNearness(found: readonly Distance[], doubtKm: number): Candidate[] {
  const least = nearestKm(found);
  return likeliestFirst(
    found.map(({ code, km }) => ({ code, insideKm: km - least, nearKm: km - 2 * least - doubtKm })),
  );
}

/** Within each possible prefecture, a municipality is taken for a disc of its own area around its point. */
function estimateTowns(position: Position, prefectures: readonly Candidate[], exactBorders: boolean): Candidate[] {
  const towns = prefectures.flatMap((prefecture) => {
    const discs = [...TOWNS.values()]
      .filter((town) => town.prefecture === prefecture.code)
      .map(({ municipality: code, point, radiusKm }) => ({ code, radiusKm, km: kmTo(position, point) - radiusKm }));
    const least = nearestKm(discs);
    return discs.map(({ code, radiusKm, km }): Candidate => {
      const unlikely = km - least - TOWN_DOUBT_KM - Math.max(0, least);
      const outOfReach = km - (TOWN_REACH.radii - 1) * radiusKm - TOWN_REACH.km;
      const nearKm = Math.max(prefecture.nearKm, Math.min(unlikely, outOfReach));
      const exclave = EXCLAVES[code];
      // Its own ground speaks for a municipality where the built-in map lacks its island or exclave.
      const ownKm = Math.min(km, exclave ? kmTo(position, exclave.point) - exclave.reachKm : Infinity);
      return {
        code,
        insideKm: Math.max(prefecture.insideKm, (km - least) / 2),
        nearKm: exactBorders ? nearKm : Math.min(nearKm, ownKm),
      };
    });
  });
  return likeliestFirst(towns);
}

function regionsOf(towns: readonly Candidate[], key: SingleArea): Candidate[] {
  const regions = new Map<number, Candidate>();
  for (const town of towns) {
    const code = TOWNS.get(town.code)?.[key];
    if (code === undefined) continue;
    const { insideKm, nearKm } = regions.get(code) ?? town;
    regions.set(code, { code, insideKm, nearKm: Math.min(nearKm, town.nearKm) });
  }
  return [...regions.values()];
}

/** What the exact polygons say, if they cover the position. An area that has none keeps its estimate, as possible. */
function exactly(position: Position, key: SingleArea, boundaries: Boundaries, estimates: readonly Candidate[]) {
  const isExact = (code: number) => {
    const shape = boundaries.get(`${key}:${code}`);
    return shape !== undefined && shape !== BUILT_IN_BOUNDARIES.get(`${key}:${code}`);
  };
  const shapes = shapeCodesOf(key).filter(isExact);
  const found = distances(position, key, shapes, boundaries, 3 * EXACT_REACH_KM)
    .map(({ code, km }) => ({ code: areaOfShape(key, code), km }))
    .filter(({ code }, index, all) => all.findIndex((area) => area.code === code) === index);
  if (nearestKm(found) > EXACT_REACH_KM) return undefined;
  const shaped = new Set(shapes.map((code) => areaOfShape(key, code)));
  const unshaped = estimates.filter(({ code }) => !shaped.has(code)).map((area) => ({ ...area, insideKm: Infinity }));
  return [...byNearness(found, DOUBT_KM.exact), ...unshaped];
}

function tsunamiZones(position: Position, boundaries: Boundaries, atSea: boolean): Candidate[] {
  const zones = coasts.map(({ code }) => code);
  const found = distances(position, 'tsunami', zones, boundaries, atSea ? 2 * OFFSHORE_KM : 2 * INLAND_KM.near);
  if (atSea) return byNearness(found, DOUBT_KM.coast);
  const least = nearestKm(found);
  return found.map(({ code, km }) => ({
    code,
    insideKm: Math.max(km - least, km - INLAND_KM.inside),
    nearKm: Math.max(km - Math.max(least + DOUBT_KM.coast, INLAND_KM.inside), km - INLAND_KM.near),
  }));
}

/** The areas around a position. */
export function findCandidateAreas(position: Position, boundaries: Boundaries): CandidateAreas {
  const land = distances(position, 'prefecture', SMALLEST_AREAS.prefecture, BUILT_IN_BOUNDARIES, COUNTRY_WATERS_KM);
  const abroad = distances(position, 'country', [...COUNTRIES.keys()], BUILT_IN_BOUNDARIES, COUNTRY_WATERS_KM);
  const japanKm = nearestKm(land);
  const country = byNearness(land.length > 0 ? [...abroad, { code: JAPAN, km: japanKm }] : abroad, DOUBT_KM.country);

  const exactPrefectures = exactly(position, 'prefecture', boundaries, []);
  if (!exactPrefectures && japanKm > Math.min(OFFSHORE_KM, 2 * nearestKm(abroad))) {
    return { country, prefecture: [], municipality: [], eew: [], weather: [], tsunami: [] };
  }
  const around = land.filter(({ km }) => km <= 2 * japanKm + OFFSHORE_KM);
  const prefectures = exactPrefectures ?? byNearness(around, DOUBT_KM.prefecture);
  const estimated = estimateTowns(position, prefectures, exactPrefectures !== undefined);
  const municipality = exactly(position, 'municipality', boundaries, estimated) ?? estimated;
  const regions = (key: SingleArea): Candidate[] => {
    const ofTowns = regionsOf(municipality, key);
    return exactly(position, key, boundaries, ofTowns) ?? ofTowns;
  };
  return {
    country,
    municipality,
    prefecture: regions('prefecture'),
    eew: regions('eew'),
    weather: regions('weather'),
    tsunami: tsunamiZones(position, boundaries, japanKm > DOUBT_KM.coast),
  };
}
