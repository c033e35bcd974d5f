import { describe, expect, test } from 'vitest';
import { dayClockOf } from '../../../src/main/core/qzss/dcr/dates.ts';
import { nankaiPagesOf } from '../../../src/main/core/qzss/nankai-text.ts';
import { HOUR, MINUTE } from '../../../src/shared/time.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { CANCEL, dcr, eew, tsunami } from '../../support/reports.ts';

const weather = (at, state, ...pairs) =>
  dcr('weather', at, { state, warnings: pairs.map(([warning, region]) => ({ warning, region })) });
const marine = (at, ...pairs) =>
  dcr('marine', at, { warnings: pairs.map(([warning, region]) => ({ warning, region })) });
const flood = (at, level) => dcr('flood', at, { rivers: [{ level, river: 830303020300 }] });
const volcano = (at, warning, code = 503) => dcr('volcano', at, { warning, volcano: code, municipalities: [4321400] });
const typhoon = (at, hoursAhead, number = 10) =>
  dcr('typhoon', at, {
    number,
    hoursAhead,
    timeType: hoursAhead ? 3 : 1,
    centre: { latDegrees: 25 + hoursAhead / 12, lonDegrees: 135 },
  });

/** One report of each category, and the hours for which the application note has it on air. */
const CATEGORIES = [
  ['eew', { regions: [22] }, 5 / 60],
  ['hypocentre', { epicentre: 390 }, 2],
  ['intensity', { observations: [{ intensity: 5, prefecture: 17 }] }, 2],
  ['nankai', { serial: 4, page: 1, pageCount: 1 }, 24],
  ['tsunami', { warning: 3, zones: [{ zone: 360 }] }, 24],
  ['pacific-tsunami', { potential: 2, coasts: [{ coast: 23, height: 1 }] }, 10],
  ['volcano', { warning: 13, volcano: 503, municipalities: [4321400] }, 24],
  ['ashfall', { volcano: 503, falls: [{ hours: 1, amount: 1, municipality: 4321400 }] }, 1],
  ['weather', { state: 1, warnings: [{ warning: 2, region: 170000 }] }, 24],
  ['flood', { rivers: [{ level: 3, river: 830303020300 }] }, 24],
  ['typhoon', { number: 10 }, 3],
  ['marine', { warnings: [{ warning: 20, region: 4110 }] }, 24],
];

/** Hears a report every minute for so many hours, and gives the hours after which it ends. */
function hoursOnAir(message, hours) {
  const monitor = desk();
  for (let at = T0; at < T0 + hours * HOUR; at += MINUTE) monitor.hear(message, at);
  monitor.wait(T0 + 25 * HOUR);
  expect(monitor.events.slice(1)).toMatchObject([{ event: 'end', reason: 'broadcast-ended' }]);
  return (monitor.events[1].at - T0) / HOUR;
}

describe.each(CATEGORIES)('%s', (kind, fields, hours) => {
  test(`ends after ${hours.toFixed(2)} hours on air`, () => {
    expect(hoursOnAir(dcr(kind, T0, fields), hours)).toBeCloseTo(hours, 6);
  });

  test('is new, updated, then cancelled; an older report heard afterwards is late', () => {
    const monitor = desk();
    for (const [issued, more] of [[1], [2], [0], [3, CANCEL]])
      monitor.hear(dcr(kind, minute(issued), { ...fields, ...more }), minute(3));
    expect(monitor.events.map(({ event }) => event)).toEqual(['new', 'update', 'late', 'cancel']);
    expect(monitor.icons()).toEqual([]);
  });
});

test.each([
  ['a lifted tsunami warning', tsunami(T0, 2, [360]), 10],
  ['a lifted emergency warning', weather(T0, 2, [7, 170000]), 3],
  ['record rain', weather(T0, 1, [21, 170000]), 3],
  ['a tornado watch', weather(T0, 1, [22, 170000]), 3],
  ['a lifted flood warning', flood(T0, 1), 3],
  ['a lifted marine warning', marine(T0, [0, 4100]), 3],
])('%s is on air for its own time', (_, message, hours) => {
  expect(hoursOnAir(message, hours)).toBe(hours);
});

