import { expect, test } from 'vitest';
import { siteAt } from '../../../../src/main/core/alerts/alert-session.ts';
import { guidanceFor } from '../../../../src/main/core/geo/guidance/guidance.ts';
import { Sites } from '../../../../src/main/core/geo/sites/sites.ts';
import { additionalEllipseCodes } from '../../../../src/main/core/qzss/dcx/ellipses.ts';
import { desk, minute, T0 } from '../../../support/engine-desk.ts';
import { dcx, tsunami } from '../../../support/reports.ts';

const HOME = { lat: 33.55, lon: 133.54 };
const KOCHI = 39201;
const from = (northKm, eastKm) => ({ lat: HOME.lat + northKm / 111.2, lon: HOME.lon + eastKm / 92.67 });
const place = (name, northKm, eastKm) => ({ name, address: '', ...from(northKm, eastKm) });
const PLACES = [
  place('far', -4, 0),
  place('east', 0, 0.3),
  place('north', 2, 0),
  place('west', 0, -3),
  place('north', 2.1, 0),
];
const saved = (places) => ({ placesNear: () => places, covers: () => places !== null });

const order = (headTo, centre, km, more = {}) =>
  dcx('local-government', T0, {
    municipality: KOCHI,
    hazard: 44,
    instruction: 512,
    headTo: Number(headTo),
    additionalEllipse: additionalEllipseCodes({ ...centre, semiMajorKm: km, semiMinorKm: km, azimuthDeg: 0 }),
    ...more,
  });

/** The guidance for the alert of the first message. */
function guidance(messages, places = PLACES) {
  const sites = [siteAt(HOME)];
  const monitor = desk({ sites });
  for (const [index, message] of messages.entries()) monitor.hear(message, minute(index));
  const { alerts } = monitor.shown();
  const alert = alerts.find(({ kind }) => kind === monitor.events[0].report.kind);
  return guidanceFor(alert, alerts, new Sites(sites).view(), saved(places));
}
const namesOf = ([{ places }]) => places.map(({ name }) => name);
const WAVE = tsunami(T0, 3, [610]);

test('a tsunami warning gets its hazard layer and the nearest three places, each once', () => {
  const [{ layers, hazard, places }] = guidance([WAVE]);
  expect([hazard, layers]).toEqual(['tsunami', ['tsunami']]);
  expect(places.map(({ name, way }) => `${name}: ${way.en}`)).toEqual([
    'east: 300 m east',
    'north: 2.0 km north',
    'west: 3.0 km west',
  ]);
});

test('a lifting, and a warning for another coast, get none', () => {
  expect(guidance([WAVE, tsunami(minute(1), 2, [610])])).toEqual([]);
  expect(guidance([tsunami(T0, 3, [210])])).toEqual([]);
});

test('with nothing saved, the area to head to and the way out are given in words', () => {
  const words = (message) => guidance([message], null)[0].directions.map(({ en }) => en);
  expect(words(order(true, from(3, 3), 1))).toEqual([expect.stringMatching(/head to is 3\.\d km north-east\.$/)]);
  expect(words(order(true, HOME, 1))).toEqual(['You are already in the area to head to.']);
  expect(words(order(false, from(0, 0.6), 1))).toEqual([expect.stringMatching(/way out is [2-5]\d0 m west\.$/)]);
  expect(words(order(false, from(0, 5), 1))).toEqual(['You are outside the area to leave. Keep out of it.']);
});

test("no place is offered in an area to leave, even another alert's, unless that is a drill", () => {
  expect(namesOf(guidance([order(false, HOME, 1)]))).toEqual(['north', 'west', 'far']);
  expect(namesOf(guidance([WAVE, order(false, HOME, 1)]))).toEqual(['north', 'west', 'far']);
  expect(namesOf(guidance([WAVE, order(false, HOME, 1, { alertType: 0 })]))).toEqual(['east', 'north', 'west']);
});

test('no place is offered to those told to stay, and an empty list is said to be empty', () => {
  expect(namesOf(guidance([dcx('l-alert', T0, { municipality: KOCHI, instruction: 258 })]))).toEqual([]);
  expect(guidance([WAVE], [])[0].note.en).toContain('no usable evacuation place');
});
