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

/** A river's name ends with where it runs, as in 多摩川(東京都・神奈川県). Those are early-warning regions too. */
export function riversFrom(rivers: Row[], eewRegions: Row[]) {
  const regionNamed = (name: string): number => {
    const region = eewRegions.find(({ ja }) => ja === name || ja === name.replace(/[都府県]$/, ''));
    if (!region) throw new Error(`No early-warning region is called ${name}.`);
    return Number(region.code);
  };
  return rivers.flatMap(({ code, ja }) => {
    const names = /\(([^()]+)\)$/.exec(ja)?.[1].split('・');
    return names ? [{ code: Number(code), eew: names.map(regionNamed) }] : [];
  });
}
