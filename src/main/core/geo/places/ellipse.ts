import { type Ellipse, type LonLat, longitudeNear, type Position, RADIANS } from '../../../../shared/geography.ts';

type Vector = readonly [x: number, y: number, z: number];

const EQUATORIAL_RADIUS_KM = 6378.137;
const FLATTENING = 1 / 298.257223563;
/** 1 - e² of WGS 84. */
const AXIS_RATIO_SQUARED = (1 - FLATTENING) ** 2;

const RING_STEPS = 72;
/** How far a straight edge of the ring may deviate from the boundary, as a fraction of the local radius. */
const RING_TOLERANCE = 0.002;
const MAX_HALVINGS = 6;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const addScaled = (from: Vector, along: Vector, by: number): Vector => [
  from[0] + along[0] * by,
  from[1] + along[1] * by,
  from[2] + along[2] * by,
];

function upAt({ lat, lon }: Position): Vector {
  const cosLat = Math.cos(lat * RADIANS);
  return [cosLat * Math.cos(lon * RADIANS), cosLat * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

/** Equation 5.9.1 of IS-QZSS-DCX-004. */
function earthCentred(position: Position): Vector {
  const [x, y, z] = upAt(position);
  const normalKm = EQUATORIAL_RADIUS_KM / Math.sqrt(1 - (1 - AXIS_RATIO_SQUARED) * z * z);
  return [normalKm * x, normalKm * y, normalKm * AXIS_RATIO_SQUARED * z];
}

/** The tangent plane at the ellipse's centre, with unit vectors along the major and minor axes. */
function planeOf(ellipse: Ellipse) {
  const [lat, lon, azimuth] = [ellipse.lat * RADIANS, ellipse.lon * RADIANS, ellipse.azimuthDeg * RADIANS];
  const east: Vector = [-Math.sin(lon), Math.cos(lon), 0];
  const north: Vector = [-Math.sin(lat) * Math.cos(lon), -Math.sin(lat) * Math.sin(lon), Math.cos(lat)];
  const towards = (angle: number) => addScaled(addScaled([0, 0, 0], east, Math.cos(angle)), north, Math.sin(angle));
  return {
    origin: earthCentred(ellipse),
    up: upAt(ellipse),
    major: towards(azimuth),
    minor: towards(azimuth + Math.PI / 2),
  };
}

/** The root of equation 5.9.6: 0 at the centre, 1 on the boundary. */
function relativeRadius(ellipse: Ellipse, position: Position): number {
  const { origin, major, minor } = planeOf(ellipse);
  const offset = addScaled(earthCentred(position), origin, -1);
  return Math.hypot(dot(offset, major) / ellipse.semiMajorKm, dot(offset, minor) / ellipse.semiMinorKm);
}

/** The test of section 5.9. That test ignores height, so alone it would also pass the antipodes. */
export function insideEllipse(ellipse: Ellipse, position: Position): boolean {
  return dot(upAt(ellipse), upAt(position)) > 0 && relativeRadius(ellipse, position) <= 1;
}

/** Projects a point of the ellipse from the tangent plane straight down onto the Earth's surface. */
function boundaryAt(ellipse: Ellipse, angle: number, nearLon: number): LonLat {
  const { origin, up, major, minor } = planeOf(ellipse);
  const alongMajor = addScaled(origin, major, ellipse.semiMajorKm * Math.cos(angle));
  const inPlane = addScaled(alongMajor, minor, ellipse.semiMinorKm * Math.sin(angle));
  // Stretching z turns the ellipsoid into a sphere, where the drop is the root of a quadratic.
  const stretchedDot = (a: Vector, b: Vector) => dot(a, [b[0], b[1], b[2] / AXIS_RATIO_SQUARED]);
  const [a, b] = [stretchedDot(up, up), stretchedDot(inPlane, up)];
  const c = stretchedDot(inPlane, inPlane) - EQUATORIAL_RADIUS_KM ** 2;
  const [x, y, z] = addScaled(inPlane, up, (Math.sqrt(b * b - a * c) - b) / a);
  return [
    longitudeNear(Math.atan2(y, x) / RADIANS, nearLon),
    Math.atan2(z, AXIS_RATIO_SQUARED * Math.hypot(x, y)) / RADIANS,
  ];
}

/**
 * The boundary of `insideEllipse`, closed and anticlockwise. A boundary around a pole spans a whole turn of
 * longitude, and is closed by two points at that pole.
 */
export function ellipseRing(ellipse: Ellipse): LonLat[] {
  const first = boundaryAt(ellipse, 0, ellipse.lon);
  const ring = [first];
  let last = first;

  const extend = (from: number, to: number, halvings: number): void => {
    const next = boundaryAt(ellipse, to, last[0]);
    const halfway = { lon: (last[0] + next[0]) / 2, lat: (last[1] + next[1]) / 2 };
    if (halvings < MAX_HALVINGS && Math.abs(relativeRadius(ellipse, halfway) - 1) > RING_TOLERANCE) {
      extend(from, (from + to) / 2, halvings + 1);
      extend((from + to) / 2, to, halvings + 1);
    } else {
      ring.push(next);
      last = next;
    }
  };
  const step = (2 * Math.PI) / RING_STEPS;
  for (let i = 0; i < RING_STEPS; i++) extend(i * step, (i + 1) * step, 0);

  if (Math.abs(last[0] - first[0]) < 180) return [...ring.slice(0, -1), first];
  const pole = Math.sign(ellipse.lat) * 90;
  const cap: LonLat[] = [...ring, [last[0], pole], [first[0], pole], first];
  // Maps draw only so far past the antimeridian, so the whole turn is centred on the usual range.
  const middle = (first[0] + last[0]) / 2;
  return cap.map(([lon, lat]) => [lon + (longitudeNear(middle, 0) - middle), lat]);
}
