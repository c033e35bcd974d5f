import type { ExpressionSpecification as Expression } from 'maplibre-gl';
import type { EllipseRole, LonLat } from '../../shared/geography.ts';
import { boundsOf } from './extent.ts';
import { type Outlines, piecesOf } from './outlines.ts';

/** Anticlockwise from east. A label anchored by its left side lies to the east of its point. */
const SIDES = ['left', 'bottom-left', 'bottom', 'bottom-right', 'right', 'top-right', 'top', 'top-left'] as const;
type Side = (typeof SIDES)[number];

/** Where a label goes: on its point, around a symbol, beside a dot, towards one side, or touching it on one side. */
export type Placement = 'on' | 'around' | 'beside' | Side | `touching ${Side}`;

/** Labels directly beside, above or below their point stack more closely than diagonal ones, so they win ties. */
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
  // Above or below, a long label reaches only half as far towards the edge of the frame.
  ['literal', anchors([...new Set<Side>(['bottom', 'top', ...PREFERRED])], 2)],
  'beside',
  ['literal', anchors(PREFERRED, 1.2)],
  ...SIDES.flatMap((side) => [side, ['literal', anchors(withNeighbours(side), 1.7)]]),
  ...SIDES.flatMap((side) => [`touching ${side}`, ['literal', anchors(withNeighbours(side), 0.6)]]),
  ['literal', ['center', [0, 0], ...anchors(PREFERRED, 0.8)]],
] as Expression;

/** Roughly how far a label extends when a whole coast is in view. */
const REACH_DEGREES = 1.1;

/** How far a label may slide along its coast, and the cost per degree, measured in shoreline points covered. */
const SLIDE = { degrees: 0.45, step: 0.15, cost: 20 };

/** Shoreline directly under a label is hidden by it, so it costs more. */
const CLOSE = { degrees: 0.3, weight: 8 };

export type Spot = [LonLat, Placement];

/** Thins a line to points at least `degrees` apart, starting with its first. */
export function spaced(piece: readonly LonLat[], degrees: number): LonLat[] {
  const kept: LonLat[] = [];
  for (const point of piece) {
    const last = kept.at(-1);
    if (!last || distance(point, last) >= degrees) kept.push(point);
  }
  return kept;
}

const distance = (a: LonLat, b: LonLat): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** Picks the nearby coast point and side with the least shore and border, because a label has no room inside a bay. */
function seawardSpot(middle: LonLat, coast: readonly LonLat[], land: readonly LonLat[]): Spot {
  const near = land.filter((point) => distance(point, middle) < 2 * REACH_DEGREES + SLIDE.degrees);
  const within = coast.filter((point) => distance(point, middle) < SLIDE.degrees);
  const ranked = spaced([middle, ...within], SLIDE.step).flatMap((at) =>
    PREFERRED.map((side) => {
      const [east, north] = directionOf(side);
      const shoreAt = (reach: number) => {
        const centre: LonLat = [at[0] + east * reach, at[1] + north * reach];
        return near.filter((point) => distance(point, centre) < 0.8 * reach).length;
      };
      const shore = shoreAt(REACH_DEGREES) + CLOSE.weight * shoreAt(CLOSE.degrees);
      return { at, side, cost: shore + SLIDE.cost * distance(at, middle) };
    }),
  );
  const { at, side } = ranked.reduce((best, other) => (other.cost < best.cost ? other : best));
  return [at, side];
}

/** Returns a memoised function that places a label: out at sea for a coast point, otherwise on the point. */
export function labelPlacer(outlines: Outlines): (at: LonLat) => Spot {
  const pointsOfEach = (scheme: string) =>
    [...outlines].flatMap(([id, geometry]) => (id.startsWith(scheme) ? [piecesOf(geometry).flat()] : []));
  const coasts = pointsOfEach('tsunami:');
  const land = pointsOfEach('prefecture:').flatMap((border) => spaced(border, 0.04));
  const known = new Map<string, Spot>();
  const find = (at: LonLat): Spot => {
    const coast = coasts.find((zone) => zone.some((point) => distance(point, at) === 0));
    return coast ? seawardSpot(at, coast, land) : [at, 'on'];
  };
  return (at) => {
    const spot = known.get(`${at}`) ?? find(at);
    known.set(`${at}`, spot);
    return spot;
  };
}

/**
 * Places a ring's caption at its top or bottom, whichever is further from the alert's target area, so that it is not
 * mistaken for the target's caption. At the side of the ring it would leave the frame.
 */
export function captionOf(ring: readonly LonLat[], role: EllipseRole, target = ring): Spot {
  const middleLat = (points: readonly LonLat[]) => {
    const [, south, , north] = boundsOf(points);
    return (south + north) / 2;
  };
  const up = middleLat(ring) >= middleLat(target) ? 1 : -1;
  const side = up > 0 ? 'bottom' : 'top';
  // Arrows that point out need the room between the ring and the caption.
  return [ring.reduce((a, b) => (up * b[1] > up * a[1] ? b : a)), role === 'leave' ? side : `touching ${side}`];
}
