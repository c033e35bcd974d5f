import { parseXml } from '@rgrove/parse-xml';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { insideEllipse } from '../../src/main/core/geo/places/ellipse.ts';
import { decode, ellipseOf } from '../../src/main/core/qzss/decode.ts';
import { Exports } from '../../src/main/history/export/running-exports.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { jsonLines } from '../support/monitor-page.ts';
import { CANCEL, DRILL, dcr, dcx, eew, missile, tsunami } from '../support/reports.ts';

function exported(format, messages) {
  const reception = { firstAt: minute(1), lastAt: minute(2), count: 3 };
  const stored = messages.map((message) => ({
    report: decode(message, T0),
    ...reception,
    satellites: [184],
    receptions: [{ prn: 184, ...reception }],
    source: 'live',
    timeAssumed: false,
  }));
  const { handlers } = new Exports(() => stored);
  const { id } = handlers.beginExport({ filter: {}, format, language: 'ja' });
  const pieces = [];
  do pieces.push(handlers.readExport({ id }));
  while (!pieces.at(-1).done);
  return Buffer.concat(pieces.map(({ base64 }) => Buffer.from(base64, 'base64'))).toString();
}

/** The one place where text from the air is free. */
const nankai = (text) => dcr('nankai', T0, { serial: 4, page: 1, pageCount: 1, text: [...Buffer.from(text)] });
const FIJI = { lat: -17.8, lon: 178, semiMajorKm: 750, semiMinorKm: 750, azimuthDeg: 0 };

test('CSV has the mark and line ends that Excel needs, and no cell that it would run', () => {
  const text = exported('csv', [nankai('\n=1+1,"\n@SUM(A1)'), eew(T0)]);
  expect(text).toMatch(/^\uFEFFfirstAt,[^\n]*\r\n/);
  const rows = parse(text, { bom: true, columns: true });
  expect(rows.map(({ kind }) => kind)).toEqual(['nankai', 'eew']);
  expect(rows[0].text).toContain('\n=1+1,"\n@SUM(A1)');
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+\-@\t\r]/.test(cell))).toEqual([]);
});

test('a long export comes in pieces that join whole', () => {
  const messages = Array.from({ length: 500 }, (_, depth) => eew(T0, { depth }));
  expect(jsonLines(exported('ndjson', messages)).map(({ fields }) => fields.depth)).toEqual([...messages.keys()]);
});

test('GeoJSON has a feature for each area and figure, and is valid when empty', () => {
  const { features } = JSON.parse(exported('geojson', [eew(T0), tsunami(T0, 3, [360]), nankai('')]));
  expect(features.map(({ properties: { role, place }, geometry }) => [role, place, geometry?.type])).toEqual([
    ['area', '新潟', 'MultiPolygon'],
    ['area', '富山', 'MultiPolygon'],
    ['area', '石川', 'MultiPolygon'],
    ['epicentre', undefined, 'Point'],
    ['area', '石川県能登', 'MultiLineString'],
    ['area', null, undefined],
  ]);
  expect(JSON.parse(exported('geojson', []))).toEqual({ type: 'FeatureCollection', features: [] });
});

const children = (element, name) => element.children.filter((child) => child.name && (!name || child.name === name));
const textIn = (element, name) => children(element, name)[0]?.text;
const capAlerts = (messages) =>
  children(parseXml(exported('cap', messages)).root, 'entry').map(
    (entry) => children(children(entry, 'content')[0])[0],
  );

test("CAP has the schema's elements in the schema's order", () => {
  const [alert] = capAlerts([tsunami(T0, 4, [360, 361])]);
  const [info] = children(alert, 'info');
  expect(alert.attributes.xmlns).toBe('urn:oasis:names:tc:emergency:cap:1.2');
  expect(
    children(alert)
      .map(({ name }) => name)
      .join(' '),
  ).toBe('identifier sender sent status msgType scope info info');
  expect(
    children(info)
      .map(({ name }) => name)
      .join(' '),
  ).toBe(
    'language category event urgency severity certainty expires headline description instruction parameter area area',
  );
  expect([textIn(alert, 'sent'), textIn(info, 'expires'), textIn(info, 'severity')]).toEqual([
    '2024-01-01T07:10:00-00:00',
    '2024-01-02T07:10:00-00:00',
    'Extreme',
  ]);
});

