import { describe, expect, test } from 'vitest';
import { AlertSession, siteAt } from '../../../src/main/core/alerts/alert-session.ts';
import { dayClockOf } from '../../../src/main/core/qzss/dcr/dates.ts';
import { onsetOf } from '../../../src/main/core/qzss/dcx/onset.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { DAY, HOUR, SECOND, WEEK } from '../../../src/shared/time.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { CANCEL, dcr, dcx, eew, missile, tsunami } from '../../support/reports.ts';

const KAMAISHI = siteAt({ lat: 39.2758, lon: 141.8857 });
/** Where the Sarugaishi joins the Kitakami. */
const HANAMAKI = siteAt({ lat: 39.3886, lon: 141.1169 });
const KOCHI = siteAt({ lat: 33.559, lon: 133.531 });
const [KITAKAMI, SARUGAISHI, OTHER_RIVER] = [820204000101, 820204035600, 39999999999];
const [UPDATE, ALL_CLEAR] = [{ alertType: 2 }, { alertType: 3 }];

const atKamaishi = (settings) => desk({ sites: [KAMAISHI], settings });
const atHanamaki = () => desk({ sites: [HANAMAKI] });
const flood = (at, rivers, more) =>
  dcr('flood', minute(at), { rivers: rivers.map(([river, level]) => ({ river, level })), ...more });
const volcano = (at, warning, towns, more) =>
  dcr('volcano', minute(at), { volcano: 205, warning, municipalities: towns.map((town) => town * 100), ...more });
const order = (fields, at = T0) =>
  dcx('local-government', at, { municipality: 3211, duration: 3, instruction: 514, ...fields });
const circle = (lat) => ({ lat, lon: 141.8857, semiMajorKm: 1, semiMinorKm: 1, azimuthDeg: 0 });
const first = (monitor) => monitor.shown().alerts[0];
/** Each message once, a minute apart, the first at this minute. */
const inTurn = (monitor, messages, from = 0) =>
  messages.flatMap((message, index) => monitor.hear(message, minute(from + index)));

describe('what is on air', () => {
  test('a lifting for "other rivers" ends no warning under that code', () => {
    const monitor = atKamaishi();
    expect(inTurn(monitor, [flood(0, [[OTHER_RIVER, 4]]), flood(1, [[OTHER_RIVER, 1]])])).toEqual(['new!', 'lift']);
    expect(first(monitor)).toMatchObject({ status: 'in-force', severity: 'extreme' });
  });

  test('a tsunami warning stays in force past 24 hours for as long as it is heard', () => {
    const monitor = atKamaishi();
    const words = Array.from({ length: 30 * 360 }, (_, turn) =>
      monitor.hear(tsunami(T0, 4, [210]), T0 + turn * 10 * SECOND),
    );
    expect([words.flat(), first(monitor).status]).toEqual([['new!'], 'in-force']);
  });

  test('one that is first heard after 24 hours is told once it proves to be on air', () => {
    const monitor = atKamaishi();
    expect(monitor.repeat([tsunami(T0, 4, [210])], T0 + 26 * HOUR, T0 + 27 * HOUR)).toEqual(['late', 'new!']);
    expect(first(monitor)).toMatchObject({ status: 'in-force', timeDoubt: 'overdue' });
  });

  test("a volcano's bulletin in parts never drops the site's town between them", () => {
    const monitor = atKamaishi();
    const parts = [volcano(0, 14, [3211]), volcano(1, 14, [17204]), volcano(1, 14, [3211])];
    expect([inTurn(monitor, parts), monitor.wait(minute(20))]).toEqual([['new!', 'update', 'update'], []]);
  });
});

