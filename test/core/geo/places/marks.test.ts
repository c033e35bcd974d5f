import { describe, expect, test } from 'vitest';
import { kmToLines, kmToPolygons } from '../../../../scripts/map-data/geometry.ts';
import { codesFrom } from '../../../../src/main/core/geo/places/area-groups.ts';
import { labelPointOf, marksForArea } from '../../../../src/main/core/geo/places/area-marks.ts';
import { baseMapOf } from '../../../../src/main/core/geo/places/base-map.ts';
import { BUILT_IN_BOUNDARIES } from '../../../../src/main/core/geo/places/boundaries.ts';
import { outlinesOf } from '../../../../src/renderer/map/outlines.ts';
import { referenceTable } from './support.ts';

const marks = (scheme, code) => marksForArea({ scheme, code }, 'warning');
const outlines = (scheme, code) => marks(scheme, code).map((mark) => mark.id);
const dots = (scheme, code) => marks(scheme, code).flatMap((mark) => mark.points);
const drawable = outlinesOf(baseMapOf(BUILT_IN_BOUNDARIES));

describe('every code of the reference tables has marks and a label point, but those that name no place', () => {
  test.for([
    ['mt43/eew_forecast_region', 'eew', [80]],
    ['mt43/epicenter_and_hypocenter', 'epicentre', [0, 999, 1000]],
    ['mt43/prefecture', 'prefecture', []],
    ['mt43/tsunami_forecast_region', 'tsunami', [1000]],
    ['mt43/coastal_region', 'pacific-coast', [99, 100]],
    ['mt43/local_government', 'municipality', []],
    ['mt44/ex1_municipality', 'municipality', []],
    ['mt43/volcano_name', 'volcano', [900, 901, 902, 4000]],
    ['mt43/weather_forecast_region', 'weather', [500000]],
    ['mt43/flood_forecast_region', 'river', []],
    ['mt43/marine_forecast_region', 'marine', [10000]],
    ['mt44/a2_country', 'country', [500, 501, 502]],
  ])('%s', ([table, scheme, placeless], context) => {
    const perCode = table === 'mt43/local_government' ? 100 : 1;
    const codes = referenceTable(context, table).map(({ code }) => Math.floor(code / perCode));
    expect(codes.filter((code) => marks(scheme, code).length === 0)).toEqual(placeless);
    expect(codes.filter((code) => labelPointOf({ scheme, code }) === null)).toEqual(placeless);
    expect(codes.flatMap((code) => outlines(scheme, code)).filter((id) => id && !drawable.has(id))).toEqual([]);
  });
});

test.each([
  ['eew', 0],
  ['eew', 75],
  ['prefecture', 48],
  ['tsunami', 199],
  ['municipality', 0],
  ['municipality', 13998],
  ['municipality', 48999],
  ['weather', 0],
  ['weather', 131000],
  ['river', 500000000100],
  ['marine', 9900],
  ['volcano', 1],
  ['country', 300],
])('the unknown code %s %i gives nothing', (scheme, code) => {
  expect(marks(scheme, code)).toEqual([]);
  expect(labelPointOf({ scheme, code })).toBeNull();
});

test.each([
  ['a prefectural warning region', 'eew', 22, ['prefecture:17']],
  ["Tokyo's mainland", 'eew', 16, ['eew:16']],
  ['the wide region of the Izu Islands', 'eew', 60, ['eew:17']],
  ['the wide region of Hokkaido', 'eew', 57, ['prefecture:1']],
  ['Koshin', 'eew', 63, ['prefecture:19', 'prefecture:20']],
  ["Hokkaido's Pacific coast", 'tsunami', 191, ['tsunami:100', 'tsunami:101', 'tsunami:102']],
  ["Chiba's coasts", 'tsunami', 481, ['tsunami:310', 'tsunami:311', 'tsunami:312']],
  ['the weather region of all Tokyo', 'weather', 130000, ['prefecture:13']],
  ['the weather region of its mainland', 'weather', 130010, ['eew:16']],
  ['Kagoshima without Amami', 'weather', 460100, ['weather:460100']],
  ["Yaeyama's weather region", 'weather', 474000, ['eew:56']],
  ['the municipality code of a prefecture', 'municipality', 13000, ['prefecture:13']],
  ['another municipality of a prefecture', 'municipality', 46999, ['prefecture:46']],
  ['a new river of Toyama', 'river', 160099000100, ['prefecture:16']],
  ['another river of Shikoku', 'river', 889999999999, codesFrom(36, 39).map((code) => `prefecture:${code}`)],
  ['Fiji', 'country', 71, ['country:71']],
  ['Japan', 'country', 111, codesFrom(1, 47).map((code) => `prefecture:${code}`)],
])('outlines %s', (_name, scheme, code, ids) => {
  expect(outlines(scheme, code)).toEqual(ids);
});

