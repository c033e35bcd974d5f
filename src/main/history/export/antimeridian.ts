import { clipPolygon } from 'lineclip';
import type { LonLat } from '../../../shared/geography.ts';

/** A closed ring as one or two, each within ±180°. Other programs would draw a crossing ring the long way round. */
export function cutAtAntimeridian(ring: readonly LonLat[]): LonLat[][] {
  return [0, -360, 360].flatMap((turn) => {
    const corners = ring.slice(0, -1).map(([lon, lat]): [number, number] => [lon + turn, lat]);
    const part = clipPolygon(corners, [-180, -90, 180, 90]);
    const [first] = part;
    return first && part.some(([lon]) => Math.abs(lon) < 180) ? [[...part, first]] : [];
  });
}