describe('a cancellation', () => {
  test.each([
    ['flood', (at, level, more) => flood(at, [[KITAKAMI, level - 11]], more), 'severe'],
    ['volcano', (at, level, more) => volcano(at, level, [3205], more), 'extreme'],
  ])('of a mistaken %s level leaves the valid one', (_, report, severity) => {
    const monitor = atHanamaki();
    expect(inTurn(monitor, [report(0, 15), report(1, 14), report(2, 15, CANCEL)])).toEqual([
      'new!',
      'update!',
      'cancel',
    ]);
    expect(first(monitor)).toMatchObject({ status: 'in-force', severity, hexes: [decode(report(1, 14), T0).hex] });
  });

  test('leaves the correction that agrees with the mistake on another river', () => {
    const monitor = atKamaishi();
    const mistake = [
      [KITAKAMI, 4],
      [SARUGAISHI, 3],
    ];
    inTurn(monitor, [
      flood(0, mistake),
      flood(1, [
        [KITAKAMI, 3],
        [SARUGAISHI, 3],
      ]),
      flood(2, mistake, CANCEL),
    ]);
    expect(first(monitor).groups).toMatchObject([{ status: 'in-force', places: [{}, {}] }]);
  });

  test('of a mistaken intensity lets a later, lower one be told', () => {
    const observed = (at, intensity, more) =>
      dcr('intensity', minute(at), { origin: dayClockOf(T0), observations: [{ intensity, prefecture: 3 }], ...more });
    expect(inTurn(atKamaishi(), [observed(0, 7), observed(1, 7, CANCEL), observed(2, 3)])).toEqual([
      'new!',
      'cancel',
      'new!',
    ]);
  });

  test('never withdraws a newer tsunami warning', () => {
    const monitor = atKamaishi();
    monitor.repeat([tsunami(T0, 5, [210]), tsunami(minute(-120), 3, [800], CANCEL)], T0, T0 + 8 * SECOND);
    expect([first(monitor).status, monitor.popups().length]).toEqual(['in-force', 1]);
  });

  test("of one prefecture's J-Alert leaves another's, and is announced only in its own", () => {
    const messages = [3, 39].map((code) => missile(T0, 128, { prefectures: [code] }));
    messages.push(missile(minute(2), 128, { prefectures: [39] }, ALL_CLEAR));
    const outcomes = [KAMAISHI, KOCHI].map((site) => {
      const monitor = desk({ sites: [site] });
      inTurn(monitor, messages);
      return [first(monitor).status, monitor.events.at(-1).news[0].alarm];
    });
    expect(outcomes).toEqual([
      ['in-force', false],
      ['cancelled', true],
    ]);
  });
});

describe('after a cancellation', () => {
  test('a warning issued again in the same minute is told once it proves to be on air', () => {
    const monitor = atHanamaki();
    const report = (at, more) => flood(at, [[KITAKAMI, 4]], more);
    monitor.repeat([report(0)], T0, minute(5));
    expect(monitor.repeat([report(5, CANCEL), report(5)], minute(5), minute(9))).toEqual(['cancel', 'late', 'new!']);
  });

  test('of a lifting, hours later, the warning is back as not lifted', () => {
    const monitor = atHanamaki();
    inTurn(monitor, [flood(0, [[KITAKAMI, 4]])]);
    monitor.repeat([flood(5, [[KITAKAMI, 1]])], minute(5), minute(150));
    monitor.hear(flood(150, [[KITAKAMI, 1]], CANCEL), minute(150));
    expect(first(monitor)).toMatchObject({ notLifted: true, severity: 'extreme' });
  });
});

