import type { LonLat } from '../../../../shared/geography.ts';

/** A cast, since imported JSON types a position as `number[]`. */
export const lonLat = (position: readonly number[]): LonLat => position as LonLat;

const median = (values: number[]): number => values.sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0;

/** The point nearest to the median. Unlike a mean, the median is not skewed by a distant island. */
export function middleOf(points: readonly LonLat[]): LonLat | null {
  const [lon, lat] = [median(points.map(([x]) => x)), median(points.map(([, y]) => y))];
  const offset = ([x, y]: LonLat) => Math.hypot(x - lon, y - lat);
  return points.reduce<LonLat | null>((best, point) => (best && offset(best) <= offset(point) ? best : point), null);
}
