import type { Localized } from '../../../../shared/language.ts';
import type { SingleArea } from '../../../../shared/site.ts';
import { WEATHER_REGIONS } from '../../qzss/tables/index.ts';
import { NORTHERN_VILLAGES } from '../places/approximate-points.ts';
import { liesWithin } from '../places/area-containment.ts';
import { RIVER_MUNICIPALITIES } from '../places/area-groups.ts';
import shores from '../places/data/shores.json' with { type: 'json' };
import {
  cityOfWard,
  MUNICIPALITY_PLACES,
  type MunicipalityPlace,
  municipalitiesBehind,
  prefectureOfMunicipality,
} from '../places/municipalities.ts';

/** A municipality or ward, with the areas that contain it. */
export type Town = Record<SingleArea, number> & Pick<MunicipalityPlace, 'point'> & { radiusKm: number };

/** Type 43 warns Ogasawara only as part of Tokyo, but a warning for another part of Tokyo is not for it. */
const OGASAWARA = 130040;
export const WEATHER_NAMES: ReadonlyMap<number, Localized> = new Map([
  ...WEATHER_REGIONS,
  [OGASAWARA, { ja: '小笠原諸島', en: 'Ogasawara Islands' }],
]);

/** The smallest broadcast region that contains a sub-region. A part is listed after its whole, hence `findLast`. */
function weatherRegionOf(subregion: number): number {
  if (WEATHER_NAMES.has(subregion)) return subregion;
  const contains = (code: number) => liesWithin({ scheme: 'weather', code: subregion }, { scheme: 'weather', code });
  return [...WEATHER_REGIONS.keys()].findLast(contains) ?? subregion;
}

/** They belong to Eastern Hokkaido and the Nemuro Region. The size is a round figure for all six. */
const northernVillages = Object.entries(NORTHERN_VILLAGES).map(
  ([code, point]): MunicipalityPlace => ({ code: Number(code), point, areaKm2: 800, eew: 4, weather: 14010 }),
);

export const TOWNS: ReadonlyMap<number, Town> = new Map(
  [...MUNICIPALITY_PLACES.values(), ...northernVillages].map(({ code, point, areaKm2, eew, weather }) => [
    code,
    {
      municipality: code,
      prefecture: prefectureOfMunicipality(code),
      eew,
      weather: weatherRegionOf(weather),
      point,
      radiusKm: Math.sqrt(areaKm2 / Math.PI),
    },
  ]),
);

const codesOf = (key: SingleArea): number[] =>
  [...new Set([...TOWNS.values()].map((town) => town[key]))].sort((a, b) => a - b);

/** For each scheme, the areas that divide Japan without overlap. */
export const SMALLEST_AREAS: Record<SingleArea, readonly number[]> = {
  prefecture: codesOf('prefecture'),
  municipality: codesOf('municipality'),
  eew: codesOf('eew'),
  weather: codesOf('weather'),
};

const WEATHER_SUBREGIONS = [...new Set([...MUNICIPALITY_PLACES.values()].map(({ weather }) => weather))];
const REGION_OF_SUBREGION = new Map(WEATHER_SUBREGIONS.map((code) => [code, weatherRegionOf(code)]));

/** The codes that boundary files use for the smallest areas. Weather regions also appear as their sub-regions. */
export const shapeCodesOf = (key: SingleArea): readonly number[] =>
  key === 'weather' ? [...new Set([...SMALLEST_AREAS.weather, ...WEATHER_SUBREGIONS])] : SMALLEST_AREAS[key];

export const areaOfShape = (key: SingleArea, code: number): number =>
  key === 'weather' ? (REGION_OF_SUBREGION.get(code) ?? code) : code;

export const townsIn = (prefecture: number): Town[] =>
  [...TOWNS.values()].filter((town) => town.prefecture === prefecture);

/** What a municipality code covers: itself, a city's wards, a former ward's successors or a whole prefecture. */
export function townsOf(code: number): Town[] {
  if (code % 1000 === 0) return townsIn(prefectureOfMunicipality(code));
  return [code, ...municipalitiesBehind(code)].flatMap((member) => TOWNS.get(member) ?? []);
}

const SHORES = new Map(shores.map(({ code, zones }) => [code, zones]));

/** The tsunami zones along a municipality's own coast. */
export const zonesOf = (municipality: number): readonly number[] => SHORES.get(municipality) ?? [];

const ADJACENT_ZONES = shores.map(({ touches }) => touches).filter((zones) => zones.length > 1);

/** Zones are neighbours where the coast of one municipality touches both. */
export function neighboursOf(zones: readonly number[]): number[] {
  const adjacent = ADJACENT_ZONES.filter((group) => group.some((zone) => zones.includes(zone))).flat();
  return [...new Set(adjacent)].filter((zone) => !zones.includes(zone)).sort((a, b) => a - b);
}

const RIVERS_BY_MUNICIPALITY = new Map<number, number[]>();
for (const [river, municipalities] of Object.entries(RIVER_MUNICIPALITIES)) {
  for (const code of municipalities)
    RIVERS_BY_MUNICIPALITY.set(code, [...(RIVERS_BY_MUNICIPALITY.get(code) ?? []), Number(river)]);
}

/** The forecast rivers that JMA lists for a municipality, or for a ward's city. */
export const riversOf = (municipality: number): number[] =>
  [municipality, cityOfWard(municipality) ?? 0].flatMap((code) => RIVERS_BY_MUNICIPALITY.get(code) ?? []);