describe('a lifting', () => {
  test.each([
    ['of the same town', {}],
    ['with no municipality', { municipality: 0 }],
    ['with an "other" municipality', { municipality: 3999 }],
  ])('for an ellipse that was never heard of, %s and the same onset, leaves the site alone', (_, town) => {
    const monitor = atKamaishi();
    const messages = [
      order({ ...town, ellipse: circle(39.2758) }),
      order({ ...town, ellipse: circle(38), ...ALL_CLEAR }),
    ];
    expect([inTurn(monitor, messages), first(monitor).status]).toEqual([['new!', 'lift'], 'in-force']);
  });

  test("of another hazard is quiet while the site's order stands, and the last one pops up", () => {
    const messages = [order({}), order({ hazard: 39 }), order({ hazard: 39, ...ALL_CLEAR }), order(ALL_CLEAR)];
    expect(inTurn(atKamaishi(), messages)).toEqual(['new!', 'new!', 'lift', 'lift!']);
  });

  test('is quiet beside a warning that has only gone off air', () => {
    const monitor = atHanamaki();
    monitor.hear(flood(0, [[KITAKAMI, 4]]), T0);
    expect(inTurn(monitor, [flood(2000, [[SARUGAISHI, 2]]), flood(2001, [[SARUGAISHI, 1]])], 2000).slice(1)).toEqual([
      'new!',
      'lift',
    ]);
    expect(first(monitor)).toMatchObject({ notLifted: true, severity: 'extreme' });
  });

  test.each([2, 4])('pops up days after a flood warning of level %i went off air, with advice of its own', (level) => {
    const monitor = atHanamaki();
    monitor.hear(flood(0, [[KITAKAMI, level]]), T0);
    const advice = first(monitor).action.en;
    monitor.wait(minute(5000));
    expect(monitor.hear(flood(5000, [[KITAKAMI, 1]]), minute(5000))).toEqual(['lift!']);
    expect([advice, first(monitor).action.en]).toEqual([
      expect.stringContaining('river'),
      'A flood advisory may still be in force.',
    ]);
  });

  test('leaves the screen when another warning of its kind comes', () => {
    const monitor = atKamaishi({ popupSeconds: 600 });
    inTurn(monitor, [order({}), order(ALL_CLEAR), order({ hazard: 39 })]);
    expect(monitor.popups()).toEqual([first(monitor).id]);
  });

  test("for one ellipse leaves the site's in force", () => {
    const monitor = atKamaishi();
    const messages = [
      order({ ellipse: circle(39.2758) }),
      order({ ellipse: circle(39.4) }),
      order({ ellipse: circle(39.4), ...ALL_CLEAR }),
    ];
    expect([inTurn(monitor, messages), first(monitor).status]).toEqual([['new!', 'update', 'lift'], 'in-force']);
  });

  test('of type 44 that arrives just behind a newer launch does not end it', () => {
    const monitor = atKamaishi();
    inTurn(monitor, [missile(minute(5), 128, { prefectures: [3] }), missile(minute(4), 129, { prefectures: [3] })], 5);
    expect(first(monitor).status).toBe('in-force');
  });
});

describe('a warning that is not lifted', () => {
  function offAir(zone) {
    const monitor = atKamaishi();
    monitor.hear(tsunami(T0, 4, [zone]), T0);
    monitor.wait(T0 + 3 * DAY);
    return monitor;
  }

  test('keeps its colour and advice for a week', () => {
    const monitor = offAir(210);
    monitor.wait(T0 + WEEK - 1);
    expect(first(monitor)).toMatchObject({
      notLifted: true,
      tone: 'major',
      action: { en: expect.stringContaining('high ground') },
    });
    monitor.wait(T0 + WEEK);
    expect(monitor.shown().alerts).toEqual([]);
  });

  test('can be cleared, which leaves what is in force', () => {
    const monitor = offAir(210);
    monitor.hear(tsunami(T0 + 3 * DAY, 3, [360]), T0 + 3 * DAY);
    expect(monitor.engine.clear(first(monitor).id)).toHaveLength(1);
    expect(monitor.groups()).toEqual(['in-force 津波警報: 石川県能登']);
  });

  test('does not stay where it is for elsewhere', () => {
    expect(offAir(360).shown().alerts).toEqual([]);
  });
});

