import { describe, expect, test } from 'vitest';
import { AlertBoard } from '../../../src/main/core/alerts/alert-board.ts';
import { AlertSession, siteAt } from '../../../src/main/core/alerts/alert-session.ts';
import { Announcer } from '../../../src/main/core/alerts/announcer.ts';
import { cancelOf, parseCode } from '../../../src/main/core/jma/telegram/index.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { SECOND } from '../../../src/shared/time.ts';
import { minute, T0 } from '../../support/engine-desk.ts';
import { CANCEL, DRILL, eew, tsunami } from '../../support/reports.ts';
import { forecast } from '../../support/telegrams.ts';

const KOCHI = { lat: 33.559, lon: 133.531 };
const SAPPORO = { lat: 43.06, lon: 141.35 };
const ORIGIN = T0 + 20 * SECOND;
const second = (count) => ORIGIN + count * SECOND;
const report = (serial, more) => forecast(ORIGIN, { serial, issuedAt: second(4 + serial), ...more });
const quiet = (more) => ({ includesWarning: false, regions: [], maxIntensity: null, ...more });
const source = (more) => ({ hypocentre: { ...forecast(ORIGIN).hypocentre, ...more } });
const bySatellite = (more) =>
  eew(ORIGIN, { epicentre: 673, regions: [41, 44, 67], intensityLower: 6, intensityUpper: 7, ...more });

/** Both paths in one engine. What is heard gives the announcements as words: `new!` is an alarm. */
function terminal(changes = {}, stations = new Map()) {
  const settings = { ...DEFAULT_SETTINGS, sites: [siteAt(KOCHI)], ...changes };
  const [{ engine }, board, announced] = [new AlertSession({ settings, stations }), new AlertBoard(), []];
  const announcer = new Announcer((announcement) => announced.push(announcement));
  const shown = () => board.shown([{ engine, receiving: true }]);
  let now = second(5);
  const wordsOf = (events) => {
    const from = announced.length;
    announcer.note(engine, events);
    return announced.slice(from).map(({ event, alarm }) => event + (alarm ? '!' : ''));
  };
  return {
    announced,
    engine,
    shown,
    card: () => shown().alerts[0],
    telegrams: (...all) => all.flatMap((telegram) => wordsOf(engine.hearTelegram(telegram, now).events)),
    satellite: (message) => wordsOf(engine.hear(decode(message, now), now)),
    wait(until) {
      now = until;
      return wordsOf(engine.advance(now));
    },
  };
}

test("a forecast gives our intensity beside JMA's, alarms on the higher, and counts down to the S wave", () => {
  const monitor = terminal();
  expect(monitor.telegrams(report(1))).toEqual(['new!']);
  expect(monitor.card()).toMatchObject({
    intensity: '5-upper',
    forecast: { ours: '4', regional: { text: { en: '5-lower to 5-upper' } } },
  });
  // 75 km away and 20 km deep.
  expect((monitor.card().arrivalAt - ORIGIN) / SECOND).toBeCloseTo(22, 0);
  expect(monitor.card().marks.map(({ type }) => type)).toContain('fronts');
});

test("the site's amplification raises our figure, which then leads", () => {
  const monitor = terminal({ sites: [{ ...siteAt(KOCHI), amplification: 10 }] });
  monitor.telegrams(report(1));
  // 4.27 on firm ground, and 1.72 more for ten times the amplification.
  expect(monitor.card()).toMatchObject({ intensity: '6-lower', forecast: { ours: '6-lower' } });
});

test('later reports update quietly unless the intensity rises, and one out of order is not used', () => {
  const monitor = terminal();
  const great = { ...source({ magnitude: 8.5 }), maxIntensity: '6-upper' };
  expect(monitor.telegrams(report(1), report(2), report(2), report(4, great), report(3))).toEqual([
    'new!',
    'update',
    'update!',
  ]);
  expect(JSON.stringify(monitor.card().facts)).toContain('M8.5');
});

test('a warning stays a warning though a later report drops the region', () => {
  const monitor = terminal();
  monitor.telegrams(report(1), report(2, quiet(source({ magnitude: 4 }))));
  expect(monitor.card()).toMatchObject({
    title: { en: 'Earthquake Early Warning' },
    relevance: { relation: 'inside' },
  });
});

test("Osaka's report follows Tokyo's by its time, whatever its serial", () => {
  const monitor = terminal();
  expect(monitor.telegrams(report(7), report(2, { office: 'osaka', issuedAt: second(12) }))).toEqual([
    'new!',
    'update',
  ]);
});

