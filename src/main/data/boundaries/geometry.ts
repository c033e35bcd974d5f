import type { MultiLineString, MultiPolygon } from 'geojson';
import type { LonLat } from '../../../shared/geography.ts';
import { InputError } from '../../base/errors.ts';

export type Shape = MultiPolygon | MultiLineString;

/** Bounds that contain all of JMA's areas, including marine ones. */
const AROUND_JAPAN = { west: 110, east: 170, south: 10, north: 60 };
/** Five decimals are about a metre. */
const STEPS_PER_DEGREE = 1e5;

export const fieldsOf = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError({ ja: '座標の形式が正しくありません。', en: 'The coordinates are malformed.' });
}

const rounded = (degrees: number): number => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;

function positionOf(value: unknown): LonLat {
  const [lon, lat] = listOf(value);
  const { west, east, south, north } = AROUND_JAPAN;
  if (
    typeof lon === 'number' &&
    typeof lat === 'number' &&
    lon >= west &&
    lon <= east &&
    lat >= south &&
    lat <= north
  ) {
    return [rounded(lon), rounded(lat)];
  }
  const shown = JSON.stringify([lon, lat].map((part) => (typeof part === 'object' ? null : part))).slice(0, 60);
  throw new InputError({
    ja: `${shown} は日本付近の [経度, 緯度] ではありません。`,
    en: `${shown} is not a [longitude, latitude] near Japan.`,
  });
}

const lineOf = (value: unknown): LonLat[] => listOf(value).map(positionOf);

function ringOf(value: unknown): LonLat[] {
  const ring = lineOf(value);
  const [first] = ring;
  return first && `${first}` !== `${ring.at(-1)}` ? [...ring, first] : ring;
}

/** Drops degenerate rings, which simplification can leave behind. */
function polygonOf(value: unknown): LonLat[][] {
  const rings = listOf(value).map(ringOf);
  const hasInside = (ring: LonLat[] = []) => ring.length >= 4;
  return hasInside(rings[0]) ? rings.filter(hasInside) : [];
}

/** Validates a GeoJSON geometry. Null if it has neither a polygon nor a line. */
export function shapeOf(geometry: unknown): Shape | null {
  const { type, coordinates } = fieldsOf(geometry);
  if (type === 'Polygon' || type === 'MultiPolygon') {
    const polygons = (type === 'Polygon' ? [coordinates] : listOf(coordinates)).map(polygonOf);
    const kept = polygons.filter((rings) => rings.length > 0);
    return kept.length > 0 ? { type: 'MultiPolygon', coordinates: kept } : null;
  }
  if (type !== 'LineString' && type !== 'MultiLineString') return null;
  const lines = (type === 'LineString' ? [coordinates] : listOf(coordinates)).map(lineOf);
  const kept = lines.filter((line) => line.length >= 2);
  return kept.length > 0 ? { type: 'MultiLineString', coordinates: kept } : null;
}

/** Merges shapes of the same type into one. */
export const mergeShapes = (type: Shape['type'], shapes: readonly Shape[]): Shape =>
  ({ type, coordinates: shapes.flatMap(({ coordinates }): unknown[] => coordinates) }) as Shape;