describe('type 44', () => {
  test('an overdue Update outlasts the verifying of the clock, and a second that lengthens it', () => {
    const monitor = atKamaishi();
    monitor.engine.setClock({ verified: false, computerAhead: 0 }, T0);
    monitor.hear(order({ duration: 1 }), T0);
    monitor.hear(order({ ...UPDATE, severity: 3, duration: 1 }), minute(780));
    expect(monitor.engine.setClock({ verified: true, computerAhead: 0 }, minute(781))).toEqual([]);
    expect(monitor.hear(order({ ...UPDATE, severity: 3, duration: 2 }), minute(790))).toEqual(['update']);
    expect(first(monitor).status).toBe('in-force');
  });

  test('a cleared test stays cleared when the clock is corrected', () => {
    const monitor = atKamaishi();
    monitor.hear(order({ alertType: 0 }), minute(10));
    monitor.engine.clearDrills();
    monitor.engine.correctClock({ step: minute(0) - minute(5), wrongAfter: 0 }, [], minute(6));
    expect(monitor.shown().alerts).toEqual([]);
  });

  test('the outputs hear that an alert is back after a jump of the date had ended it', () => {
    const monitor = atKamaishi();
    monitor.hear(order({ duration: 1 }), T0);
    expect(monitor.wait(minute(1) + 9 * HOUR)).toEqual(['end:expired']);
    const events = monitor.engine.correctClock({ step: -9 * HOUR, wrongAfter: minute(1) }, [], minute(1));
    expect(events.flatMap(({ news }) => news)).toMatchObject([{ event: 'update', alarm: false }]);
  });

  test('an Update that is graver is told though its duration has run out', () => {
    const monitor = atKamaishi();
    monitor.hear(order({ severity: 1 }), T0);
    expect(monitor.hear(order({ ...UPDATE, severity: 3 }), T0 + 25 * HOUR)).toEqual(['end:expired', 'new!']);
    expect(first(monitor)).toMatchObject({ status: 'in-force', timeDoubt: 'overdue' });
  });

  test('an Update that shortens the duration ends the alert there', () => {
    const monitor = atKamaishi();
    monitor.hear(order({ duration: 0 }), T0);
    expect(monitor.hear(order({ ...UPDATE, duration: 1 }), T0 + 7 * HOUR)).toEqual(['end:expired']);
    expect(first(monitor)).toMatchObject({ status: 'expired', notLifted: false });
  });

  test('an Alert that arrives after its Update does not undo it', () => {
    const monitor = atKamaishi();
    expect(inTurn(monitor, [order({ ...UPDATE, severity: 3 }), order({ severity: 1 })])).toEqual(['new!', 'late']);
  });

  test('an Update for another ellipse says that the site is no longer included, until one includes it again', () => {
    const monitor = atKamaishi();
    const moved = (lat) => order({ ...UPDATE, ellipse: circle(lat) });
    expect(inTurn(monitor, [order({ ellipse: circle(39.2758) }), moved(39.278), moved(39.4)])).toEqual([
      'new!',
      'update',
      'update!',
    ]);
    expect(first(monitor)).toMatchObject({ status: 'in-force', excludedSites: [{ en: 'this site' }], action: null });
    expect([monitor.hear(moved(39.274), minute(5)), first(monitor).excludedSites]).toEqual([['update!'], []]);
  });

  test('an All Clear with no municipality leaves the ellipse of another town', () => {
    const monitor = atKamaishi();
    inTurn(monitor, [
      order({ municipality: 0, ellipse: circle(39.2758) }),
      order({ municipality: 0, ellipse: circle(35), ...ALL_CLEAR }, minute(1)),
    ]);
    expect(first(monitor).status).toBe('in-force');
  });

  test('a launch with the bits of the last, minutes after its stand-down, is told', () => {
    const [launch, standDown] = [128, 129].map((code) =>
      missile(T0, code, { prefectures: [3] }, { onset: { minuteOfWeek: 0 } }),
    );
    const monitor = atKamaishi();
    expect([0, 5, 8, 12].flatMap((at, turn) => monitor.hear(turn % 2 ? standDown : launch, minute(at)))).toEqual([
      'new!',
      'lift!',
      'new!',
      'lift!',
    ]);
  });

  test('an onset six days ahead is the coming Sunday', () => {
    const [monday, sunday] = [Date.parse('2024-01-01T00:30:00Z'), Date.parse('2024-01-07T01:00:00Z')];
    const monitor = atKamaishi();
    expect(monitor.hear(order({ duration: 1, onset: onsetOf(sunday, monday) }), monday)).toEqual(['new!']);
    expect(first(monitor).time.at).toBe(sunday);
  });

  test('the hazard "test alert" is a test whatever A1 says', () => {
    expect(decode(missile(T0, 136, { prefectures: [3] }, { hazard: 113 }), T0).drill).toBe(true);
  });

  test('a reserved provider is an icon, below the severity that fires a contact', () => {
    const monitor = atKamaishi();
    expect(monitor.hear(order({ provider: 5, severity: 3 }), T0)).toEqual(['new']);
    expect(first(monitor)).toMatchObject({ kind: 'unknown', severity: 'info' });
  });
});