test('a cancel after the final report acts once, and no straggler undoes it', () => {
  const monitor = terminal();
  const final = report(3, { final: true });
  const cancel = cancelOf(final, second(9));
  expect(monitor.telegrams(final, cancel, cancel, report(2), report(4))).toEqual(['new!', 'cancel!']);
  expect([monitor.card().status, monitor.card().arrivalAt, monitor.shown().popups]).toEqual(['cancelled', null, []]);
  expect(terminal().telegrams(cancel, final)).toEqual([]);
});

test('a stale telegram is discarded, by the limit that is set', () => {
  for (const [staleSeconds, expected] of [
    [60, []],
    [120, ['new!']],
  ]) {
    const monitor = terminal({ staleSeconds });
    monitor.wait(second(90));
    expect(monitor.telegrams(report(1))).toEqual(expected);
  }
});

test('on an unverified clock a stale telegram alarms, says so, and gives no countdown', () => {
  const monitor = terminal();
  monitor.engine.setClock({ verified: false, computerAhead: 0 }, second(5));
  monitor.wait(second(305));
  expect(monitor.telegrams(report(1))).toEqual(['new!']);
  expect(monitor.card()).toMatchObject({ timeDoubt: 'clock', arrivalAt: null });
  expect(monitor.satellite(bySatellite())).toEqual(['update']);
});

test('a telegram from the future shows an unverified clock to be slow, and the countdown allows for it', () => {
  const [right, slow] = [terminal(), terminal()];
  slow.engine.setClock({ verified: false, computerAhead: 0 }, second(-15));
  slow.wait(second(-15));
  for (const monitor of [right, slow]) monitor.telegrams(report(1));
  expect(slow.card().arrivalAt - second(-15)).toBe(right.card().arrivalAt - second(5));
});

test("the first telegram after the satellites pops up if the site's figure exceeds their highest", () => {
  const monitor = terminal();
  monitor.satellite(bySatellite({ intensityUpper: 6 }));
  expect(monitor.telegrams(report(1))).toEqual(['update!']);
});

test("a figure far above JMA's highest anywhere gives way to JMA's, and the card says so", () => {
  // A real report with a mistaken magnitude: M9.9 in the Kurils, and intensity 2 at most.
  const kurils = parseCode(
    '37 03 00 261016123923 C11 261016123627 ND20261016123810 NCN015 JD////////////// JN/// 912 N482 E1534 140 99 02 RK44554 RT10/// RC0//// 9999=',
  );
  const monitor = terminal({ sites: [siteAt({ lat: 43.33, lon: 145.58 })] });
  monitor.wait(kurils.issuedAt);
  expect(monitor.telegrams(kurils)).toEqual(['new']);
  expect(monitor.card()).toMatchObject({
    intensity: '2',
    severity: 'info',
    forecast: { ours: '6-lower', caution: { en: expect.stringContaining("so JMA's is used") } },
  });
});

test('JMA\'s "or more" sets no limit on our figure', () => {
  const monitor = terminal();
  monitor.telegrams(report(1, quiet({ ...source({ magnitude: 8.5 }), maxIntensity: '3', maxOrMore: true })));
  expect(monitor.card()).toMatchObject({ intensity: monitor.card().forecast.ours, forecast: { caution: null } });
});

test("a telegram's popup that waits behind another has its full time on top", () => {
  const monitor = terminal();
  monitor.satellite(tsunami(ORIGIN, 4, [610]));
  monitor.telegrams(report(1, quiet()));
  const top = () => monitor.shown().popups[0]?.split('/')[2];
  const tops = [34, 36, 64, 66].map((count) => [monitor.wait(second(count)), top()][1]);
  expect(tops).toEqual(['tsunami', 'telegram', 'telegram', undefined]);
});

test('the second of two sites with one name is told when a later telegram reaches it', () => {
  const sites = [KOCHI, SAPPORO].map((position) => ({ ...siteAt(position), name: '工場' }));
  const monitor = terminal({ sites });
  const { regions } = report(1);
  const wider = report(2, { regions: [...regions, { ...regions[1], code: 101 }] });
  expect(monitor.telegrams(report(1), wider)).toEqual(['new!', 'update!']);
  expect(monitor.card().relevance.siteIds).toEqual([1, 2]);
});

test('a report that may not raise an alarm does not take one back', () => {
  const monitor = terminal();
  expect(monitor.telegrams(report(1, quiet()), report(2, quiet({ basis: 'assumed' })))).toEqual(['new!']);
  expect(monitor.card()).toMatchObject({ intensity: '4', arrivalAt: expect.any(Number) });
});

