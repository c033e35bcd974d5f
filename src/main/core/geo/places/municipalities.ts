import type { LonLat } from '../../../../shared/geography.ts';
import table from './data/municipalities.json' with { type: 'json' };
import { lonLat } from './points.ts';

export interface MunicipalityPlace {
  /** The five-digit JIS code. */
  code: number;
  point: LonLat;
  areaKm2: number;
  /** The prefectural early-warning region. */
  eew: number;
  /** The weather sub-region. */
  weather: number;
  /** The earthquake region used in JMA's ground telegrams. The Northern Territories have none. */
  quake?: number;
}

/** Today's municipalities, with designated cities as their wards. */
export const MUNICIPALITY_PLACES: ReadonlyMap<number, MunicipalityPlace> = new Map(
  table.map((row) => [row.code, { ...row, point: lonLat(row.point) }]),
);

export const prefectureOfMunicipality = (code: number): number => Math.floor(code / 1000);

export const municipalitiesWhere = (test: (place: MunicipalityPlace) => boolean): MunicipalityPlace[] =>
  [...MUNICIPALITY_PLACES.values()].filter(test);

/** In ascending order. The codes of a city's wards follow its own. */
const DESIGNATED_CITIES = [
  1100, 4100, 11100, 12100, 14100, 14130, 14150, 15100, 22100, 22130, 23100, 26100, 27100, 27140, 28100, 33100, 34100,
  40100, 40130, 43100,
];

/** The designated city that a ward belongs to. */
export const cityOfWard = (code: number): number | undefined =>
  DESIGNATED_CITIES.findLast((city) => city < code && Math.floor(city / 100) === Math.floor(code / 100));

/** Codes that are still broadcast for former wards and for groups of villages, with today's places. Model-labelled. */
const CURRENT_CODES: Readonly<Record<number, readonly number[]>> = {
  1690: [1696, 1697, 1698, 1699, 1700],
  13400: [13401, 13402],
  22131: [22138],
  22132: [22138],
  22133: [22138],
  22134: [22138],
  22135: [22138, 22139],
  22136: [22139],
  22137: [22140],
  27101: [27127],
  27105: [27128],
  27110: [27128],
  27112: [27127],
  28103: [28110],
  28104: [28110],
  40102: [40106, 40107],
  40104: [40108, 40109],
};

const WARDS = new Map(DESIGNATED_CITIES.map((city): [number, number[]] => [city, []]));
for (const code of MUNICIPALITY_PLACES.keys()) WARDS.get(cityOfWard(code) ?? 0)?.push(code);

/** The current municipalities or wards for the code of a designated city, former ward or group of villages. */
export const municipalitiesBehind = (code: number): readonly number[] => WARDS.get(code) ?? CURRENT_CODES[code] ?? [];
