import { expect, test } from 'vitest';
import { labelPointOf } from '../../../src/main/core/geo/places/area-marks.ts';
import { BUILT_IN_BOUNDARIES } from '../../../src/main/core/geo/places/boundaries.ts';
import { ellipseRing } from '../../../src/main/core/geo/places/ellipse.ts';
import { captionOf, labelPlacer } from '../../../src/renderer/map/label-placement.ts';

test("Noto's label leaves Nanao Bay, where it has no room, for the open west coast", () => {
  const [[lon], anchor] = labelPlacer(BUILT_IN_BOUNDARIES)(labelPointOf({ scheme: 'tsunami', code: 360 }));
  expect(lon).toBeLessThan(136.8);
  expect(anchor).toContain('right');
});

test("a refuge's caption is at its far end from the danger", () => {
  const ring = (lat) => ellipseRing({ lat, lon: 139, semiMajorKm: 3, semiMinorKm: 3, azimuthDeg: 0 });
  const captionLat = (lat) => captionOf(ring(lat), 'head-to', ring(35))[0][1];
  expect(captionLat(35.1)).toBeGreaterThan(35.12);
  expect(captionLat(34.9)).toBeLessThan(34.88);
});
