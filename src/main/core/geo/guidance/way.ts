import { type LonLat, longitudeNear, type Position, RADIANS } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import { kmTo } from '../sites/distance.ts';

/** Clockwise from north. */
const COMPASS_POINTS: readonly Localized[] = [
  { ja: '北', en: 'north' },
  { ja: '北東', en: 'north-east' },
  { ja: '東', en: 'east' },
  { ja: '南東', en: 'south-east' },
  { ja: '南', en: 'south' },
  { ja: '南西', en: 'south-west' },
  { ja: '西', en: 'west' },
  { ja: '北西', en: 'north-west' },
];

function compassPoint(from: Position, [lon, lat]: LonLat): Localized {
  const east = (longitudeNear(lon, from.lon) - from.lon) * Math.cos(from.lat * RADIANS);
  const turns = Math.atan2(east, lat - from.lat) / (2 * Math.PI);
  return COMPASS_POINTS.at(Math.round(turns * COMPASS_POINTS.length)) as Localized;
}

/** No finer than a position can be trusted. */
function distanceText(km: number): string {
  if (km < 0.995) return `${Math.max(10, 10 * Math.round(100 * km))} m`;
  return `${km < 10 ? km.toFixed(1) : Math.round(km)} km`;
}

/** `北東へ 1.2 km` and `1.2 km north-east`, in a straight line. */
export function wayText(from: Position, to: LonLat): Localized {
  const [direction, distance] = [compassPoint(from, to), distanceText(kmTo(from, to))];
  return { ja: `${direction.ja}へ ${distance}`, en: `${distance} ${direction.en}` };
}
