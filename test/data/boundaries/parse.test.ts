import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/main/base/errors.ts';
import { marksForArea } from '../../../src/main/core/geo/places/area-marks.ts';
import { overlayBoundaries } from '../../../src/main/data/boundaries/overlay.ts';
import { readBoundaryFile } from '../../../src/main/data/boundaries/parse.ts';
import { sharedFile } from '../../support/requirements.ts';
import { feature, fileOf, sample, square } from './support.ts';

const areasIn = (text) => readBoundaryFile(Buffer.from(text)).areas;

const published = (context, part) => readBoundaryFile(readFileSync(sample(context, part)));
const ISHIKAWA = { code: '9170', name: '石川' };

test.for([
  ['City', 'municipality', 1884, 17204],
  ['PrefectureEarthquake', 'prefecture', 47, 1],
  ['EEW', 'eew', 56, 52],
  ['M_prefecture', 'weather', 64, 460100],
  ['1saibun', 'weather', 142, 130020],
  ['Tsunami', 'tsunami', 66, 360],
  ['Marine', 'marine', 48, 3140],
])('the published %s file is told by its content to be the %s set', ([part, set, count, code], context) => {
  const file = published(context, part);
  expect([file.set, file.areas.size, file.areas.has(`${set}:${code}`)]).toEqual([set, count, true]);
});

test('earthquake regions are not taken for the tsunami zones whose codes they share', (context) => {
  const file = sharedFile(context, 'samples/boundaries/AreaForecastLocalE_GIS_20240520_01.geojson');
  expect(() => readBoundaryFile(readFileSync(file))).toThrow(/not of a kind that the map uses.*100 石狩地方北部/);
});

test('the parts of one city are joined, and features without a code or a shape are passed over', () => {
  const areas = areasIn(
    fileOf(
      feature({ regioncode: '4220201' }),
      feature({ regioncode: 4220202 }, square(129, 33)),
      feature({ regioncode: '' }),
      feature(null),
      feature({ regioncode: '1336200' }, null),
      feature(
        { regioncode: '1340200' },
        {
          type: 'Polygon',
          coordinates: [
            [
              [139, 32],
              [139, 32],
            ],
          ],
        },
      ),
    ),
  );
  expect([...areas]).toEqual([
    ['municipality:42202', { type: 'MultiPolygon', coordinates: [square().coordinates, square(129, 33).coordinates] }],
  ]);
});

const text = fileOf(feature(ISHIKAWA));
const [before, after] = text.split('石川');
test.for([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['Shift_JIS', Buffer.from(`${before}\x90\xce\x90\xec${after}`, 'latin1')],
])('a name is matched in %s', ([, bytes]) => {
  expect([...readBoundaryFile(bytes).areas.keys()]).toEqual(['eew:22']);
});

test.for([
  ['', /empty/],
  [text.slice(0, -9), /cut short/],
  ['PK\x03\x04', /archive or a shapefile/],
  ['{"type":"Topology"}', /not a GeoJSON FeatureCollection/],
  [fileOf(feature({ N03_007: '17204' })), /No feature has both/],
  [fileOf(feature({ code: 1, name: 'Alabama' })), /not of a kind.*1 Alabama/],
  [fileOf(feature(ISHIKAWA, square(37, 137))), /Feature 1 \(code 9170\): \[37,137\] is not a \[longitude, latitude\]/],
  [fileOf(feature(ISHIKAWA, { type: 'Polygon', coordinates: [7] })), /malformed/],
])('a wrong file is refused with the cause: %#', ([content, cause]) => {
  expect(() => readBoundaryFile(Buffer.from(content))).toThrow(cause);
});

test('arbitrary JSON for coordinates is refused as bad input, never with a crash', () => {
  const type = fc.constantFrom('Polygon', 'MultiPolygon', 'LineString', 'MultiLineString');
  fc.assert(
    fc.property(type, fc.jsonValue(), (type, coordinates) => {
      expect(() => areasIn(fileOf(feature(ISHIKAWA, { type, coordinates })))).toThrow(InputError);
    }),
    { seed: 1 },
  );
});

test('what the exact files lack still shows', (context) => {
  const boundaries = overlayBoundaries(
    ['City', 'EEW', '1saibun', 'Marine'].map((part) => published(context, part).areas),
  );
  const shown = (scheme, code) =>
    marksForArea({ scheme, code }, 'warning', boundaries).map(({ id, type }) => id ?? type);
  expect(shown('municipality', 13362)).toEqual(['dots']);
  expect(shown('weather', 15000)).toEqual(['weather:15010', 'weather:15020']);
  expect(shown('marine', 3140)).toEqual(['marine:3140', 'symbol']);

  const hasToshima = (areas) =>
    areas.get('eew:17').coordinates.some(([[[lon, lat]]]) => Math.hypot(lon - 139.28, lat - 34.52) < 0.04);
  expect([hasToshima(published(context, 'EEW').areas), hasToshima(boundaries)]).toEqual([false, true]);
});
