import type { Position } from '../../../../shared/geography.ts';
import type { AreaKey, SingleArea } from '../../../../shared/site.ts';
import { JAPAN } from '../../qzss/dcx/camf.ts';
import { COUNTRIES } from '../../qzss/tables/index.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../places/boundaries.ts';
import coasts from '../places/data/coasts.json' with { type: 'json' };
import { type Box, boxOfShape, kmToBox, kmToShape } from './distance.ts';
import { areaOfShape, SMALLEST_AREAS, shapeCodesOf, TOWNS } from './gazetteer.ts';
import { builtInPoints, type Distance, type MunicipalPoints } from './municipal-points.ts';

/** An area, with the approximate distances from a position to counting as inside it and as possibly inside it. */
export interface Candidate {
  code: number;
  insideKm: number;
  nearKm: number;
  /** How much further a receiver must go to have left the area, where the margin swings as it passes points. */
  slackKm?: number;
}

export type CandidateKey = AreaKey | 'country';
/** The likeliest first. */
export type CandidateAreas = Record<CandidateKey, Candidate[]>;

/** A boat, or an islet missing from the map, takes the areas of the nearest land within this distance. */
const OFFSHORE_KM = 100;
/** The same for countries: the width of an exclusive economic zone. */
const COUNTRY_WATERS_KM = 370;
/** How far a border may be from where it is drawn. */
const UNCERTAINTY_KM = { exact: 0.5, coast: 3, country: 10 };
/** A position this near to a municipality's point is on Japanese land, or all but. */
const ON_LAND_KM = 3;
/**
 * A municipality counts if its nearest point is at most `km` further away than the nearest of all, plus `share` of that
 * distance. Set from the errors measured at evacuation places: docs/dev/map-data.md.
 */
const POINT_MARGIN = { km: 1.5, share: 1.5 };
/** On land a position is seldom further than this from a point. */
const POINT_GAP_KM = 2;
/** Candidates are listed this far beyond their margin, for a receiver that is leaving them. */
const LEAVING_KM = 1;
/** The distances from the shore within which a site is inside, or near, that shore's tsunami zone. */
const INLAND_KM = { inside: 10, near: 20 };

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

/** The municipalities around the nearest point. The margin grows where points are sparse, and so with distance offshore. */
function townsByPoints(position: Position, points: MunicipalPoints): Candidate[] {
  const least = kmToNearestPoint(position, points);
  const reachFrom = (km: number): number => km + POINT_MARGIN.km + POINT_MARGIN.share * km;
  const [reachKm, widestKm] = [reachFrom(least), reachFrom(Math.max(least, POINT_GAP_KM))];
  // A border lies half way between two points, so it is half as far as their difference.
  return points.within(position, widestKm + LEAVING_KM).map(({ code, km }) => ({
    code,
    insideKm: (km - least) / 2,
    nearKm: (km - reachKm) / 2,
    slackKm: (widestKm - reachKm) / 2,
  }));
}

function regionsOf(towns: readonly Candidate[], key: SingleArea): Candidate[] {
  const regions = new Map<number, Candidate>();
  for (const town of towns) {
    const code = TOWNS.get(town.code)?.[key];
    if (code === undefined) continue;
    const { insideKm, nearKm } = regions.get(code) ?? town;
    regions.set(code, { ...town, code, insideKm, nearKm: Math.min(nearKm, town.nearKm) });
  }
  return [...regions.values()];
}

/** The boxes spare a position nearly all of the 1,900 outlines. */
const exactBoxes = new WeakMap<Boundaries, Partial<Record<SingleArea, { code: number; box: Box }[]>>>();

function boxesOfExactShapes(key: SingleArea, boundaries: Boundaries) {
  const known = exactBoxes.get(boundaries) ?? {};
  exactBoxes.set(boundaries, known);
  known[key] ??= shapeCodesOf(key).flatMap((code) => {
    const shape = boundaries.get(`${key}:${code}`);
    return shape && shape !== BUILT_IN_BOUNDARIES.get(`${key}:${code}`) ? { code, box: boxOfShape(shape) } : [];
  });
  return known[key];
}

