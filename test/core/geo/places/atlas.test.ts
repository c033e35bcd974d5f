import { expect, test } from 'vitest';
import { kmToPolygons } from '../../../../scripts/map-data/geometry.ts';
import { NORTHERN_VILLAGES } from '../../../../src/main/core/geo/places/approximate-points.ts';
import { codesFrom } from '../../../../src/main/core/geo/places/area-groups.ts';
import { baseMapOf } from '../../../../src/main/core/geo/places/base-map.ts';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import { MUNICIPALITY_PLACES } from '../../../../src/main/core/geo/places/municipalities.ts';
import { outlinesOf } from '../../../../src/renderer/map/outlines.ts';
import { jmaTsunamiZones } from './support.ts';

const atlas = baseMapOf(BUILT_IN_BOUNDARIES);
const outlines = outlinesOf(atlas);
const idsOf = (scheme) => [...outlines.keys()].filter((id) => id.startsWith(`${scheme}:`));
const landOf = (...ids) => ids.flatMap((id) => outlines.get(id).coordinates);
const JAPAN = landOf(...idsOf('prefecture'));

test('all 47 prefectures exist', () => {
  expect(idsOf('prefecture')).toEqual(codesFrom(1, 47).map((code) => `prefecture:${code}`));
});

test("all 66 of JMA's tsunami zones have a coast", (context) => {
  const codes = jmaTsunamiZones(context).map(({ code }) => `tsunami:${code}`);
  expect(codes).toHaveLength(66);
  expect(idsOf('tsunami').filter((id) => landOf(id).length > 0)).toEqual(codes.sort());
});

test('every municipality but one has land of its own prefecture and warning region within 8 km', () => {
  const adrift = [...MUNICIPALITY_PLACES.values()].filter(({ code, point, eew }) =>
    [`prefecture:${Math.floor(code / 1000)}`, `eew:${eew}`].some(
      (id) => outlines.has(id) && kmToPolygons(point, landOf(id)) > 8,
    ),
  );
  // Natural Earth lacks Wakayama's exclave of Kitayama.
  expect(adrift.map(({ code }) => code)).toEqual([30427]);
});

test.each([
  ['Amami Oshima', [129.4, 28.3], ['eew:52', 'prefecture:46', 'weather:460040']],
  ['Nakanoshima', [129.87, 29.85], ['eew:51', 'prefecture:46', 'weather:460040']],
  ['Kozushima, which Natural Earth lacks,', [139.15, 34.21], ['eew:17', 'prefecture:13', 'weather:130020']],
  ['Etorofu', [147.9, 45.1], ['prefecture:1']],
  ['Seoul', [127, 37.55], ['country:116']],
  ['Viti Levu', [178, -17.8], ['country:71']],
  ['Fiji east of the antimeridian', [-179.95, -16.8], ['country:71']],
  ['Manila', [121.05, 14.6], ['country:174']],
  ['Cayenne', [-53, 4], ['country:75']],
  ['Lusaka', [28.3, -15.4], ['country:248']],
])('%s lies in the right outlines and no other', (_name, point, ids) => {
  const holding = [...outlines]
    .filter(([, { type, coordinates }]) => type === 'MultiPolygon' && kmToPolygons(point, coordinates) === 0)
    .map(([id]) => id);
  expect(holding.sort()).toEqual(ids);
});

test('the model-labelled villages lie by land', () => {
  expect(Object.values(NORTHERN_VILLAGES).filter((point) => kmToPolygons(point, JAPAN) > 2)).toEqual([]);
});

test('places are named in both languages, and municipalities without their prefecture', () => {
  const names = (kind) => atlas.names.filter((place) => place.kind === kind).map(({ name }) => name);
  expect(names('prefecture')).toHaveLength(47);
  expect(names('municipality')).toHaveLength(MUNICIPALITY_PLACES.size);
  expect(names('municipality')).toContainEqual({ ja: '新宿区', en: 'Shinjuku City' });
  expect(names('country')).toContainEqual({ ja: 'フィジー', en: 'Fiji' });
  expect(atlas.names.filter(({ name }) => !name.ja || !name.en)).toEqual([]);
});
