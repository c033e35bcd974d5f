import { EARTH_RADIUS_KM, type Ellipse, type Position, RADIANS } from '../../../shared/geography.ts';

const SHORTEST_AXIS_KM = 0.01;

/** Kilometres east and north in the tangent plane at the centre, which is the plane of a broadcast ellipse. */
function inPlane(centre: Position, { lat, lon }: Position): [east: number, north: number] {
  const [from, to, across] = [centre.lat * RADIANS, lat * RADIANS, (lon - centre.lon) * RADIANS];
  return [
    EARTH_RADIUS_KM * Math.cos(to) * Math.sin(across),
    EARTH_RADIUS_KM * (Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(across)),
  ];
}

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

/** The ellipse defined by three clicks. If the width exceeds the length, it becomes the major axis. */
export function ellipseThrough(centre: Position, axisEnd: Position, side: Position): Ellipse {
  const [[east, north], [sideEast, sideNorth]] = [inPlane(centre, axisEnd), inPlane(centre, side)];
  const angle = Math.atan2(north, east);
  const length = Math.hypot(east, north);
  const width = Math.abs(sideNorth * Math.cos(angle) - sideEast * Math.sin(angle));
  const degrees = angle / RADIANS + (width > length ? 90 : 0);
  return {
    lat: rounded(centre.lat, 4),
    lon: rounded(centre.lon, 4),
    semiMajorKm: rounded(Math.max(length, width, SHORTEST_AXIS_KM), 2),
    semiMinorKm: rounded(Math.max(Math.min(length, width), SHORTEST_AXIS_KM), 2),
    azimuthDeg: rounded(((degrees + 450) % 180) - 90, 1),
  };
}
