import { expect, test } from 'vitest';
import { marksForArea } from '../../../src/main/core/geo/places/area-marks.ts';
import { baseMapOf } from '../../../src/main/core/geo/places/base-map.ts';
import { BUILT_IN_BOUNDARIES } from '../../../src/main/core/geo/places/boundaries.ts';
import { extentOf } from '../../../src/renderer/map/extent.ts';
import { outlinesOf } from '../../../src/renderer/map/outlines.ts';

const outlines = outlinesOf(baseMapOf(BUILT_IN_BOUNDARIES));
const framed = (scheme, code) => extentOf(marksForArea({ scheme, code }, 'warning'), outlines).bounds.map(Math.round);

test('a country on both sides of the antimeridian is framed the short way', () => {
  const [west, , east] = framed('country', 71);
  expect([west, east]).toEqual([175, 182]);
});

test("Tokyo is framed without its far islands, and Ogasawara's coast without Minamitorishima", () => {
  expect(framed('prefecture', 13)).toEqual([139, 34, 140, 36]);
  expect(framed('tsunami', 321)).toEqual([141, 24, 142, 28]);
});

test('a sea area and a foreign coast are framed widely enough to show where they are, and a town closely', () => {
  const zoomOn = (scheme, code) => extentOf(marksForArea({ scheme, code }, 'warning'), outlines).maxZoom;
  expect([zoomOn('marine', 1010), zoomOn('pacific-coast', 2), zoomOn('municipality', 39201)]).toEqual([4, 4, 9]);
});

test('marks that draw nothing have no extent', () => {
  expect(extentOf([{ type: 'outline', id: 'prefecture:99', tone: 'warning' }], outlines)).toBeNull();
});
