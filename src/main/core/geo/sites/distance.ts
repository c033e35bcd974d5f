import type { MultiLineString, MultiPolygon, Position as Point } from 'geojson';
import { type LonLat, longitudeNear, type Position, RADIANS } from '../../../../shared/geography.ts';
import { lonLat } from '../places/points.ts';

export const KM_PER_DEGREE = 111.2;

/** West, south, east, north. */
export type Box = readonly number[];

/** The great-circle distance. */
export function kmTo({ lat, lon }: Position, [toLon, toLat]: LonLat): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const sum = haversine(toLat - lat) + Math.cos(lat * RADIANS) * Math.cos(toLat * RADIANS) * haversine(toLon - lon);
  return (2 * Math.asin(Math.min(1, Math.sqrt(sum))) * KM_PER_DEGREE) / RADIANS;
}

/** The position, with its longitude shifted to the box's side of the antimeridian. */
const wrappedToBox = ({ lat, lon }: Position, [west = 0, , east = 0]: Box): Position => ({
  lat,
  lon: longitudeNear(lon, (west + east) / 2),
});

/** Zero inside the box. This and the functions below treat the Earth as flat around the position. */
export function kmToBox(position: Position, box: Box): number {
  const { lat, lon } = wrappedToBox(position, box);
  const [west = 0, south = 0, east = 0, north = 0] = box;
  const across = Math.max(west - lon, 0, lon - east) * Math.cos(lat * RADIANS);
  return Math.hypot(across, Math.max(south - lat, 0, lat - north)) * KM_PER_DEGREE;
}

const boxes = new WeakMap<Point[], Box>();

function boxOf(line: Point[]): Box {
  const known = boxes.get(line);
  if (known) return known;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of line.map(lonLat)) {
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  const box = [west, south, east, north];
  boxes.set(line, box);
  return box;
}

export const boxOfShape = (shape: MultiPolygon | MultiLineString): Box =>
  boxOf(shape.type === 'MultiPolygon' ? shape.coordinates.flat(2) : shape.coordinates.flat());

/** The distance to a line, and whether a ray to the east crosses it an odd number of times. */
function measure({ lat, lon }: Position, line: Point[]): { km: number; encloses: boolean } {
  const lonScale = Math.cos(lat * RADIANS);
  let [leastSquared, encloses] = [Infinity, false];
  let [fromX, fromY] = [Number.NaN, Number.NaN];
  for (const point of line) {
    const x = (lonLat(point)[0] - lon) * lonScale;
    const y = lonLat(point)[1] - lat;
    if (!Number.isNaN(fromX)) {
      const dx = x - fromX;
      const dy = y - fromY;
      const along = Math.min(1, Math.max(0, -(fromX * dx + fromY * dy) / (dx * dx + dy * dy) || 0));
      leastSquared = Math.min(leastSquared, (fromX + along * dx) ** 2 + (fromY + along * dy) ** 2);
      if (fromY > 0 !== y > 0 && fromX - (fromY * dx) / dy > 0) encloses = !encloses;
    }
    fromX = x;
    fromY = y;
  }
  return { km: Math.sqrt(leastSquared) * KM_PER_DEGREE, encloses };
}

/** Zero inside a polygon, and infinite beyond `reachKm`. */
export function kmToShape(position: Position, shape: MultiPolygon | MultiLineString, reachKm: number): number {
  let least = Infinity;
  for (const lines of shape.type === 'MultiPolygon' ? shape.coordinates : [shape.coordinates]) {
    let inside = false;
    for (const line of lines) {
      const box = boxOf(line);
      if (kmToBox(position, box) > Math.min(least, reachKm)) continue;
      const { km, encloses } = measure(wrappedToBox(position, box), line);
      least = Math.min(least, km);
      inside = inside !== encloses;
    }
    if (inside && shape.type === 'MultiPolygon') return 0;
  }
  return least <= reachKm ? least : Infinity;
}
