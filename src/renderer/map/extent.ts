import type { LonLat, MapMark, OutlineId } from '../../shared/geography.ts';
import { type Outlines, piecesOf } from './outlines.ts';

/** `east` exceeds 180 if the extent crosses the antimeridian. */
export type Bounds = [west: number, south: number, east: number, north: number];

export interface Extent {
  bounds: Bounds;
  /** Limits the zoom, so that a small mark has enough surroundings to show where it is. */
  maxZoom: number;
  /** Clear space on each side, as a share of the room that the padding leaves. */
  margin: number;
  /** Has labels or names, which need room to the left and right. */
  labelled?: boolean;
}

export const ALL_JAPAN: Extent = { bounds: [122.9, 24, 148.9, 45.6], maxZoom: 7, margin: 0.03 };

const MAX_ZOOMS: Readonly<Record<MapMark['type'], number>> = {
  symbol: 6,
  track: 6,
  outline: 7,
  dots: 9,
  ellipse: 13,
  fronts: 6,
};
/** Out at sea and abroad, the nearest thing with a name is hundreds of kilometres away. */
const FAR_ZOOM = 4;

function maxZoomOf(mark: MapMark): number {
  if (mark.type === 'dots' && mark.abroad) return FAR_ZOOM;
  // A label always accompanies its area's mark, which sets the zoom.
  if (mark.type === 'symbol' && ['marine', 'typhoon', 'label', 'refuge'].includes(mark.symbol)) return FAR_ZOOM;
  return mark.type === 'outline' && mark.id.startsWith('municipality:') ? MAX_ZOOMS.dots : MAX_ZOOMS[mark.type];
}

/** Web Mercator cannot show the poles. */
const MAX_LATITUDE = 84;
const MARGINS = { usual: 0.08, ellipse: 0.2, closeUp: 0.12 };

/** Tokyo's islands reach 1,800 km into the ocean. The far ones are drawn, but do not widen a frame. */
function isFramed(id: OutlineId, [lon, lat]: LonLat): boolean {
  if (id === 'prefecture:13') return lat > 34;
  return id.startsWith('country:') || lon < 150;
}

/** Frames a site with the places to go to, closely enough to read the streets. */
export const closeUpOf = (points: readonly LonLat[]): Extent => ({
  bounds: boundsOf(points),
  maxZoom: 15.5,
  margin: MARGINS.closeUp,
  labelled: true,
});

function pointsOf(mark: MapMark, outlines: Outlines): LonLat[] {
  if (mark.type === 'fronts') return [];
  if (mark.type === 'symbol') return mark.symbol === 'refuge' ? [] : [mark.point];
  if (mark.type === 'ellipse') return mark.ring;
  if (mark.type !== 'outline') return mark.points;
  const outline = outlines.get(mark.id);
  return (outline ? piecesOf(outline).flat() : []).filter((point) => isFramed(mark.id, point));
}

/** The narrowest box around the points: it leaves out the widest gap between their longitudes. */
export function boundsOf(points: readonly LonLat[]): Bounds {
  const sorted = (values: number[]) => values.sort((a, b) => a - b);
  const lons = sorted(points.map(([lon]) => ((lon % 360) + 360) % 360));
  const lats = sorted(points.map(([, lat]) => Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, lat))));
  let [west = 0, east = 0] = [lons[0], lons.at(-1)];
  lons.forEach((lon, i) => {
    const around = (lons[i - 1] ?? Number.POSITIVE_INFINITY) + 360;
    if (around - lon < east - west) [west, east] = [lon, around];
  });
  return [west, lats[0] ?? 0, east, lats.at(-1) ?? 0];
}

/** One earthquake in Chile would shrink Japan to a speck, so far marks are framed only if there are no others. */
export function preferringJapan(marks: readonly MapMark[], outlines: Outlines): readonly MapMark[] {
  const [west, south, east, north] = ALL_JAPAN.bounds;
  const isNear = ([lon, lat]: LonLat): boolean => lon >= west && lon <= east && lat >= south && lat <= north;
  const near = marks.filter((mark) => pointsOf(mark, outlines).some(isNear));
  return near.length > 0 ? near : marks;
}

/** Null when the marks draw nothing. */
export function extentOf(marks: readonly MapMark[], outlines: Outlines): Extent | null {
  const points = marks.flatMap((mark) => pointsOf(mark, outlines));
  if (points.length === 0) return null;
  return {
    bounds: boundsOf(points),
    // Wave fronts would leave a close view within seconds.
    maxZoom: marks.some(({ type }) => type === 'fronts')
      ? MAX_ZOOMS.fronts
      : marks.reduce((zoom, mark) => Math.max(zoom, maxZoomOf(mark)), 0),
    labelled: marks.some((mark) => mark.type === 'dots' || (mark.type === 'symbol' && mark.label !== null)),
    margin: marks.some(({ type }) => type === 'ellipse') ? MARGINS.ellipse : MARGINS.usual,
  };
}