test("a river is marked at the municipalities of JMA's table", () => {
  const [sarugaishi, hanamaki, kitakami] = [820204035600, 3205, 3206];
  expect(dots('river', sarugaishi)).toEqual([...dots('municipality', hanamaki), ...dots('municipality', kitakami)]);
});

test('the wide warning regions share out the prefectural ones exactly', () => {
  const ids = codesFrom(58, 69).flatMap((code) => outlines('eew', code));
  expect(ids.toSorted()).toEqual(
    codesFrom(5, 52)
      .flatMap((code) => outlines('eew', code))
      .toSorted(),
  );
  expect(outlines('eew', 70)).toEqual(['prefecture:47']);
});

test("a prefecture's tsunami group is the zones named after it, and the bays and islands that it has", (context) => {
  const municipalities = referenceTable(context, 'places/municipality');
  const prefectures = referenceTable(context, 'mt43/prefecture');
  const table = referenceTable(context, 'mt43/tsunami_forecast_region');
  const groups = table.filter(({ code }) => /^\d8[1-9]$/.test(code));
  const zones = table.filter(({ code }) => drawable.has(`tsunami:${code}`));
  expect(groups).toHaveLength(17);
  for (const { code, ja } of groups) {
    const prefecture = Number(prefectures.find((row) => row.ja === ja).code);
    const touched = municipalities
      // Izumi, in Kagoshima, touches zone 712 where that ends at the border with Kumamoto.
      .filter((row) => Math.floor(row.code / 1000) === prefecture && row.code !== '46208')
      .flatMap((row) => row.tsunami_zones?.split(',') ?? []);
    const expected = zones
      .filter((zone) => (/[府県]/.test(zone.ja) ? zone.ja.startsWith(ja) : touched.includes(zone.code)))
      .map((zone) => `tsunami:${zone.code}`);
    expect.soft(outlines('tsunami', Number(code)), ja).toEqual(expected);
  }
});

test.each([
  ['a ward', 13104, 1],
  ['Osaka', 27100, 24],
  ['Sakai', 27140, 7],
  ['Yokohama', 14100, 18],
  ['Kawasaki', 14130, 7],
  ['Hamamatsu', 22130, 3],
  ['the former Kokura ward', 40102, 2],
])('%s is a dot a ward', (_name, code, count) => {
  expect(dots('municipality', code)).toHaveLength(count);
});

test('a weather region holds the dots of those nested in it', () => {
  const all = (...codes) => codes.flatMap((code) => dots('weather', code)).sort();
  expect(all(16000)).toEqual(all(16100, 16030));
  expect(all(16100)).toEqual(all(16010, 16020));
  expect(all(14100)).toEqual(all(14010, 14020));
  expect(all(14010)).toHaveLength(5);
});

test('a parent marine area is shown at each of its areas', () => {
  expect(marks('marine', 2000)).toEqual([...marks('marine', 2010), ...marks('marine', 2020)]);
  expect(marks('marine', 2010)).toEqual([
    { type: 'symbol', symbol: 'marine', point: [146.56, 38.53], label: null, tone: 'warning' },
  ]);
});

test('an ellipse is a target ring, labelled at its centre', () => {
  const area = { scheme: 'ellipse', ellipse: { lat: 35, lon: 139, semiMajorKm: 3, semiMinorKm: 2, azimuthDeg: 0 } };
  expect(marksForArea(area, 'caution')).toMatchObject([{ type: 'ellipse', role: 'target', tone: 'caution' }]);
  expect(labelPointOf(area)).toEqual([139, 35]);
});

test('finer boundaries turn dots into outlines', () => {
  const finer = new Map([...BUILT_IN_BOUNDARIES, ['municipality:22138', { type: 'MultiPolygon', coordinates: [] }]]);
  expect(marksForArea({ scheme: 'municipality', code: 22130 }, 'warning', finer)).toMatchObject([
    { type: 'outline', id: 'municipality:22138' },
    { type: 'dots', points: { length: 2 } },
  ]);
});

test("a label lies on its tsunami zone's coast, and on the land of any other outline of Japan", () => {
  for (const [id, { type, coordinates }] of BUILT_IN_BOUNDARIES) {
    const [scheme, code] = id.split(':');
    if (scheme === 'country') continue;
    const point = labelPointOf({ scheme, code: Number(code) });
    if (type === 'MultiLineString') expect(kmToLines(point, coordinates), id).toBeCloseTo(0, 6);
    else expect(kmToPolygons(point, coordinates), id).toBeLessThan(2);
  }
});
