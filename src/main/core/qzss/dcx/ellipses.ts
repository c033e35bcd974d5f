import { EARTH_RADIUS_KM, type Ellipse, type Position, RADIANS } from '../../../../shared/geography.ts';
import type { Camf } from './camf.ts';

type EllipseCodes = Camf['ellipse'];

/** How an ellipse's five codes map to degrees: IS-QZSS-DCX-004, sections 4.2.3.12-16 and 4.2.4.1.3-7. */
interface Scale {
  latStep: number;
  lonStart: number;
  lonStep: number;
  azimuthSteps: number;
}
const MAIN: Scale = { latStep: 180 / (2 ** 16 - 1), lonStart: -180, lonStep: 360 / (2 ** 17 - 1), azimuthSteps: 64 };
const ADDITIONAL: Scale = {
  latStep: 180 / (2 ** 17 - 1),
  lonStart: 45,
  lonStep: 180 / (2 ** 17 - 1),
  azimuthSteps: 128,
};

// The specification prints 0.216, but only 0.2162 gives its table.
const SHORTEST_AXIS_KM = 0.2162;
const LONGEST_AXIS_KM = 2500;
const LONGEST_AXIS_CODE = 31;
const AXIS_RATIO = (LONGEST_AXIS_KM / SHORTEST_AXIS_KM) ** (1 / LONGEST_AXIS_CODE);

const AXES_KM = Array.from({ length: LONGEST_AXIS_CODE + 1 }, (_, code) => SHORTEST_AXIS_KM * AXIS_RATIO ** code);

const axisKm = (code: number): number => (code < 0 ? 0 : (AXES_KM[code] ?? LONGEST_AXIS_KM));
/** Each eighth shortens the axis towards that of the next smaller code. */
const refinedAxisKm = (code: number, eighths: number): number =>
  axisKm(code) - (eighths / 8) * (axisKm(code) - axisKm(code - 1));

const roundedKm = (km: number): number => Math.round(km * 1e3) / 1e3;
const roundedDegrees = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;
const wrapped = (lon: number): number => (lon > 180 ? lon - 360 : lon < -180 ? lon + 360 : lon);
const onEarth = (lat: number, lon: number): Position => ({
  lat: roundedDegrees(Math.max(-90, Math.min(90, lat))),
  lon: roundedDegrees(wrapped(lon)),
});

const UNREFINED = { lat: 0, lon: 0, semiMajor: 0, semiMinor: 0 };

function ellipseOf(scale: Scale, codes: EllipseCodes, eighths = UNREFINED): Ellipse | null {
  if (codes.lat + codes.lon + codes.semiMajor + codes.semiMinor + codes.azimuth === 0) return null;
  const { lat, lon } = onEarth(
    -90 + scale.latStep * (codes.lat + eighths.lat / 8),
    scale.lonStart + scale.lonStep * (codes.lon + eighths.lon / 8),
  );
  return {
    lat,
    lon,
    semiMajorKm: roundedKm(refinedAxisKm(codes.semiMajor, eighths.semiMajor)),
    semiMinorKm: roundedKm(refinedAxisKm(codes.semiMinor, eighths.semiMinor)),
    azimuthDeg: -90 + (180 / scale.azimuthSteps) * codes.azimuth,
  };
}

/** The target area, refined by A18. Null where the message has none. */
export const mainEllipse = (camf: Camf): Ellipse | null => ellipseOf(MAIN, camf.ellipse, camf.specifics.refinement);

export const additionalEllipse = (codes: EllipseCodes): Ellipse | null => ellipseOf(ADDITIONAL, codes);

/** The codes of C5 and C6 skip an offset of zero. */
export function hazardCentre(ellipse: Ellipse, codes: { lat: number; lon: number }): Position {
  const offset = (code: number): number => -10 + (20 * (code > 63 ? code + 1 : code)) / 128;
  return onEarth(ellipse.lat + offset(codes.lat), ellipse.lon + offset(codes.lon));
}

const BEARING_STEP_DEG = 11.25;

/** The point `km` from another along a great circle. The direction is from east towards north. */
function shifted({ lat, lon }: Position, km: number, directionDeg: number): Position {
  const [from, arc, direction] = [lat * RADIANS, km / EARTH_RADIUS_KM, directionDeg * RADIANS];
  const to = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.sin(direction));
  const east = Math.atan2(
    Math.cos(direction) * Math.sin(arc) * Math.cos(from),
    Math.cos(arc) - Math.sin(from) * Math.sin(to),
  );
  return onEarth(to / RADIANS, lon + east / RADIANS);
}

/** The main ellipse, turned, moved along its new major axis and scaled: CAMF 1.0, section 3.7.3. Null if there is none. */
export function secondEllipse(camf: Camf): Ellipse | null {
  const codes = camf.specifics.secondEllipse;
  const main = codes && mainEllipse(camf);
  if (!main || !codes) return null;
  const [directionDeg, scale] = [main.azimuthDeg + BEARING_STEP_DEG * codes.bearing, (codes.scale + 1) / 4];
  return {
    ...shifted(main, codes.shift * main.semiMajorKm, directionDeg),
    semiMajorKm: roundedKm(scale * main.semiMajorKm),
    semiMinorKm: roundedKm(scale * main.semiMinorKm),
    azimuthDeg: ((directionDeg + 270) % 180) - 90,
  };
}

function codesOf(scale: Scale, ellipse: Ellipse): EllipseCodes {
  const axisCode = (km: number): number =>
    Math.max(0, Math.min(LONGEST_AXIS_CODE, Math.round(Math.log(km / SHORTEST_AXIS_KM) / Math.log(AXIS_RATIO))));
  const steps = Math.round(((ellipse.azimuthDeg + 90) / 180) * scale.azimuthSteps);
  return {
    lat: Math.round((ellipse.lat + 90) / scale.latStep),
    lon: Math.round(
      ((ellipse.lon < scale.lonStart ? ellipse.lon + 360 : ellipse.lon) - scale.lonStart) / scale.lonStep,
    ),
    semiMajor: axisCode(ellipse.semiMajorKm),
    semiMinor: axisCode(ellipse.semiMinorKm),
    // Half a turn gives the same ellipse.
    azimuth: ((steps % scale.azimuthSteps) + scale.azimuthSteps) % scale.azimuthSteps,
  };
}

/** The nearest codes to an ellipse, for the encoder. */
export const mainEllipseCodes = (ellipse: Ellipse): EllipseCodes => codesOf(MAIN, ellipse);
export const additionalEllipseCodes = (ellipse: Ellipse): EllipseCodes => codesOf(ADDITIONAL, ellipse);
