import type { LonLat } from '../../shared/geography.ts';

/** MapLibre's `text-variable-anchor-offset`: the places to try for a label, best first, with offsets in ems. */
export type Anchors = (string | [number, number])[];

const DIAGONAL = Math.SQRT1_2;
/** A label anchored by its left side lies to the east of its point. */
const SIDES = [
  { anchor: 'left', east: 1, north: 0 },
  { anchor: 'right', east: -1, north: 0 },
  { anchor: 'top', east: 0, north: -1 },
  { anchor: 'bottom', east: 0, north: 1 },
  { anchor: 'top-left', east: DIAGONAL, north: -DIAGONAL },
  { anchor: 'bottom-right', east: -DIAGONAL, north: DIAGONAL },
  { anchor: 'bottom-left', east: DIAGONAL, north: DIAGONAL },
  { anchor: 'top-right', east: -DIAGONAL, north: -DIAGONAL },
];
type Side = (typeof SIDES)[number];

const anchorsOn = (sides: Side[], ems: number): Anchors =>
  sides.flatMap(({ anchor, east, north }): Anchors => [anchor, [east * ems, -north * ems]]);

export const BESIDE_SYMBOL = anchorsOn(SIDES, 2);
export const ON_POINT: Anchors = ['center', [0, 0], ...anchorsOn(SIDES, 0.8)];
export const ABOVE: Anchors = ['bottom', [0, -1.6]];
export const BELOW: Anchors = ['top', [0, 1.6]];

/** About the reach of a label when a whole coast is in view. */
const REACH_DEGREES = 1.1;

/** The sides of a point on the coast that have the least shore and border on them, so that its label lies at sea. */
export function seaward([lon, lat]: LonLat, landPoints: readonly LonLat[]): Anchors {
  const near = landPoints.filter(([x, y]) => Math.hypot(x - lon, y - lat) < 2 * REACH_DEGREES);
  const landOn = ({ east, north }: Side) =>
    near.filter(
      ([x, y]) => Math.hypot(x - lon - east * REACH_DEGREES, y - lat - north * REACH_DEGREES) < 0.8 * REACH_DEGREES,
    ).length;
  const ranked = SIDES.map((side) => ({ side, land: landOn(side) })).sort((a, b) => a.land - b.land);
  return anchorsOn(
    ranked.slice(0, 3).map(({ side }) => side),
    1.6,
  );
}
