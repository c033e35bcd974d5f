import type { LonLat, Position } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import { kmTo, kmToShape } from '../sites/distance.ts';
import { wayText } from './way.ts';

/** The closed outline of an ellipse. */
export type Ring = LonLat[];

/** Points taken on each side of a ring, so that a site near the edge gets the direction straight across it. */
const POINTS_PER_SIDE = 16;

export const isInRing = (position: Position, ring: Ring): boolean =>
  kmToShape(position, { type: 'MultiPolygon', coordinates: [[ring]] }, 0) === 0;

function edgePoints(ring: Ring): LonLat[] {
  return ring.slice(1).flatMap(([lon, lat], index) => {
    const [fromLon, fromLat] = ring[index] as LonLat;
    return Array.from({ length: POINTS_PER_SIDE }, (_, step): LonLat => {
      const share = step / POINTS_PER_SIDE;
      return [fromLon + (lon - fromLon) * share, fromLat + (lat - fromLat) * share];
    });
  });
}

/** The nearest point on the edge of any of `rings` that is in none of the other areas to leave. */
function nearestEdge(from: Position, rings: readonly Ring[], toLeave: readonly Ring[]): LonLat | undefined {
  return rings
    .flatMap((ring) => edgePoints(ring).map((point) => ({ ring, point, km: kmTo(from, point) })))
    .sort((a, b) => a.km - b.km)
    .find(({ ring, point: [lon, lat] }) => toLeave.every((other) => other === ring || !isInRing({ lat, lon }, other)))
    ?.point;
}

function wayOut(from: Position, toLeave: readonly Ring[]): Localized[] {
  const exit = toLeave.some((ring) => isInRing(from, ring)) && nearestEdge(from, toLeave, toLeave);
  if (!exit) return [];
  const { ja, en } = wayText(from, exit);
  return [
    {
      ja: `離れる範囲の中にいます。最も近い範囲の外は${ja} です。`,
      en: `You are in the area to leave. The nearest way out is ${en}.`,
    },
  ];
}

function wayTo(from: Position, ring: Ring, toLeave: readonly Ring[]): Localized {
  if (isInRing(from, ring))
    return { ja: 'すでに向かう範囲の中にいます。', en: 'You are already in the area to head to.' };
  // The issuer chose the area, so it is named even if all its edge lies in an area to leave.
  const { ja, en } = wayText(
    from,
    nearestEdge(from, [ring], toLeave) ?? nearestEdge(from, [ring], []) ?? [from.lon, from.lat],
  );
  return { ja: `向かう範囲は${ja} です。`, en: `The area to head to is ${en}.` };
}

interface Areas {
  /** The alert's own. */
  headTo: readonly Ring[];
  hasAreaToLeave: boolean;
  /** Those of every alert in force, so that the way out of one does not lead into another. */
  toLeave: readonly Ring[];
}

/** Says in words where the alert's ellipses lie from a site. */
export function directionsFrom(from: Position, { headTo, hasAreaToLeave, toLeave }: Areas): Localized[] {
  const out = hasAreaToLeave ? wayOut(from, toLeave) : [];
  const outside = {
    ja: '離れる範囲の外にいます。近づかないでください。',
    en: 'You are outside the area to leave. Keep out of it.',
  };
  return [
    ...headTo.map((ring) => wayTo(from, ring, toLeave)),
    ...(hasAreaToLeave && out.length === 0 ? [outside] : out),
  ];
}