describe('news', () => {
  const observed = (at, intensity) =>
    dcr('intensity', minute(at), { origin: dayClockOf(T0), observations: [{ intensity, prefecture: 3 }] });

  test('an intensity pops up only above the highest told, unless every update is asked for', () => {
    const messages = [4, 4, 3, 4, 5].map((intensity, at) => observed(at, intensity));
    expect(inTurn(atKamaishi(), messages)).toEqual(['new!', 'update', 'update', 'update', 'update!']);
    expect(inTurn(atKamaishi({ popupEveryUpdate: true }), messages).every((word) => word.endsWith('!'))).toBe(true);
  });

  test('an early warning pops up again for stronger shaking, and not for another region', () => {
    const warning = (regions, intensityLower) => eew(T0, { regions, intensityLower });
    expect(inTurn(atKamaishi(), [warning([6], 6), warning([6, 22], 6), warning([6, 22], 8)])).toEqual([
      'new!',
      'update',
      'update!',
    ]);
  });

  test("a tsunami bulletin pops up for a greater height in the site's zone, and not for a neighbour's", () => {
    const heights = (at, own, next) =>
      tsunami(minute(at), 4, [
        { zone: 210, height: own },
        { zone: 220, height: next },
      ]);
    expect(inTurn(atKamaishi(), [heights(0, 4, 4), heights(1, 4, 6), heights(2, 6, 6)])).toEqual([
      'new!',
      'update',
      'update!',
    ]);
  });

  test('a second river of the same minute pops up', () => {
    expect(inTurn(atHanamaki(), [flood(0, [[KITAKAMI, 4]]), flood(0, [[SARUGAISHI, 4]])])).toEqual(['new!', 'update!']);
  });

  const FACTORIES = [KAMAISHI, KOCHI].map((site) => ({ ...site, name: '工場' }));

  test("with two sites of one name, the second site's part of a bulletin pops up", () => {
    const monitor = desk({ sites: FACTORIES });
    expect(inTurn(monitor, [tsunami(T0, 3, [210]), tsunami(T0, 3, [610])])).toEqual(['new!', 'update!']);
    expect(first(monitor).relevance.sites).toHaveLength(2);
  });

  test('a site is not told again when it is renamed, or another is removed', () => {
    const session = new AlertSession({ settings: { ...DEFAULT_SETTINGS, sites: FACTORIES } });
    session.engine.hear(decode(tsunami(T0, 3, [610]), T0), T0);
    const change = (sites) => session.configure({ settings: { ...DEFAULT_SETTINGS, sites } }, minute(1));
    expect([change(FACTORIES.slice(1)), change([{ ...KOCHI, name: '本社' }])]).toEqual([[], []]);
    expect(change([KOCHI, siteAt({ lat: 33.5, lon: 133.57 })])).toMatchObject([{ popup: true }]);
  });
});
