import type { Position } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { Fact } from '../../../../shared/report.ts';
import { jstDayAndMinute } from '../../../../shared/time.ts';
import { fact, invalidValue, nameIn, positionText, UNKNOWN, undefinedCode } from '../labels.ts';
import { group, named, slots, uint, type ValueOf } from '../layout.ts';
import { EPICENTRES, NOTICES } from '../tables/index.ts';
import { type Clock, completeDayClock, type DayClock } from './dates.ts';

// Field types that several categories share, each with its wording.

export const dayClockAt = (offset: number) => group(offset, { day: uint(0, 5), hour: uint(5, 5), minute: uint(10, 6) });

export const clockDigits = ({ hour, minute }: Clock): string => `${hour}:${String(minute).padStart(2, '0')}`;

export function dayClockText(time: DayClock, issuedAt: number | null, complete = completeDayClock): Localized {
  // With no report time, validate against any 31-day month.
  const instant = complete(time, issuedAt ?? Date.UTC(2000, 0, 31));
  if (instant === null) return invalidValue(`${time.day} ${clockDigits(time)}`);
  if (issuedAt !== null) return jstDayAndMinute(instant);
  return { ja: `${time.day}日 ${clockDigits(time)}（UTC）`, en: `day ${time.day}, ${clockDigits(time)} UTC` };
}

export const originFact = (origin: DayClock, issuedAt: number | null): Fact =>
  fact('地震発生', 'Origin time', dayClockText(origin, issuedAt));

export const arrival = named('Ta', group(0, { otherDay: uint(0, 1), hour: uint(1, 5), minute: uint(6, 6) }));
export type Arrival = ValueOf<typeof arrival>;
/** The special arrival value for "already arrived" or, outside Japan, "arrival time unknown". */
export const ARRIVED = { otherDay: 0, hour: 31, minute: 63 } as const;
export const hasArrived = ({ hour, minute }: Arrival): boolean => hour === ARRIVED.hour && minute === ARRIVED.minute;

export function arrivalText(time: Arrival, instant: number | null): Localized {
  const when = instant === null ? invalidValue(clockDigits(time)) : jstDayAndMinute(instant);
  return { ja: `到達予想 ${when.ja}`, en: `expected ${when.en}` };
}

export const notices = slots(53, 3, 9, uint(0, 9, 'Co'));
export const noticeTexts = (codes: readonly number[]): Localized[] =>
  codes.map((code) => nameIn(NOTICES, code, { ja: '留意事項', en: 'notice' }));

export const coordinatesAt = (offset: number) =>
  group(offset, {
    south: uint(0, 1),
    latDegrees: uint(1, 7),
    latMinutes: uint(8, 6),
    latSeconds: uint(14, 6),
    west: uint(20, 1),
    lonDegrees: uint(21, 8),
    lonMinutes: uint(29, 6),
    lonSeconds: uint(35, 6),
  });
type Coordinates = ValueOf<ReturnType<typeof coordinatesAt>>;

/** Null if any part is out of range, since the others cannot be trusted then. */
export function positionOf(parts: Coordinates): Position | null {
  const { latDegrees, latMinutes, latSeconds, lonDegrees, lonMinutes, lonSeconds } = parts;
  if (latDegrees > 89 || lonDegrees > 179 || Math.max(latMinutes, latSeconds, lonMinutes, lonSeconds) > 59) return null;
  return {
    lat: (parts.south ? -1 : 1) * (latDegrees + latMinutes / 60 + latSeconds / 3600),
    lon: (parts.west ? -1 : 1) * (lonDegrees + lonMinutes / 60 + lonSeconds / 3600),
  };
}

export function coordinatesText(parts: Coordinates): Localized {
  const position = positionOf(parts);
  if (position) return positionText(position, 1);
  const latitude = `${parts.latDegrees}°${parts.latMinutes}′${parts.latSeconds}″`;
  return invalidValue(`${latitude} ${parts.lonDegrees}°${parts.lonMinutes}′${parts.lonSeconds}″`);
}

/** Categories 1 and 2 describe an earthquake in the same bits. */
export const earthquake = {
  notices,
  origin: named('Ot', dayClockAt(80)),
  depth: uint(96, 9, 'De'),
  magnitude: uint(105, 7, 'Ma'),
  epicentre: uint(112, 10, 'Ep'),
};
export const UNKNOWN_DEPTH = 511;
export const UNKNOWN_MAGNITUDE = 127;

export const epicentreName = (code: number): Localized => nameIn(EPICENTRES, code, { ja: '震央', en: 'epicentre' });

export function depthText(depth: number): Localized {
  if (depth === 0) return { ja: 'ごく浅い', en: 'very shallow' };
  if (depth <= 500) return { ja: `${depth}km`, en: `${depth} km` };
  if (depth === 501) return { ja: '500kmより深い', en: 'deeper than 500 km' };
  return depth === UNKNOWN_DEPTH ? UNKNOWN : undefinedCode(depth);
}

/** The magnitude and the depth as key figures. */
export function earthquakeKeyFigures({ magnitude, depth }: { magnitude: number; depth: number }): Localized[] {
  const { ja, en } = depthText(depth);
  return [
    ...(magnitude >= 1 && magnitude <= 101 ? [magnitudeText(magnitude)] : []),
    ...(depth <= 501 ? [depth === 0 || depth === 501 ? { ja, en } : { ja: `深さ${ja}`, en: `depth ${en}` }] : []),
  ];
}

export function magnitudeText(magnitude: number): Localized {
  if (magnitude >= 1 && magnitude <= 100) {
    const text = `M${(magnitude / 10).toFixed(1)}`;
    return { ja: text, en: text };
  }
  if (magnitude === 101) return { ja: 'M10.0超', en: 'above M10.0' };
  return magnitude === UNKNOWN_MAGNITUDE ? UNKNOWN : undefinedCode(magnitude);
}
