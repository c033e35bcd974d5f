import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MUNICIPALITY_PLACES } from '../../../src/main/core/geo/places/municipalities.ts';
import {
  classOf,
  distanceKm,
  frontsOf,
  intensityFromSource,
  intensityFromStations,
  quakeRegionMarks,
  quakeRegionsOf,
  travelSeconds,
} from '../../../src/main/core/jma/forecast/index.ts';
import { sharedFile } from '../../support/requirements.ts';

const KM_PER_DEGREE = 111.2;
const SITE = { lat: 35, lon: 139 };
const north = (km) => ({ lat: SITE.lat + km / KM_PER_DEGREE, lon: SITE.lon });

test('distance follows the great circle, across the antimeridian too', () => {
  expect(distanceKm({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 })).toBeCloseTo(KM_PER_DEGREE, 2);
  expect(distanceKm({ lat: 60, lon: 0 }, { lat: 60, lon: 180 })).toBeCloseTo(60 * KM_PER_DEGREE, 1);
});

describe('intensity', () => {
  test.for([
    [7.0, 10, 50, 1.0, 4.675],
    [6.5, 10, 0, 1.5, 5.872],
    [8.0, 30, 200, 2.0, 4.867],
    [5.0, 50, 100, 1.0, 1.913],
  ])('M%s at %s km deep and %s km away, amplified by %s, gives %s', ([magnitude, depthKm, km, factor, expected]) => {
    expect(intensityFromSource({ ...north(km), depthKm, magnitude }, SITE, factor)).toBeCloseTo(expected, 3);
  });

  test('a hypocentre deeper than 150 km gives none', () => {
    expect(intensityFromSource({ ...SITE, depthKm: 150, magnitude: 7 }, SITE, 1)).toBeGreaterThan(3);
    expect(intensityFromSource({ ...SITE, depthKm: 151, magnitude: 7 }, SITE, 1)).toBeNull();
  });

  test('each class begins at its boundary', () => {
    const floors = [0.5, 1.5, 2.5, 3.5, 4.5, 5, 5.5, 6, 6.5];
    const classes = ['0', '1', '2', '3', '4', '5-lower', '5-upper', '6-lower', '6-upper', '7'];
    expect(floors.map(classOf)).toEqual(classes.slice(1));
    expect(floors.map((floor) => classOf(floor - 0.001))).toEqual(classes.slice(0, -1));
  });

  test('PLUM takes the strongest known station within 30 km, and amplifies it', () => {
    const stations = new Map([
      ['near', north(1)],
      ['edge', north(29.9)],
      ['far', north(30.1)],
    ]);
    const plum = (values, factor) =>
      intensityFromStations(
        Object.entries(values).map(([code, intensity]) => ({ code, intensity })),
        stations,
        SITE,
        factor,
      );
    expect(plum({ edge: 4, near: 3, far: 6, unlisted: 7 }, 1)).toBeCloseTo(4.202, 3);
    expect(plum({ near: -1 }, 2)).toBeCloseTo(-0.281, 3);
    expect(plum({ far: 6, unlisted: 7 }, 1)).toBeNull();
  });
});

describe('travel times', () => {
  test('are within 1 s of JMA2001 at every depth out to 500 km, and within 3 s to its end', (context) => {
    const table = readFileSync(sharedFile(context, 'samples/jma-eew/tables/tjma2001.csv'), 'utf8');
    const errors = table
      .trim()
      .split('\n')
      .map((row) => {
        const [p, s, depth, km] = row.split(',').map(Number);
        return { km, p: Math.abs(travelSeconds('P', depth, km) - p), s: Math.abs(travelSeconds('S', depth, km) - s) };
      });
    const worst = (rows) => Math.max(...rows.flatMap(({ p, s }) => [p, s]));
    expect(errors).toHaveLength(106 * 236);
    expect(worst(errors.filter(({ km }) => km <= 500))).toBeLessThan(1);
    expect(worst(errors)).toBeLessThan(3);
  });

  test.for([0, 10, 55, 400, 700])('a front from %s km deep is at each place when its wave arrives', (depth) => {
    for (const [wave, radii] of Object.entries(frontsOf(depth))) {
      const arrival = (km) => travelSeconds(wave.toUpperCase(), depth, km);
      expect(radii).toHaveLength(241);
      radii.forEach((km, second) => {
        if (second <= arrival(0)) expect(km).toBe(0);
        else expect(arrival(km)).toBeCloseTo(second, 1);
      });
    }
  });
});

describe('earthquake regions', () => {
  const site = (municipality, others = []) => ({ areas: { municipality }, alsoCounted: { municipality: others } });

  test("a site has its municipality's first, then those that also count", () => {
    expect(quakeRegionsOf(site(17204, [17201, 17205]))).toEqual([390, 391]);
    expect(quakeRegionsOf(site(1100))).toEqual([101]);
    expect(quakeRegionsOf({ ...site(null), areas: null })).toEqual([]);
  });

  test('a region is drawn as one mark of dots, or with the outlines at hand', () => {
    const [mark, ...others] = quakeRegionMarks(390, 'warning');
    expect(others).toEqual([]);
    expect(mark.points).toContainEqual(MUNICIPALITY_PLACES.get(17204).point);
    expect(mark.points).not.toContainEqual(MUNICIPALITY_PLACES.get(17201).point);
    const exact = new Map([['municipality:17204', { type: 'MultiPolygon', coordinates: [] }]]);
    expect(quakeRegionMarks(390, 'warning', exact)[0]).toEqual({
      type: 'outline',
      id: 'municipality:17204',
      tone: 'warning',
    });
    expect(quakeRegionMarks(999, 'warning')).toEqual([]);
  });
});
