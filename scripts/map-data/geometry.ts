import type { Geometry, Position as Point } from 'geojson';

export type Line = Point[];
export type Polygon = Line[];

/** Distances here are on a flat patch of the Earth, which is ample over the few kilometres that matter. */
const KM_PER_DEGREE = 111.2;
const kmPerDegreeEast = (lat: number): number => KM_PER_DEGREE * Math.cos((lat * Math.PI) / 180);

export function polygonsOf(geometry: Geometry | null): Polygon[] {
  if (geometry?.type === 'Polygon') return [geometry.coordinates];
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];
}

export function linesOf(geometry: Geometry | null): Line[] {
  if (geometry?.type === 'LineString') return [geometry.coordinates];
  return geometry?.type === 'MultiLineString' ? geometry.coordinates : polygonsOf(geometry).flat();
}

export const edgesOf = (line: Line): [Point, Point][] => line.slice(1).map((to, i) => [line[i], to]);

export const between = (from: Point, to: Point, share: number): Point => [
  from[0] + (to[0] - from[0]) * share,
  from[1] + (to[1] - from[1]) * share,
];

export const kmBetween = (a: Point, b: Point): number =>
  Math.hypot((b[0] - a[0]) * kmPerDegreeEast(a[1]), (b[1] - a[1]) * KM_PER_DEGREE);

export function kmToLines([lon, lat]: Point, lines: Line[]): number {
  const east = kmPerDegreeEast(lat);
  let leastSquared = Number.POSITIVE_INFINITY;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const x = (line[i - 1][0] - lon) * east;
      const y = (line[i - 1][1] - lat) * KM_PER_DEGREE;
      const dx = (line[i][0] - lon) * east - x;
      const dy = (line[i][1] - lat) * KM_PER_DEGREE - y;
      const share = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      leastSquared = Math.min(leastSquared, (x + dx * share) ** 2 + (y + dy * share) ** 2);
    }
  }
  return Math.sqrt(leastSquared);
}

export function holds(polygon: Polygon, [lon, lat]: Point): boolean {
  let isInside = false;
  // Not by edgesOf: listing the edges for every point took most of the time.
  for (const ring of polygon) {
    for (let i = 1; i < ring.length; i++) {
      const a = ring[i - 1];
      const b = ring[i];
      if (a[1] > lat !== b[1] > lat && lon < between(a, b, (lat - a[1]) / (b[1] - a[1]))[0]) isInside = !isInside;
    }
  }
  return isInside;
}

/** Zero for a point inside. */
export const kmToPolygons = (point: Point, polygons: Polygon[]): number =>
  polygons.some((polygon) => holds(polygon, point)) ? 0 : kmToLines(point, polygons.flat());

export function areaKm2([outer]: Polygon): number {
  const projected = outer.map(([lon, lat]) => [(lon - outer[0][0]) * kmPerDegreeEast(lat), lat * KM_PER_DEGREE]);
  return Math.abs(edgesOf(projected).reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0)) / 2;
}

export function disc([lon, lat]: Point, radiusKm: number): Polygon {
  const corners = 16;
  const ring = Array.from({ length: corners }, (_, i) => [
    lon + (radiusKm * Math.cos((2 * Math.PI * i) / corners)) / kmPerDegreeEast(lat),
    lat + (radiusKm * Math.sin((2 * Math.PI * i) / corners)) / KM_PER_DEGREE,
  ]);
  return [[...ring, ring[0]]];
}

export const roundedPoint = (point: Point, decimals: number): Point => point.map((n) => Number(n.toFixed(decimals)));

/** Also drops the points that rounding makes repeats of. */
export const roundedLine = (line: Line, decimals: number): Line =>
  line.map((point) => roundedPoint(point, decimals)).filter((point, i, all) => `${point}` !== `${all[i - 1]}`);

/** Undefined where rounding leaves nothing. */
export function roundedPolygon(polygon: Polygon, decimals: number): Polygon | undefined {
  const rings = polygon.map((ring) => roundedLine(ring, decimals));
  return rings[0].length >= 4 ? rings.filter((ring) => ring.length >= 4) : undefined;
}

export function least<Item>(items: Item[], measure: (item: Item) => number): { item: Item; value: number } {
  return items.map((item) => ({ item, value: measure(item) })).reduce((a, b) => (b.value < a.value ? b : a));
}
