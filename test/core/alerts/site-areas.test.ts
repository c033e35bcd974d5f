// Sites that one point for each municipality, or a river's name, would put in the wrong area.
import { expect, test } from 'vitest';
import { siteAt } from '../../../src/main/core/alerts/alert-session.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { dcr, dcx, eew, missile } from '../../support/reports.ts';

const heardAt = ([lat, lon], message) => desk({ sites: [siteAt({ lat, lon })] }).hear(message, T0);
const flood = (river) => dcr('flood', T0, { rivers: [{ river, level: 4 }] });
const [SHISHIJIMA, TAJIRI, ASHIKAGA] = [
  [32.2794, 130.2385],
  [34.3937, 135.2911],
  [36.3591, 139.4533],
];
const [UPPER_TONE, MEGURO] = [830303000101, 130005000100];

test.each([
  ["Shishijima, Kagoshima's early warning", SHISHIJIMA, eew(T0, { regions: [51] })],
  ["Shishijima, Kagoshima's J-Alert", SHISHIJIMA, missile(T0, 128, { prefectures: [46] })],
  ["Tajiri, the town's own alert", TAJIRI, dcx('l-alert', T0, { municipality: 27362 })],
  ['Ashikaga, the upper Tone', ASHIKAGA, flood(UPPER_TONE)],
  ['Meguro, its own river', [35.6415, 139.6982], flood(MEGURO)],
])('%s pops up', (_, position, message) => {
  expect(heardAt(position, message)).toEqual(['new!']);
});

test('the Meguro does not pop up in Okutama', () => {
  expect(heardAt([35.8095, 139.0962], flood(MEGURO))).toEqual(['new']);
});

test('of the 23 wards, Shinjuku gets popups for at most 4, and for its own alone once confirmed', () => {
  const wards = Array.from({ length: 23 }, (_, index) => 13101 + index);
  const poppingUp = (corrections) => {
    const monitor = desk({ sites: [{ ...siteAt({ lat: 35.6938, lon: 139.7034 }), corrections }] });
    return wards.filter((municipality) => monitor.hear(dcx('l-alert', T0, { municipality }), T0).includes('new!'));
  };
  expect(poppingUp({})).toContain(13104);
  expect(poppingUp({}).length).toBeLessThanOrEqual(4);
  expect(poppingUp({ municipality: 13104 })).toEqual([13104]);
});

test("a site in the second ellipse alone is told that ellipse's instruction", () => {
  // The second lies three radii east of the first.
  const message = dcx('l-alert', minute(0), {
    ellipse: { lat: 36, lon: 138, semiMajorKm: 5, semiMinorKm: 5, azimuthDeg: 0 },
    instruction: 773,
    specifics: { secondEllipse: { shift: 3, scale: 3, bearing: 0, instruction: 1 } },
  });
  const told = (lon) => {
    const monitor = desk({ sites: [siteAt({ lat: 36, lon })] });
    return [...monitor.hear(message, T0), monitor.shown().alerts[0].action.en];
  };
  expect(told(138)).toEqual(['new!', expect.stringMatching(/^Keep away/)]);
  expect(told(138.16)).toEqual(['new!', expect.stringMatching(/^Prepare/)]);
  expect(told(137.84)[0]).toBe('new');
});
