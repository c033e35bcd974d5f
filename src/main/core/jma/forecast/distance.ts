import type { Position } from '../../../../shared/geography.ts';
import { kmTo } from '../../geo/sites/distance.ts';

/** The great-circle distance. */
export const distanceKm = (a: Position, b: Position): number => kmTo(a, [b.lon, b.lat]);
