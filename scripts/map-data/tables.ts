import type { Position as Point } from 'geojson';
import { kmBetween, least, roundedPoint } from './geometry.ts';
import type { Row } from './reference.ts';

const pointOf = (row: Row): Point => roundedPoint([Number(row.lon), Number(row.lat)], 3);

export const placesFrom = (rows: Row[]) => rows.map((row) => ({ code: Number(row.code), point: pointOf(row) }));

export const municipalitiesFrom = (rows: Row[]) =>
  rows.map((row) => ({
    code: Number(row.code),
    point: pointOf(row),
    areaKm2: Number(row.area_km2),
    eew: Number(row.eew_region),
    weather: Number(row.weather_subregion),
    quake: Number(row.quake_region),
  }));

export type Municipality = ReturnType<typeof municipalitiesFrom>[number];

/** An inland epicentre region that the table lacks gets the most central of its municipalities. */
export function epicentresFrom(rows: Row[], epicentreCodes: Row[], municipalities: Row[]) {
  const listed = new Set(rows.map((row) => row.code));
  const derived = epicentreCodes.flatMap(({ code }) => {
    const points = municipalities.filter((row) => row.quake_region === code).map(pointOf);
    if (listed.has(code) || points.length === 0) return [];
    const { item } = least(points, (point) => points.reduce((sum, other) => sum + kmBetween(point, other), 0));
    return [{ code: Number(code), point: item }];
  });
  return [...placesFrom(rows), ...derived].sort((a, b) => a.code - b.code);
}

export const codeListsFrom = (rows: Row[], column: string) =>
  rows.map((row) => ({ code: Number(row.code), [column]: row[column].split(',').map(Number) }));

/** The stations' positions were joined by name, so one that lies far from its own municipality may be a namesake's. */
const STATION_REACH_KM = 5;

export const stationsFrom = (rows: Row[], pointsOf: (municipality: number) => Point[]) =>
  rows
    .map((row) => ({ code: row.code, point: pointOf(row) }))
    .filter(({ code, point }) =>
      pointsOf(Number(code.slice(0, 5))).some((own) => kmBetween(point, own) <= STATION_REACH_KM),
    );
