import { describe, expect, test } from 'vitest';
import { onsetOf } from '../../../src/main/core/qzss/dcx/onset.ts';
import { DAY, HOUR, WEEK } from '../../../src/shared/time.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { dcx, missile } from '../../support/reports.ts';

const [UPDATE, ALL_CLEAR] = [{ alertType: 2 }, { alertType: 3 }];
const lAlert = (fields, at = T0) => dcx('l-alert', at, { municipality: 17204, ...fields });
const circle = (lat) => ({ lat, lon: 136.9, semiMajorKm: 5, semiMinorKm: 5, azimuthDeg: 0 });

describe('an L-Alert', () => {
  test.each([
    [1, 6 * HOUR],
    [2, 12 * HOUR],
    [3, DAY],
  ])('with A8 = %i runs from its onset, however long it is unheard', (duration, span) => {
    const monitor = desk();
    monitor.hear(lAlert({ duration }), minute(30));
    expect(monitor.wait(T0 + span - 1)).toEqual([]);
    expect(monitor.wait(T0 + span)).toEqual(['end:expired']);
  });

  test('of unknown duration is kept for a week from its reception', () => {
    const monitor = desk();
    monitor.hear(lAlert({ duration: 0 }), minute(30));
    monitor.wait(T0 + 2 * WEEK);
    expect(monitor.events.at(-1)).toMatchObject({ event: 'end', at: minute(30) + WEEK });
  });

  test('with an onset to come is told at once, and one that has run out is late', () => {
    expect(desk().hear(lAlert({ onset: onsetOf(T0 + 2 * DAY, T0) }), T0)).toEqual(['new!']);
    expect(desk().hear(lAlert({}), T0 + 7 * HOUR)).toEqual(['late']);
  });

  test('is prolonged quietly by an Update, and not shortened by a repeat of the Alert', () => {
    const monitor = desk();
    expect(monitor.repeat([lAlert({}), lAlert({ ...UPDATE, duration: 2 })], T0, minute(1))).toEqual(['new!', 'update']);
    expect(monitor.wait(T0 + 11 * HOUR)).toEqual([]);
  });

  test.each([
    ['hazard', { hazard: 39 }],
    ['municipality', { municipality: 17205 }],
    ['provider', { provider: 4 }],
  ])('is not lifted by an All Clear for another %s', (_, other) => {
    const monitor = desk();
    monitor.hear(lAlert({}), T0);
    monitor.hear(lAlert({ ...ALL_CLEAR, ...other }), minute(1));
    expect(monitor.icons()[0]).toBe('Flood');
  });

  test('is lifted by its All Clear, even one with no ellipse and an onset long past', () => {
    const monitor = desk();
    monitor.hear(lAlert({ duration: 3, ellipse: circle(37.3) }), T0);
    expect(monitor.hear(lAlert(ALL_CLEAR), T0 + 20 * HOUR)).toEqual(['lift!']);
    expect(monitor.icons()).toEqual(['Flood: all clear']);
  });

  test('for a second ellipse adds to the first, while an Update replaces both', () => {
    const monitor = desk();
    const ellipses = () => monitor.shown().alerts[0].marks.filter(({ type }) => type === 'ellipse').length;
    monitor.repeat([lAlert({ ellipse: circle(37.3) }), lAlert({ ellipse: circle(37.5) })], T0, minute(1));
    expect(ellipses()).toBe(2);
    monitor.hear(lAlert({ ...UPDATE, ellipse: circle(37.4) }), minute(1));
    expect(ellipses()).toBe(1);
  });

  test('sent again bit for bit after its All Clear is told again, but a lagging repeat is not', () => {
    const monitor = desk();
    expect(monitor.repeat([lAlert({}), lAlert(ALL_CLEAR)], T0, minute(1))).toEqual(['new!', 'lift!']);
    expect(monitor.hear(lAlert({}), minute(30))).toEqual(['new!']);
  });

  test('is untouched by a test of the same identity', () => {
    const monitor = desk();
    monitor.repeat([lAlert({}), lAlert({ alertType: 0, severity: 3 })], T0, minute(1));
    expect(monitor.icons()).toEqual(['Flood', 'DRILL Flood']);
    monitor.engine.clearDrills();
    expect(monitor.icons()).toEqual(['Flood']);
  });
});

describe('a J-Alert', () => {
  const launched = missile(T0, 128, { prefectures: [1, 2] });

  test('is stood down by an Alert, only for the areas that it names and the cities in them', () => {
    const monitor = desk();
    monitor.hear(launched, T0);
    expect(monitor.hear(missile(minute(2), 132, { municipalities: [1202, 2201] }), minute(2))).toEqual(['update!']);
    expect(monitor.hear(missile(minute(9), 129, { prefectures: [1] }), minute(9))).toEqual(['lift']);
    expect(monitor.groups()).toEqual([
      'in-force ミサイル攻撃: 青森県青森市,青森県',
      'lifted 避難の呼びかけを解除: 北海道',
    ]);
  });

  test('in parts is one popup', () => {
    const parts = [[1202, 1203, 1204, 1205], [1206]].map((municipalities) => missile(T0, 132, { municipalities }));
    expect(desk().repeat(parts, T0, minute(1))).toEqual(['new!', 'update']);
  });

  test('is cancelled as a false alarm by an All Clear', () => {
    const monitor = desk();
    expect(monitor.repeat([launched, missile(minute(1), 0, {}, ALL_CLEAR)], minute(1), minute(2))).toEqual([
      'new!',
      'cancel',
    ]);
    expect(monitor.shown().alerts).toMatchObject([{ status: 'cancelled' }]);
  });

  test('for a second launch is told after a stand-down', () => {
    const monitor = desk();
    monitor.repeat([launched, missile(minute(9), 130, { prefectures: [1, 2] })], minute(9), minute(10));
    expect(monitor.hear(missile(minute(11), 128, { prefectures: [1] }), minute(11))).toEqual(['new!']);
  });
});
