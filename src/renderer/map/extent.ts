import type { LonLat, MapMark } from '../../shared/geography.ts';
import { type Outlines, piecesOf } from './outlines.ts';

/** `east` runs on past 180 where the extent crosses the antimeridian. */
export type Bounds = [west: number, south: number, east: number, north: number];

export interface Extent {
  bounds: Bounds;
  /** Closer than this, a small mark would be left with nothing around it to say where it is. */
  maxZoom: number;
}

export const ALL_JAPAN: Extent = { bounds: [122.9, 24, 148.9, 45.6], maxZoom: 7 };

const MAX_ZOOMS: Readonly<Record<MapMark['type'], number>> = { symbol: 6, track: 6, outline: 7, dots: 9, ellipse: 13 };
/** Web Mercator reaches no pole. */
const MOST_LATITUDE = 84;
/** Tokyo's islands reach 1,800 km into the ocean, and an alert for the prefecture is framed without the far ones. */
const TOKYO = { id: 'prefecture:13', southernmost: 34 };

function pointsOf(mark: MapMark, outlines: Outlines): LonLat[] {
  if (mark.type === 'symbol') return [mark.point];
  if (mark.type === 'ellipse') return mark.ring;
  if (mark.type !== 'outline') return mark.points;
  const outline = outlines.get(mark.id);
  const points = outline ? piecesOf(outline).flat() : [];
  return mark.id === TOKYO.id ? points.filter(([, lat]) => lat > TOKYO.southernmost) : points;
}

/** The narrowest box around the points: it leaves out the widest gap between their longitudes. */
export function boundsOf(points: readonly LonLat[]): Bounds {
  const sorted = (values: number[]) => values.sort((a, b) => a - b);
  const lons = sorted(points.map(([lon]) => ((lon % 360) + 360) % 360));
  const lats = sorted(points.map(([, lat]) => Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, lat))));
  let [west = 0, east = 0] = [lons[0], lons.at(-1)];
  lons.forEach((lon, i) => {
    const around = (lons[i - 1] ?? Number.POSITIVE_INFINITY) + 360;
    if (around - lon < east - west) [west, east] = [lon, around];
  });
  return [west, lats[0] ?? 0, east, lats.at(-1) ?? 0];
}

/** Null when the marks draw nothing. */
export function extentOf(marks: readonly MapMark[], outlines: Outlines): Extent | null {
  const points = marks.flatMap((mark) => pointsOf(mark, outlines));
  if (points.length === 0) return null;
  return { bounds: boundsOf(points), maxZoom: marks.reduce((zoom, { type }) => Math.max(zoom, MAX_ZOOMS[type]), 0) };
}