test('CAP tells a drill, a cancellation and a lifting for what they are', () => {
  const alerts = capAlerts([
    eew(T0),
    eew(T0, DRILL),
    eew(T0, CANCEL),
    tsunami(T0, 2, [360]),
    dcx('l-alert', T0, { alertType: 3 }),
  ]);
  expect(
    alerts.map((alert) => [
      textIn(alert, 'status'),
      textIn(alert, 'msgType'),
      textIn(children(alert, 'info')[0], 'responseType'),
    ]),
  ).toEqual([
    ['Actual', 'Alert', undefined],
    ['Exercise', 'Alert', undefined],
    ['Actual', 'Cancel', undefined],
    ['Actual', 'Alert', 'Monitor'],
    ['Actual', 'Alert', 'AllClear'],
  ]);
});

test('CAP keeps text from the air as text, and a polygon closed and within 180 degrees', () => {
  const [bulletin, fiji] = capAlerts([nankai('</a>&<b>'), dcx('overseas', T0, { country: 71, ellipse: FIJI })]);
  expect(textIn(children(bulletin, 'info')[0], 'description')).toContain('</a>&<b>');
  const points = textIn(children(children(fiji, 'info')[0], 'area')[0], 'polygon').split(' ');
  expect(points.at(-1)).toBe(points[0]);
  expect(points.filter((point) => Math.abs(point.split(',')[1]) > 180)).toEqual([]);
});

test('a CAP cancellation names the reports that it withdraws, and no others', () => {
  const flood = (at, level, fields) => dcr('flood', at, { rivers: [{ level, river: 830305000100 }], ...fields });
  const messages = [
    eew(minute(-60)),
    eew(minute(-1)),
    eew(T0, { magnitude: 76 }),
    eew(T0, DRILL),
    flood(minute(-9), 3),
    flood(minute(-5), 4),
    missile(T0, 128, { prefectures: [1] }),
    missile(T0, 128, { prefectures: [47] }),
  ];
  const cancellations = [
    eew(T0, CANCEL),
    flood(T0, 4, CANCEL),
    missile(T0, 128, { prefectures: [47] }, { alertType: 3 }),
    tsunami(T0, 3, [360], CANCEL),
  ];
  const alerts = capAlerts([...messages, ...cancellations]);
  const references = alerts.map((alert) => ['sender', 'identifier', 'sent'].map((name) => textIn(alert, name)).join());
  const cancelled = (alert) =>
    textIn(alert, 'references')
      ?.split(' ')
      .map((each) => references.indexOf(each));
  expect(alerts.slice(messages.length).map(cancelled)).toEqual([[1, 2], [5], [7], undefined]);
  expect(textIn(alerts.at(-1), 'note')).toContain('not in this export');
  expect(alerts.slice(0, messages.length).map(cancelled)).toEqual(messages.map(() => undefined));
});

test.each([
  ['over Fiji', FIJI],
  ['just east of 180°', { ...FIJI, lon: -179 }],
  ['around the pole', { ...FIJI, lat: 86, lon: 100 }],
])('an ellipse %s is cut at 180° in CAP and GeoJSON, and covers what it should', (_, ellipse) => {
  const message = dcx('overseas', T0, { country: 71, ellipse });
  const area = children(children(capAlerts([message])[0], 'info')[0], 'area')[0];
  const cap = children(area, 'polygon').map(({ text }) =>
    text.split(' ').map((point) => point.split(',').map(Number).reverse()),
  );
  const { type, coordinates } = JSON.parse(exported('geojson', [message])).features[0].geometry;
  const encloses = (ring, x, y) =>
    ring.slice(1).filter(([x2, y2], i) => {
      const [x1, y1] = ring[i];
      return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
    }).length % 2;
  const probes = [-178.1, -90.1, 0.1, 100.1, 176.1].flatMap((lon) => [-40, -17, 60, 88.5].map((lat) => ({ lon, lat })));
  const inside = probes.filter((probe) => insideEllipse(ellipseOf(decode(message, T0)), probe));
  expect(inside.length).toBeGreaterThan(1);
  for (const rings of [cap, type === 'Polygon' ? coordinates : coordinates.flat()]) {
    expect(rings.flat().filter(([lon]) => Math.abs(lon) > 180)).toEqual([]);
    expect(probes.filter(({ lon, lat }) => rings.some((ring) => encloses(ring, lon, lat)))).toEqual(inside);
  }
});
