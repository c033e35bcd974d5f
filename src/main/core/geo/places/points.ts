import type { LonLat } from '../../../../shared/geography.ts';

/** JSON's types do not say that a position has two numbers. */
export const lonLat = (position: readonly number[]): LonLat => position as LonLat;

const median = (values: number[]): number => values.sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;

/** The one of the points that is nearest to their median, which a far island does not drag away. */
export function middleOf(points: readonly LonLat[]): LonLat | null {
  const [lon, lat] = [median(points.map(([x]) => x)), median(points.map(([, y]) => y))];
  const offset = ([x, y]: LonLat) => Math.hypot(x - lon, y - lat);
  return points.reduce<LonLat | null>((best, point) => (best && offset(best) <= offset(point) ? best : point), null);
}
