// Points that together stand for each municipality. docs/reference/areas.md says how they are used.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import type { Position as Point } from 'geojson';
import { municipalitiesBehind } from '../../src/main/core/geo/places/municipalities.ts';
import { MUNICIPALITIES, PREFECTURES } from '../../src/main/core/qzss/tables/index.ts';
import { holds, kmBetween, kmToPolygons, least, type Polygon, polygonsOf } from './geometry.ts';
import type { JmaArea } from './reference.ts';
import type { Municipality } from './tables.ts';

const KM_PER_DEGREE = 111.2;
/** Small municipalities get small cells, so that their borders are not lost. */
const LAND_CELL_KM = { least: 1, most: 3, perRootKm2: 0.2 };
const SAMPLES_ACROSS_CELL = 6;
const PLACE_CELL_KM = 1;
/** A place further than this outside its municipality's simplified outline is on an island, or is an error. */
const OUTLINE_ERROR_KM = 2;
const FURTHEST_ISLAND_KM = 200;

export interface ListedPlace {
  /** A designated city appears whole. */
  municipality: number;
  address: string;
  point: Point;
}

export function readEvacuationPlaces(file: string): ListedPlace[] {
  const rows: Record<string, string>[] = parse(gunzipSync(readFileSync(file)), { columns: true, bom: true });
  return rows.map((row) => ({
    municipality: Number(row.共通ID.slice(1, 6)),
    address: row.住所,
    point: [Number(row.経度), Number(row.緯度)],
  }));
}

export const outlinesOf = (areas: JmaArea[]): Map<number, Polygon[]> =>
  new Map(
    [...Map.groupBy(areas, ({ code }) => code)].map(([code, parts]) => [
      code,
      parts.flatMap(({ geometry }) => polygonsOf(geometry)),
    ]),
  );

const meanOf = (points: Point[]): Point =>
  [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

/** Cells are square at 36° N. */
const degreesOf = (km: number): Point => [km / KM_PER_DEGREE / 0.81, km / KM_PER_DEGREE];

function cellMeans(points: Point[], cellKm: number): Point[] {
  const [width, height] = degreesOf(cellKm);
  return [
    ...Map.groupBy(points, ([lon, lat]) => `${Math.floor(lon / width)} ${Math.floor(lat / height)}`).values(),
  ].map(meanOf);
}

function samplesOf(polygon: Polygon, stepKm: number): Point[] {
  const [lons, lats] = degreesOf(stepKm).map((step, axis) => {
    const [from, to] = [Math.min, Math.max].map((end) =>
      Math.floor(end(...polygon[0].map((point) => point[axis])) / step),
    );
    return Array.from({ length: to - from + 1 }, (_, index) => (from + index + 0.5) * step);
  });
  return lons.flatMap((lon) => lats.map((lat) => [lon, lat])).filter((point) => holds(polygon, point));
}

/** The middle of the municipality's part of each cell. Every island and detached part gets at least one point. */
export function landPoints({ areaKm2, point }: Municipality, outlines: Polygon[]): Point[] {
  const cellKm = Math.max(
    LAND_CELL_KM.least,
    Math.min(LAND_CELL_KM.most, LAND_CELL_KM.perRootKm2 * Math.sqrt(areaKm2)),
  );
  const means = outlines.flatMap((polygon) => {
    const samples = samplesOf(polygon, cellKm / SAMPLES_ACROSS_CELL);
    return samples.length > 0 ? cellMeans(samples, cellKm) : [meanOf(polygon[0])];
  });
  return [point, ...means];
}

/** The name as it stands in an address: without the prefecture, the district, or a ward's city. */
function ownName(code: number): string {
  const name = (MUNICIPALITIES.get(code)?.ja ?? '').replace(PREFECTURES.get(Math.floor(code / 1000))?.ja ?? '', '');
  return name
    .replace(/^.+郡(?=.+[町村]$)|^.+市(?=.+区$)/, '')
    .normalize('NFKC')
    .replace('ヶ', 'ケ');
}

const names = (address: string, code: number): boolean =>
  address.normalize('NFKC').replace('ヶ', 'ケ').includes(ownName(code));

/** Whether a place's address shows that it lies in another municipality than the one that lists it. */
export function isListedFromOutside({ municipality, address }: ListedPlace): boolean {
  if (names(address, municipality)) return false;
  return [...MUNICIPALITIES.keys()].some(
    (code) => code % 1000 > 0 && code % 1000 < 999 && ownName(code).length > 2 && names(address.slice(0, 16), code),
  );
}

/** The means of the evacuation places in each cell, by municipality or ward. They show where people live. */
export function placePoints(
  places: ListedPlace[],
  outlines: Map<number, Polygon[]>,
  municipalities: Municipality[],
): Map<number, Point[]> {
  const middles = new Map(municipalities.map(({ code, point }) => [code, point]));
  const kmFrom = (code: number, point: Point): number =>
    Math.min(kmToPolygons(point, outlines.get(code) ?? []), kmBetween(point, middles.get(code) ?? [0, 0]));
  const allLand = [...outlines.values()].flat();

  const located = places.flatMap((place) => {
    const { municipality, address, point } = place;
    const wards = middles.has(municipality) ? [municipality] : [...municipalitiesBehind(municipality)];
    if (wards.length === 0) return [];
    const named = wards.filter((code) => names(address, code));
    const { item: code, value: km } = least(named.length > 0 ? named : wards, (ward) => kmFrom(ward, point));
    if (km > 0 && isListedFromOutside(place)) return [];
    const isPlausible =
      km <= OUTLINE_ERROR_KM || (km <= FURTHEST_ISLAND_KM && !allLand.some((polygon) => holds(polygon, point)));
    return isPlausible ? [{ code, point }] : [];
  });
  return new Map(
    [...Map.groupBy(located, ({ code }) => code)].map(([code, own]) => [
      code,
      cellMeans(
        own.map(({ point }) => point),
        PLACE_CELL_KM,
      ),
    ]),
  );
}

/** Thousandths of a degree, each point as its step from the one before. */
export function packed(points: Point[]): string {
  const whole = points
    .map((point) => point.map((degrees) => Math.round(1000 * degrees)))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return whole.flatMap((point, index) => point.map((value, axis) => value - (whole[index - 1]?.[axis] ?? 0))).join();
}