test('simultaneous earthquakes run apart, and a drill with the same event id touches neither', () => {
  const monitor = terminal();
  const drill = report(9, { status: 'drill' });
  const other = report(1, { eventId: '20240101161025' });
  expect(monitor.telegrams(report(1), other, drill, cancelOf(drill, second(20)), cancelOf(other, second(20)))).toEqual([
    'new!',
    'new!',
    'new!',
    'cancel!',
    'cancel!',
  ]);
  expect(monitor.shown().alerts.map(({ status, drill: isDrill }) => [status, isDrill])).toEqual([
    ['in-force', false],
    ['cancelled', false],
    ['cancelled', true],
  ]);
});

test('an earthquake far away is drawn but raises no alarm; with no site a warning does', () => {
  const far = terminal({ sites: [siteAt(SAPPORO)] });
  expect([far.telegrams(report(1)), far.card().relevance.relation]).toEqual([['new'], 'outside']);
  expect(terminal({ sites: [] }).telegrams(report(1))).toEqual(['new!']);
});

test('the popup stays until the shaking has begun, and the alert ends after five minutes', () => {
  const monitor = terminal({ popupSeconds: 5 });
  monitor.telegrams(report(1));
  monitor.wait(second(25));
  expect(monitor.shown().popups).toHaveLength(1);
  monitor.wait(second(40));
  expect([monitor.shown().popups, monitor.wait(minute(6))]).toEqual([[], ['end']]);
});

describe('a doubtful report', () => {
  const NEAR = { lat: 33.5, lon: 133.5, depthKm: 10 };
  const ASSUMED = { basis: 'assumed', ...source({ ...NEAR, magnitude: 1 }) };
  const PLUM = { code: 631, lower: '4', upper: '4', orMore: false, warned: false, arrival: 'plum' };

  test.each([
    ['from one station', 'actOnLowAccuracy', quiet({ basis: 'one-station' }), 'Low accuracy'],
    ['from PLUM alone', 'actOnLowAccuracy', quiet({ ...ASSUMED, regions: [PLUM] }), 'Low accuracy'],
    [
      'of over 100 gal',
      'actOn100Gal',
      quiet({ basis: 'level', maxIntensity: '5-lower', ...source({ ...NEAR, magnitude: null }) }),
      '100 gal',
    ],
  ])('%s is acted on only by its setting, and then says so', (_, setting, fields, caution) => {
    expect(terminal().telegrams(report(1, fields))).toEqual([]);
    const monitor = terminal({ [setting]: true });
    expect(monitor.telegrams(report(1, fields))).toEqual(['new!']);
    expect(monitor.card().forecast.caution.en).toContain(caution);
  });

  test('of a deep earthquake is acted on only by its setting, and gives no intensity', () => {
    const deep = report(1, quiet(source({ depthKm: 400 })));
    expect(terminal().telegrams(deep)).toEqual([]);
    const monitor = terminal({ actOnDeep: true });
    expect([monitor.telegrams(deep), monitor.card().forecast.ours]).toEqual([['new!'], null]);
  });

  test('that carries a warning for the site always alarms, with nothing computed from an assumed hypocentre', () => {
    const monitor = terminal();
    expect(monitor.telegrams(report(1, { ...ASSUMED, regions: [{ ...PLUM, warned: true }] }))).toEqual(['new!']);
    expect(monitor.card()).toMatchObject({ arrivalAt: null, forecast: { ours: null } });
    expect(monitor.card().marks.filter(({ type }) => type === 'fronts' || type === 'symbol')).toEqual([]);
    expect(JSON.stringify(monitor.card().facts)).not.toMatch(/M1\.0|10 km/);
  });
});

test('a station within 30 km raises the forecast by PLUM', () => {
  const monitor = terminal({}, new Map([['3920100', { lat: 33.4, lon: 133.5 }]]));
  const { regions, ...estimate } = report(2);
  expect(
    monitor.telegrams(report(1), { ...estimate, type: 'realtime', stations: [{ code: '3920100', value: 6.4 }] }),
  ).toEqual(['new!', 'update!']);
  expect(monitor.card().forecast.ours).toBe('7');
});

