import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { holds } from '../../../../scripts/map-data/geometry.ts';
import { ellipseRing, insideEllipse } from '../../../../src/main/core/geo/places/ellipse.ts';

/** The L-Alert example in section 5.3 of IS-QZSS-DCX-004. */
const SHINJUKU = { lat: 35.688, lon: 139.691, semiMajorKm: 10.933, semiMinorKm: 5.979, azimuthDeg: 45 };
const FIJI = { lat: -17.8, lon: 178, semiMajorKm: 723, semiMinorKm: 723, azimuthDeg: 0 };

/** So many kilometres from the example's centre, by the length of a degree of WGS 84 at its latitude. */
const fromShinjuku = (km, degreesFromEast) => ({
  lat: SHINJUKU.lat + (km * Math.sin((degreesFromEast * Math.PI) / 180)) / 110.953,
  lon: SHINJUKU.lon + (km * Math.cos((degreesFromEast * Math.PI) / 180)) / 90.518,
});

/** Equations 5.9.1 to 5.9.6, step by step and apart from the code under test. 1 is the boundary. */
function equation596(ellipse, position) {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const { sin, cos } = Math;
  const e2 = 2 / 298.257223563 - 1 / 298.257223563 ** 2;
  const ecef = ({ lat, lon }) => {
    const [φ, λ] = [radians(lat), radians(lon)];
    const n = 6378137 / Math.sqrt(1 - e2 * sin(φ) ** 2);
    return [n * cos(φ) * cos(λ), n * cos(φ) * sin(λ), n * (1 - e2) * sin(φ)];
  };
  const [x, y, z] = ecef(position).map((value, axis) => value - ecef(ellipse)[axis]);
  const [φ, λ, θ] = [ellipse.lat, ellipse.lon, ellipse.azimuthDeg].map(radians);
  const east = -x * sin(λ) + y * cos(λ);
  const north = -x * sin(φ) * cos(λ) - y * sin(φ) * sin(λ) + z * cos(φ);
  const [x2, y2] = [east * cos(-θ) - north * sin(-θ), east * sin(-θ) + north * cos(-θ)];
  return (x2 / (ellipse.semiMajorKm * 1000)) ** 2 + (y2 / (ellipse.semiMinorKm * 1000)) ** 2;
}

const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const axisKm = fc.integer({ min: 0, max: 31 }).map((code) => 0.216 * (2500 / 0.216) ** (code / 31));
const anyEllipse = fc.record({
  lat: between(-90, 90),
  lon: between(-180, 225),
  semiMajorKm: axisKm,
  semiMinorKm: axisKm,
  azimuthDeg: between(-90, 90),
});

describe('the inside test', () => {
  test.each([
    ['north-east', 45, 10.933],
    ['south-west', 225, 10.933],
    ['north-west', 135, 5.979],
    ['south-east', 315, 5.979],
  ])("the specification's example ends at its axis to the %s", (_name, direction, km) => {
    expect(insideEllipse(SHINJUKU, fromShinjuku(km - 0.03, direction))).toBe(true);
    expect(insideEllipse(SHINJUKU, fromShinjuku(km + 0.03, direction))).toBe(false);
  });

  test('the azimuth counts from east towards north', () => {
    const turned = { ...SHINJUKU, azimuthDeg: 20 };
    expect([20, 70, -20].map((way) => insideEllipse(turned, fromShinjuku(10, way)))).toEqual([true, false, false]);
  });

  test('the far side of the Earth is outside, though the bare equation passes it', () => {
    const antipode = { lat: 17.8, lon: -2 };
    expect(equation596(FIJI, antipode)).toBeLessThan(1);
    expect(insideEllipse(FIJI, antipode)).toBe(false);
  });

  test('it reaches across the antimeridian', () => {
    expect(insideEllipse(FIJI, { lat: -18, lon: -176 })).toBe(true);
    expect(insideEllipse(FIJI, { lat: -18, lon: -174 })).toBe(false);
  });
});

describe('the ring', () => {
  test("is closed, and every point of it is on the specification's boundary", () => {
    const onBoundary = (ellipse) => {
      const ring = ellipseRing(ellipse);
      const errors = ring
        .filter(([, lat]) => Math.abs(lat) < 90)
        .map(([lon, lat]) => Math.abs(equation596(ellipse, { lat, lon }) - 1));
      expect(ring.at(-1)).toEqual(ring[0]);
      expect(errors.length).toBeGreaterThan(60);
      expect(Math.max(...errors)).toBeLessThan(1e-5);
    };
    fc.assert(fc.property(anyEllipse, onBoundary), { seed: 59, numRuns: 150 });
  });

  test('runs on past 180 degrees instead of breaking', () => {
    const lons = ellipseRing(FIJI).map(([lon]) => lon);
    expect(Math.min(...lons)).toBeCloseTo(171.2, 0);
    expect(Math.max(...lons)).toBeCloseTo(184.8, 0);
  });

  test.each([
    ['of 2500 km over Japan', { lat: 36, lon: 138, semiMajorKm: 2500, semiMinorKm: 1010.97, azimuthDeg: 30 }],
    ['across the antimeridian', { ...FIJI, semiMajorKm: 2500, azimuthDeg: -60 }],
    ['around the North Pole', { lat: 75, lon: 170, semiMajorKm: 2500, semiMinorKm: 2000, azimuthDeg: 20 }],
    ['centred on the South Pole', { lat: -90, lon: 0, semiMajorKm: 2500, semiMinorKm: 747.6, azimuthDeg: 0 }],
    ['that just misses a pole', { lat: 80, lon: -100, semiMajorKm: 2500, semiMinorKm: 1100, azimuthDeg: 0 }],
  ])('%s encloses just what the inside test passes', (_name, ellipse) => {
    const ring = ellipseRing(ellipse);
    const wrong = [];
    let inside = 0;
    for (let lat = -88.7; lat < 90; lat += 2.9) {
      for (let lon = -179.3; lon < 180; lon += 4.3) {
        if (Math.abs(equation596(ellipse, { lat, lon }) - 1) < 0.005) continue;
        const enclosed = [-360, 0, 360].some((turn) => holds([ring], [lon + turn, lat]));
        if (enclosed !== insideEllipse(ellipse, { lat, lon })) wrong.push([lon, lat]);
        if (enclosed) inside++;
      }
    }
    expect(wrong).toEqual([]);
    expect(inside).toBeGreaterThan(30);
    expect(Math.max(...ring.map(([lon]) => Math.abs(lon)))).toBeLessThanOrEqual(360);
  });
});