/** The exact outlines at or close to the position, the nearest first. */
function outlinesAround(position: Position, key: SingleArea, boundaries: Boundaries): Distance[] {
  const reachKm = UNCERTAINTY_KM.exact + LEAVING_KM;
  const codes = boxesOfExactShapes(key, boundaries)
    .filter(({ box }) => kmToBox(position, box) <= reachKm)
    .map(({ code }) => code);
  return distances(position, key, codes, boundaries, reachKm).map(({ code, km }) => ({
    code: areaOfShape(key, code),
    km,
  }));
}

/**
 * An outline that holds the position decides the likeliest area. The estimates still count, because the published
 * outlines are simplified by up to some kilometres, and lack many islands and much reclaimed land.
 */
function withOutlines(estimates: readonly Candidate[], outlines: readonly Distance[]): Candidate[] {
  const isHeld = outlines[0]?.km === 0;
  const candidates = new Map(estimates.map((each) => [each.code, isHeld ? { ...each, insideKm: Infinity } : each]));
  for (const { code, km } of outlines) {
    const { insideKm = Infinity, nearKm = Infinity } = candidates.get(code) ?? {};
    candidates.set(code, {
      ...candidates.get(code),
      code,
      insideKm: isHeld ? Math.min(insideKm, km) : insideKm,
      nearKm: Math.min(nearKm, km - UNCERTAINTY_KM.exact),
    });
  }
  return likeliestFirst([...candidates.values()]);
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

/** How far the position is from Japan and from other land. Measured only away from the points, because it is slow. */
function surroundingsOf(position: Position, pointKm: number) {
  if (pointKm <= ON_LAND_KM) return { japanKm: 0, abroad: [] };
  const land = distances(position, 'prefecture', SMALLEST_AREAS.prefecture, BUILT_IN_BOUNDARIES, COUNTRY_WATERS_KM);
  const abroad = distances(position, 'country', [...COUNTRIES.keys()], BUILT_IN_BOUNDARIES, COUNTRY_WATERS_KM);
  return { japanKm: Math.min(nearestKm(land), pointKm), abroad };
}

function kmToNearestPoint(position: Position, points: MunicipalPoints): number {
  for (let reachKm = ON_LAND_KM; reachKm < 2 * COUNTRY_WATERS_KM; reachKm *= 2) {
    const [nearest] = points.within(position, reachKm);
    if (nearest) return nearest.km;
  }
  return Infinity;
}

/** The municipalities around a position in Japan or its waters. */
export function findMunicipalities(position: Position, boundaries: Boundaries, points: MunicipalPoints): Candidate[] {
  return withOutlines(townsByPoints(position, points), outlinesAround(position, 'municipality', boundaries));
}

/** The areas around a position. */
export function findCandidateAreas(position: Position, boundaries: Boundaries): CandidateAreas {
  const points = builtInPoints();
  const pointKm = kmToNearestPoint(position, points);
  const { japanKm, abroad } = surroundingsOf(position, pointKm);
  const country = byNearness(
    japanKm <= COUNTRY_WATERS_KM ? [...abroad, { code: JAPAN, km: japanKm }] : abroad,
    UNCERTAINTY_KM.country,
  );
  if (pointKm === Infinity || japanKm > Math.min(OFFSHORE_KM, 2 * nearestKm(abroad))) {
    return { country, prefecture: [], municipality: [], eew: [], weather: [], tsunami: [] };
  }

  const municipality = findMunicipalities(position, boundaries, points);
  const regions = (key: SingleArea): Candidate[] =>
    withOutlines(regionsOf(municipality, key), outlinesAround(position, key, boundaries));
  return {
    country,
    municipality,
    prefecture: regions('prefecture'),
    eew: regions('eew'),
    weather: regions('weather'),
    tsunami: tsunamiZones(position, boundaries, japanKm > UNCERTAINTY_KM.coast),
  };
}
