import { expect, test } from 'vitest';
import { AlertSession, siteAt } from '../../../src/main/core/alerts/alert-session.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { eew, tsunami } from '../../support/reports.ts';

const KAMAISHI = { lat: 39.2758, lon: 141.8857 };
const atKamaishi = () => desk({ sites: [siteAt(KAMAISHI)] });

test('a report for elsewhere reaches map and list with no popup, until an update takes in the site', () => {
  const monitor = atKamaishi();
  expect(monitor.hear(eew(T0), T0)).toEqual(['new']);
  expect(monitor.shown().alerts[0]).toMatchObject({
    relevance: { relation: 'outside' },
    marks: expect.arrayContaining([expect.objectContaining({ id: 'prefecture:17' })]),
  });
  expect(monitor.recent()).toMatchObject([{ relevant: false }]);
  expect(monitor.hear(eew(T0, { regions: [6, 22] }), T0)).toEqual(['update!']);
});

test('an unknown area code is told', () => {
  expect(atKamaishi().hear(tsunami(T0, 3, [999]), T0)).toEqual(['new!']);
});

test("the part of a bulletin with the site's own zone pops up, even after its neighbour's", () => {
  const parts = [[360], [201], [210], [220]].map((zones) => tsunami(T0, 3, zones));
  expect(atKamaishi().repeat(parts, T0, minute(1))).toEqual(['new', 'update!', 'update!', 'update']);
});

test("a neighbour's graver warning is the headline, beside the site's own", () => {
  const monitor = atKamaishi();
  monitor.repeat([tsunami(T0, 4, [220]), tsunami(T0, 3, [210])], T0, minute(1));
  expect(monitor.shown().alerts[0]).toMatchObject({
    title: { en: 'Major Tsunami Warning' },
    relevance: { relation: 'inside', title: { en: 'Tsunami Warning' } },
  });
});

test("a neighbour's lifting never reads as the site's", () => {
  const monitor = atKamaishi();
  monitor.hear(tsunami(T0, 3, [210, 220]), T0);
  expect(monitor.hear(tsunami(minute(5), 2, [220]), minute(5))).toEqual(['lift']);
  expect(monitor.shown().alerts[0]).toMatchObject({ status: 'in-force', relevance: { relation: 'inside' } });
});

test('a receiver that drives into a warned area is told', () => {
  const session = new AlertSession({ settings: DEFAULT_SETTINGS });
  session.move({ lat: 36.65, lon: 138.18 }, T0);
  expect(session.engine.hear(decode(tsunami(T0, 3, [210]), T0), T0)).toMatchObject([{ relevant: false, popup: false }]);
  expect(session.move(KAMAISHI, minute(30))).toMatchObject([{ event: 'update', relevant: true, popup: true }]);
  expect(session.move({ lat: 39.2759, lon: 141.8858 }, minute(31))).toEqual([]);
});

const WAJIMA = { lat: 37.3906, lon: 136.8992 };
const NAGANO = { lat: 36.65, lon: 138.18 };

test('driving into a warned zone is told though the alert already concerns another site; a first fix is not', () => {
  const session = new AlertSession({
    settings: { ...DEFAULT_SETTINGS, sites: [...DEFAULT_SETTINGS.sites, siteAt(KAMAISHI)] },
  });
  session.engine.hear(decode(tsunami(T0, 3, [210, 360]), T0), T0);
  expect(session.move(NAGANO, minute(1))).toEqual([]);
  expect(session.move(WAJIMA, minute(30))).toMatchObject([{ event: 'update', popup: true }]);

  const starting = new AlertSession({ settings: DEFAULT_SETTINGS });
  starting.engine.hear(decode(tsunami(T0, 3, [360]), T0), T0);
  expect(starting.move(WAJIMA, minute(1))).toEqual([]);
});

test('a later part that is the first to include a second site pops up, and the headline names only its own site', () => {
  const sites = [
    { ...siteAt(KAMAISHI), name: 'Office' },
    { ...siteAt(WAJIMA), name: 'Home' },
  ];
  const monitor = desk({ sites });
  expect(monitor.repeat([tsunami(T0, 4, [210]), tsunami(T0, 3, [360])], T0, minute(1))).toEqual(['new!', 'update!']);
  expect(monitor.shown().alerts[0].relevance.sites.map(({ en }) => en)).toEqual(['Office']);
});

test('a lifting that cannot be placed, or that is heard before any warning, raises no popup and hides nothing', () => {
  expect(atKamaishi().repeat([tsunami(T0, 2, [220]), tsunami(T0, 3, [210])], T0, minute(1))).toEqual(['lift', 'new!']);
  const monitor = atKamaishi();
  expect(monitor.repeat([tsunami(T0, 4, [360]), tsunami(T0, 2, [1000]), tsunami(T0, 1, [])], T0, minute(1))).toEqual([
    'new',
    'lift',
    'lift',
  ]);
  expect(monitor.icons()).toEqual(['Major Tsunami Warning']);
});
