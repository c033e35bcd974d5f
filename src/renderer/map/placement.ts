import type { ExpressionSpecification as Expression } from 'maplibre-gl';
import type { LonLat } from '../../shared/geography.ts';

/** Anticlockwise from east. A label anchored by its left side lies to the east of its point. */
const SIDES = ['left', 'bottom-left', 'bottom', 'bottom-right', 'right', 'top-right', 'top', 'top-left'] as const;
type Side = (typeof SIDES)[number];

/** Where a label goes: on its point, anywhere around a symbol, or towards one side. */
export type Placement = 'on' | 'around' | Side;

/** Level labels stack more closely than slanted ones, so these win a tie. */
const PREFERRED: readonly Side[] = [...new Set<Side>(['left', 'right', 'top', 'bottom', ...SIDES])];

function directionOf(side: Side): [east: number, north: number] {
  const angle = (SIDES.indexOf(side) * 2 * Math.PI) / SIDES.length;
  return [Math.cos(angle), Math.sin(angle)];
}

const anchors = (sides: readonly Side[], ems: number) =>
  sides.flatMap((side) => {
    const [east, north] = directionOf(side);
    return [side, [east * ems, -north * ems]];
  });

const withNeighbours = (side: Side): Side[] =>
  [0, -1, 1].flatMap((turn) => SIDES.at((SIDES.indexOf(side) + turn) % SIDES.length) ?? []);

/** For `text-variable-anchor-offset`: the places to try for each placement, best first. */
export const ANCHORS = [
  'match',
  ['get', 'placement'],
  'around',
  ['literal', anchors(PREFERRED, 2.2)],
  ...SIDES.flatMap((side) => [side, ['literal', anchors(withNeighbours(side), 1.7)]]),
  ['literal', ['center', [0, 0], ...anchors(PREFERRED, 0.8)]],
] as Expression;

/** About the reach of a label when a whole coast is in view. */
const REACH_DEGREES = 1.1;

/** The side of a point on the coast that has the least shore and border on it, so that its label lies at sea. */
export function seaward([lon, lat]: LonLat, landPoints: readonly LonLat[]): Side {
  const near = landPoints.filter(([x, y]) => Math.abs(x - lon) + Math.abs(y - lat) < 3 * REACH_DEGREES);
  const ranked = PREFERRED.map((side) => {
    const [east, north] = directionOf(side);
    const [x0, y0] = [lon + east * REACH_DEGREES, lat + north * REACH_DEGREES];
    return { side, land: near.filter(([x, y]) => Math.hypot(x - x0, y - y0) < 0.8 * REACH_DEGREES).length };
  });
  return ranked.reduce((best, other) => (other.land < best.land ? other : best)).side;
}