describe('early warnings', () => {
  test('of two earthquakes run at once, each for its own five minutes', () => {
    const monitor = desk();
    monitor.hear(eew(T0), T0);
    expect(monitor.hear(eew(minute(2), { epicentre: 288 }), minute(2))).toEqual(['new!']);
    expect(monitor.icons()).toHaveLength(2);
    monitor.wait(minute(6));
    expect(monitor.icons()).toHaveLength(1);
  });

  test('pop up again for an update of the same minute, with its figures and all the regions', () => {
    const monitor = desk();
    monitor.hear(eew(T0, { magnitude: 55, regions: [22] }), T0);
    expect(monitor.hear(eew(T0, { magnitude: 76, regions: [21] }), T0)).toEqual(['update!']);
    expect(monitor.groups()).toEqual(['in-force 緊急地震速報: 石川,富山']);
    expect(JSON.stringify(monitor.shown().alerts[0].facts)).toContain('M7.6');
  });
});

describe('a tsunami', () => {
  test('bulletin in parts is one popup, and each zone keeps its newest state, height and arrival', () => {
    const monitor = desk();
    const first = [tsunami(T0, 3, [340, 341, 350, 360, 361]), tsunami(T0, 3, [370])];
    expect(monitor.repeat(first, T0, minute(1))).toEqual(['new!', 'update']);
    const noto = { zone: 360, height: 4, arrival: { hour: 7, minute: 30 } };
    const second = [
      tsunami(minute(10), 5, [noto]),
      tsunami(minute(10), 3, [340, 341, 350]),
      tsunami(minute(10), 2, [361, 370]),
    ];
    expect(monitor.repeat(second, minute(10), minute(11))).toEqual(['update!', 'update', 'lift']);
    expect(monitor.groups()).toEqual([
      'in-force 大津波警報: 石川県能登',
      'in-force 津波警報: 新潟県上中下越,佐渡,富山県',
      'lifted 津波警報解除: 石川県加賀,福井県',
    ]);
    expect(monitor.shown().alerts[0].groups[0].places[0].detail.en).toBe('5 m, expected 1 Jan 16:30 JST');
  });

  test('bulletin joined in the middle pops up again for a graver part', () => {
    expect(desk().repeat([tsunami(T0, 3, [361]), tsunami(T0, 4, [360])], T0, minute(1))).toEqual(['new!', 'update!']);
  });

  test('lifting pops up once, says that it may be an advisory, and is quiet when said again', () => {
    const monitor = desk();
    monitor.hear(tsunami(T0, 3, [360]), T0);
    expect(monitor.hear(tsunami(minute(5), 2, [360]), minute(5))).toEqual(['lift!']);
    expect(monitor.shown().alerts[0]).toMatchObject({
      status: 'lifted',
      action: { en: expect.stringContaining('advisory') },
    });
    expect(monitor.hear(tsunami(minute(30), 2, [360]), minute(30))).toEqual(['lift']);
    expect(monitor.hear(tsunami(minute(40), 3, [360]), minute(40))).toEqual(['new!']);
  });

  test('lifting of the same minute or earlier never beats a warning', () => {
    const monitor = desk();
    monitor.hear(tsunami(minute(5), 3, [360]), minute(5));
    monitor.hear(tsunami(minute(5), 2, [360]), minute(5));
    monitor.hear(tsunami(T0, 2, [360]), minute(5));
    expect(monitor.groups()).toEqual(['in-force 津波警報: 石川県能登']);
    expect(monitor.events.map(({ event }) => event)).not.toContain('lift');
  });

  test('warning that goes unheard says so, keeps its colour and advice, and returns as new', () => {
    const monitor = desk();
    const warning = tsunami(T0, 4, [360]);
    monitor.repeat([warning], T0, minute(1));
    expect(monitor.recent(false)[0].status).toBe('unconfirmed');
    expect(monitor.wait(minute(600))).toEqual(['end:unheard']);
    expect(monitor.shown().alerts).toMatchObject([
      { status: 'unheard', tone: 'major', action: { en: expect.stringContaining('high ground') } },
    ]);
    expect(monitor.hear(warning, minute(601))).toEqual(['new!']);
  });

  test("zone whose lifting was missed is not hidden behind another zone's", () => {
    const monitor = desk();
    monitor.hear(tsunami(T0, 3, [360, 361]), T0);
    monitor.repeat([tsunami(minute(30), 2, [361])], minute(30), minute(70));
    expect(monitor.shown().alerts[0]).toMatchObject({ status: 'unheard', title: { en: 'Tsunami Warning' } });
  });
});