describe('the same earthquake by satellite and by telegram', () => {
  const idsOf = ({ announced }) => new Set(announced.map(({ alert }) => alert.id)).size;

  test('is one alarm and one card, telegram first', () => {
    const monitor = terminal();
    monitor.telegrams(report(1));
    monitor.engine.dismiss(monitor.card().id);
    expect(monitor.satellite(bySatellite())).toEqual(['update']);
    expect([monitor.shown().alerts.length, monitor.shown().popups, idsOf(monitor)]).toEqual([1, [], 1]);
  });

  test('is one alarm and one card, satellite first, and gains the countdown', () => {
    const monitor = terminal();
    expect([...monitor.satellite(bySatellite()), ...monitor.telegrams(report(1))]).toEqual(['new!', 'update']);
    expect([monitor.shown().alerts.length, monitor.shown().popups.length, idsOf(monitor)]).toEqual([1, 1, 1]);
    expect(monitor.card().arrivalAt).toBeGreaterThan(second(5));
    monitor.engine.dismiss(monitor.card().id);
    expect(monitor.shown().popups).toEqual([]);
  });

  test("still alarms for the satellites' warning where the telegrams gave none", () => {
    const monitor = terminal();
    expect(monitor.telegrams(report(1, quiet(source({ magnitude: 5 }))))).toEqual(['new']);
    expect(monitor.satellite(bySatellite())).toEqual(['update!']);
    expect([monitor.card().title.en, monitor.shown().popups.length]).toEqual(['Earthquake Early Warning', 1]);
  });

  test.each([
    ['as well', { regions: [1, 41, 44, 67] }],
    ['alone, expecting more', { regions: [1], intensityLower: 10, intensityUpper: 10 }],
  ])('names both sites, to screens and outputs, when the satellites warn a second one %s', (_, fields) => {
    const sites = [
      { ...siteAt(KOCHI), name: 'Kochi' },
      { ...siteAt(SAPPORO), name: 'Sapporo' },
    ];
    const monitor = terminal({ sites });
    const namesOn = ({ relevance }) => relevance.sites.map(({ en }) => en).sort();
    monitor.telegrams(report(1));
    expect(namesOn(monitor.card())).toEqual(['Kochi']);
    expect(monitor.satellite(bySatellite(fields))).toEqual(['update!']);
    expect(namesOn(monitor.card())).toEqual(['Kochi', 'Sapporo']);
    expect(namesOn(monitor.announced.at(-1).alert)).toEqual(['Kochi', 'Sapporo']);
    expect(monitor.card().arrivalAt).not.toBeNull();
  });

  test('is cancelled only once both paths have cancelled it', () => {
    const monitor = terminal();
    monitor.telegrams(report(1));
    monitor.satellite(bySatellite());
    expect([monitor.satellite(bySatellite(CANCEL)), monitor.card().status]).toEqual([[], 'in-force']);
    expect([monitor.telegrams(cancelOf(report(1), second(9))), monitor.card().status]).toEqual([
      ['cancel!'],
      'cancelled',
    ]);
  });

  test('alarms again when the satellites go beyond the telegrams, and then leads the card', () => {
    const monitor = terminal();
    monitor.telegrams(report(1));
    monitor.satellite(bySatellite());
    expect(monitor.satellite(bySatellite({ intensityLower: 10, intensityUpper: 10 }))).toEqual(['update!']);
    expect(monitor.card()).toMatchObject({ intensity: '7', forecast: undefined });
  });

  test('is announced as its card stands, whichever path spoke last', () => {
    const monitor = terminal();
    monitor.telegrams(report(1, quiet()));
    monitor.satellite(bySatellite({ regions: [36] }));
    expect(monitor.announced.at(-1)).toMatchObject({
      relevant: true,
      alert: { intensity: '4', arrivalAt: expect.any(Number) },
    });
    // The user was alarmed by telegram alone, and must hear that it was a mistake.
    monitor.telegrams(cancelOf(report(1), second(9)));
    expect(monitor.satellite(bySatellite(CANCEL))).toEqual(['cancel!']);
  });

  test('is the main shock, not a foreshock of the same minute', () => {
    const monitor = terminal();
    monitor.telegrams(report(1, { ...quiet(source({ magnitude: 4 })), eventId: '20240101161001' }), report(1));
    expect(monitor.satellite(bySatellite())).toEqual(['update']);
  });

  test.each([
    ['of the next minute', { day: 1, hour: 7, minute: 11 }, 'new!'],
    ['once the telegrams have fallen silent', { day: 1, hour: 7, minute: 10 }, 'update!'],
  ])('does not swallow a satellite warning %s', (_, origin, expected) => {
    const monitor = terminal();
    monitor.wait(second(37));
    monitor.telegrams(forecast(second(32)));
    monitor.wait(second(100));
    expect(monitor.satellite(bySatellite({ origin }))).toEqual([expected]);
  });

  test('is not confused with a drill, or with another earthquake', () => {
    const monitor = terminal();
    monitor.telegrams(report(1, { status: 'drill' }));
    expect(monitor.satellite(bySatellite())).toEqual(['new!']);
    const real = terminal();
    real.telegrams(report(1));
    expect(
      [bySatellite(DRILL), bySatellite({ origin: { day: 1, hour: 7, minute: 8 } })].flatMap(real.satellite),
    ).toEqual(['new!', 'new!']);
  });
});
