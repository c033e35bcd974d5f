import type { Position } from 'geojson';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../../core/geo/places/boundaries.ts';
import { mergeShapes, type Shape } from './geometry.ts';

interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** The two maps may put one island a few kilometres apart. */
const SLACK_DEGREES = 0.03;

function boxOf(points: readonly Position[] = []): Box {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [lon = 0, lat = 0] of points) {
    box.west = Math.min(box.west, lon);
    box.east = Math.max(box.east, lon);
    box.south = Math.min(box.south, lat);
    box.north = Math.max(box.north, lat);
  }
  return box;
}

const boxesOf = (shape: Shape): Box[] =>
  shape.type === 'MultiPolygon' ? shape.coordinates.map(([outer]) => boxOf(outer)) : shape.coordinates.map(boxOf);

const areApart = (a: Box, b: Box): boolean =>
  Math.max(a.west - b.east, b.west - a.east, a.south - b.north, b.south - a.north) > SLACK_DEGREES;

/** Adds built-in islands that `exact` lacks. JMA's simplified files omit inhabited ones, where alerts must show. */
function withLostIslands(exact: Shape, builtIn: Shape): Shape {
  const present = boxesOf(exact);
  const isLost = boxesOf(builtIn).map((box) => present.every((other) => areApart(box, other)));
  const lost = { ...builtIn, coordinates: builtIn.coordinates.filter((_, index) => isLost[index]) } as Shape;
  return mergeShapes(exact.type, [exact, lost]);
}

/** The built-in boundaries, each replaced where there is an exact one. */
export function overlayBoundaries(exactSets: Iterable<Boundaries>): Boundaries {
  const boundaries = new Map(BUILT_IN_BOUNDARIES);
  for (const areas of exactSets) {
    for (const [id, exact] of areas) {
      const builtIn = BUILT_IN_BOUNDARIES.get(id);
      boundaries.set(id, builtIn ? withLostIslands(exact, builtIn) : exact);
    }
  }
  return boundaries;
}
