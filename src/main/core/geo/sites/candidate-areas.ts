import type { LonLat, Position } from '../../../../shared/geography.ts';
import type { AreaKey, SingleArea } from '../../../../shared/site.ts';
import { JAPAN } from '../../qzss/dcx/camf.ts';
import { COUNTRIES } from '../../qzss/tables/index.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../places/boundaries.ts';
import coasts from '../places/data/coasts.json' with { type: 'json' };
import { kmTo, kmToShape } from './distance.ts';
import { areaOfShape, SMALLEST_AREAS, shapeCodesOf, TOWNS } from './gazetteer.ts';

/** An area, with the approximate distances from a position to counting as inside it and as possibly inside it. */
export interface Candidate {
  code: number;
  insideKm: number;
  nearKm: number;
}

export type CandidateKey = AreaKey | 'country';
/** The likeliest first. */
export type CandidateAreas = Record<CandidateKey, Candidate[]>;

/** A boat, or an islet missing from the map, takes the areas of the nearest land within this distance. */
const OFFSHORE_KM = 100;
/** The same for countries: the width of an exclusive economic zone. */
const COUNTRY_WATERS_KM = 370;
/** How far a border may be from where it is drawn. */
const UNCERTAINTY_KM = { exact: 0.5, prefecture: 6, coast: 3, country: 10 };
/** A position further than this from every exact polygon is not covered by the boundary file. */
const EXACT_REACH_KM = 2;
/** The distances from the shore within which a site is inside, or near, that shore's tsunami zone. */
const INLAND_KM = { inside: 10, near: 20 };
/** Municipalities are not discs: one may extend this many radii from its point, plus `km`. */
const TOWN_REACH = { radii: 2.7, km: 1 };
/** A municipality is also a candidate if its disc is at most this much further away than the nearest disc. */
const TOWN_UNCERTAINTY_KM = 3;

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

/** Treats the nearest area as containing the position. The uncertainty grows with the distance offshore. */
function byNearness(found: readonly Distance[], uncertaintyKm: number): Candidate[] {
  const least = nearestKm(found);
  return likeliestFirst(
    found.map(({ code, km }) => ({ code, insideKm: km - least, nearKm: km - 2 * least - uncertaintyKm })),
  );
}

/** Within each candidate prefecture, models each municipality as a disc of the same area around its point. */
function estimateTowns(position: Position, prefectures: readonly Candidate[], exactBorders: boolean): Candidate[] {
  const towns = prefectures.flatMap((prefecture) => {
    const discs = [...TOWNS.values()]
      .filter((town) => town.prefecture === prefecture.code)
      .map(({ municipality: code, point, radiusKm }) => ({ code, radiusKm, km: kmTo(position, point) - radiusKm }));
    const least = nearestKm(discs);
    return discs.map(({ code, radiusKm, km }): Candidate => {
      const unlikely = km - least - TOWN_UNCERTAINTY_KM - Math.max(0, least);
      const outOfReach = km - (TOWN_REACH.radii - 1) * radiusKm - TOWN_REACH.km;
      const nearKm = Math.max(prefecture.nearKm, Math.min(unlikely, outOfReach));
      const exclave = EXCLAVES[code];
      // The built-in map lacks some islands and exclaves, so also use the distance to the municipality itself.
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

/** Candidates from the exact polygons, if they cover the position. An area with no polygon can only be "near". */
function exactCandidates(position: Position, key: SingleArea, boundaries: Boundaries, estimates: readonly Candidate[]) {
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
  return [...byNearness(found, UNCERTAINTY_KM.exact), ...unshaped];
}

function tsunamiZones(position: Position, boundaries: Boundaries, atSea: boolean): Candidate[] {
  const zones = coasts.map(({ code }) => code);
  const found = distances(position, 'tsunami', zones, boundaries, atSea ? 2 * OFFSHORE_KM : 2 * INLAND_KM.near);
  if (atSea) return byNearness(found, UNCERTAINTY_KM.coast);
  const least = nearestKm(found);
  return found.map(({ code, km }) => ({
    code,
    insideKm: Math.max(km - least, km - INLAND_KM.inside),
    nearKm: Math.max(km - Math.max(least + UNCERTAINTY_KM.coast, INLAND_KM.inside), km - INLAND_KM.near),
  }));
}

/** The areas around a position. */
export function findCandidateAreas(position: Position, boundaries: Boundaries): CandidateAreas {
  const land = distances(position, 'prefecture', SMALLEST_AREAS.prefecture, BUILT_IN_BOUNDARIES, COUNTRY_WATERS_KM);
  const abroad = distances(position, 'country', [...COUNTRIES.keys()], BUILT_IN_BOUNDARIES, COUNTRY_WATERS_KM);
  const japanKm = nearestKm(land);
  const country = byNearness(
    land.length > 0 ? [...abroad, { code: JAPAN, km: japanKm }] : abroad,
    UNCERTAINTY_KM.country,
  );

  const exactPrefectures = exactCandidates(position, 'prefecture', boundaries, []);
  if (!exactPrefectures && japanKm > Math.min(OFFSHORE_KM, 2 * nearestKm(abroad))) {
    return { country, prefecture: [], municipality: [], eew: [], weather: [], tsunami: [] };
  }
  const around = land.filter(({ km }) => km <= 2 * japanKm + OFFSHORE_KM);
  const prefectures = exactPrefectures ?? byNearness(around, UNCERTAINTY_KM.prefecture);
  const estimated = estimateTowns(position, prefectures, exactPrefectures !== undefined);
  const municipality = exactCandidates(position, 'municipality', boundaries, estimated) ?? estimated;
  const regions = (key: SingleArea): Candidate[] => {
    const ofTowns = regionsOf(municipality, key);
    return exactCandidates(position, key, boundaries, ofTowns) ?? ofTowns;
  };
  return {
    country,
    municipality,
    prefecture: regions('prefecture'),
    eew: regions('eew'),
    weather: regions('weather'),
    tsunami: tsunamiZones(position, boundaries, japanKm > UNCERTAINTY_KM.coast),
  };
}