test('lifting all emergency warnings clears them in the regions within, and leaves a landslide alert', () => {
  const monitor = desk();
  monitor.hear(weather(T0, 1, [2, 460040], [3, 460100], [23, 460100], [2, 130010], [2, 170000]), T0);
  monitor.hear(weather(minute(5), 2, [7, 460100], [7, 130000]), minute(5));
  expect(monitor.groups().filter((group) => group.startsWith('in-force'))).toEqual([
    'in-force 大雨特別警報: 奄美地方,石川県',
    expect.stringMatching(/^in-force 土砂災害警戒情報: 鹿児島県/),
  ]);
});

test('a marine lifting for a parent area clears its parts, and a later bulletin replaces the warnings of an area', () => {
  const monitor = desk();
  monitor.hear(marine(T0, [20, 4110], [11, 4130], [20, 1010], [11, 1010]), T0);
  monitor.hear(marine(minute(5), [0, 4100], [21, 1010]), minute(5));
  expect(monitor.groups()).toEqual([
    expect.stringMatching(/^in-force 海上強風警報: サハリン東方海上$/),
    expect.stringMatching(/^lifted/),
  ]);
});

test('a flood is lifted by its river', () => {
  expect(desk().repeat([flood(T0, 2), flood(minute(1), 4), flood(minute(2), 1)], minute(2), minute(3))).toEqual([
    'new!',
    'update!',
    'lift!',
  ]);
});

test("an eruption does not replace a volcano's level, nor one volcano another", () => {
  const monitor = desk();
  for (const message of [volcano(T0, 12), volcano(minute(1), 52), volcano(minute(2), 13), volcano(minute(2), 12, 506)])
    monitor.hear(message, minute(2));
  expect(monitor.events.map(({ event }) => event)).toEqual(['new', 'new', 'update', 'new']);
  expect(monitor.icons()).toHaveLength(3);
});

test("a typhoon's points make one track in order of time, which the next bulletin replaces", () => {
  const monitor = desk();
  const track = () =>
    monitor
      .shown()
      .alerts[0].marks.find(({ type }) => type === 'track')
      .points.map(([, lat]) => lat);
  monitor.repeat([typhoon(T0, 120), typhoon(T0, 0), typhoon(T0, 24)], T0, minute(1));
  expect(track()).toEqual([25, 27, 35]);
  monitor.repeat([typhoon(minute(50), 0), typhoon(minute(50), 12)], minute(50), minute(51));
  expect(track()).toEqual([25, 26]);
});

test('two earthquakes in one hour have a hypocentre each', () => {
  const monitor = desk();
  for (const at of [T0, minute(7)]) monitor.hear(dcr('hypocentre', at, { origin: dayClockOf(at), epicentre: 390 }), at);
  expect(monitor.icons()).toHaveLength(2);
});

test('the pages of a Nankai Trough bulletin are one popup, one row and one text', () => {
  const text = '南海トラフ地震の想定震源域では、大規模地震の発生可能性が高まっています。';
  const pages = nankaiPagesOf(text);
  const messages = pages.map((bytes, index) =>
    dcr('nankai', T0, { serial: 5, text: bytes, page: index + 1, pageCount: pages.length }),
  );
  const monitor = desk();
  expect(monitor.repeat(messages.reverse(), T0, minute(2)).filter((word) => word.endsWith('!'))).toEqual(['new!']);
  expect(monitor.shown().alerts[0].notices.at(-1).ja).toBe(text);
  expect(monitor.recent()).toMatchObject([{ status: 'on-air' }]);
});

test('a second hazard in one weather bulletin pops up, and adds its advice', () => {
  const monitor = desk();
  expect(monitor.repeat([weather(T0, 1, [23, 170000]), weather(T0, 1, [22, 170000])], T0, minute(1))).toEqual([
    'new!',
    'update!',
  ]);
  expect(monitor.shown().alerts[0].action.en).toMatch(/slopes.*sturdy building/);
});
