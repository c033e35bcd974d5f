import { expect, test } from 'vitest';
import { dayClockOf } from '../../../src/main/core/qzss/dcr/dates.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { SECOND } from '../../../src/shared/time.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { CANCEL, DRILL, dcr, eew, tsunami } from '../../support/reports.ts';

const MISTAKEN = eew(T0);
const VALID = eew(T0, { epicentre: 288, regions: [6, 7] });
const CANCELLATION = eew(minute(1), CANCEL);

test('a cancellation clears popup and icon, and says "cancelled"', () => {
  const monitor = desk();
  monitor.hear(MISTAKEN, minute(1));
  expect(monitor.hear(CANCELLATION, minute(1) + 4 * SECOND)).toEqual(['cancel']);
  expect([monitor.popups(), monitor.icons()]).toEqual([[], []]);
  expect(monitor.shown().alerts).toMatchObject([{ status: 'cancelled', marks: [] }]);
  expect(monitor.wait(minute(10))).toEqual([]);
});

test('a cancellation repeating beside a valid warning acts once: the warning returns as new, and stays', () => {
  const monitor = desk();
  expect(monitor.repeat([MISTAKEN, VALID], T0, minute(1))).toEqual(['new!', 'new!']);
  expect(monitor.repeat([CANCELLATION, VALID], minute(1), minute(4))).toEqual(['cancel', 'new!']);
  expect(monitor.icons()).toHaveLength(1);
  expect(monitor.groups()).toEqual(['in-force 緊急地震速報: 岩手,宮城']);
});

test('two cancellations on air do not make each other act again', () => {
  const monitor = desk();
  const onAir = [
    tsunami(minute(1), 3, [360], CANCEL),
    tsunami(minute(1), 3, [361], CANCEL),
    tsunami(minute(2), 3, [210]),
  ];
  expect(monitor.repeat(onAir, minute(2), minute(200))).toEqual(['cancel', 'cancel', 'new!']);
});

test('a cancellation does not act again after a gap in reception, or after a restart', () => {
  const [cancellation, warning] = [tsunami(T0, 3, [360], CANCEL), tsunami(minute(1), 3, [210])];
  const monitor = desk();
  monitor.repeat([cancellation, warning], minute(1), minute(2));
  expect(monitor.repeat([warning, cancellation], minute(120), minute(121))).toEqual(['end:unheard', 'new!']);

  const restarted = desk();
  const stored = (message, firstAt, lastAt) => ({ report: decode(message, firstAt), firstAt, lastAt });
  const gone = tsunami(minute(-5), 3, [360]);
  restarted.engine.restore(
    [
      stored(gone, minute(-5), minute(-1)),
      stored(warning, minute(1), minute(9)),
      stored(cancellation, minute(2), minute(10)),
    ],
    minute(11),
  );
  expect(restarted.repeat([cancellation, warning], minute(11), minute(12))).toEqual([]);
  expect(restarted.groups()).toEqual(['in-force 津波警報: 岩手県', 'cancelled 津波警報: 石川県能登']);
});

test('a drill cancellation leaves a real warning up, and a real one a drill', () => {
  const monitor = desk();
  monitor.hear(MISTAKEN, T0);
  monitor.hear(eew(T0, { ...CANCEL, ...DRILL }), T0);
  expect([monitor.icons(), monitor.popups().length]).toEqual([['Earthquake Early Warning'], 1]);
  expect(monitor.hear(MISTAKEN, T0)).toEqual([]);
  monitor.hear(eew(T0, DRILL), T0);
  monitor.hear(CANCELLATION, minute(1));
  expect(monitor.icons()).toEqual(['DRILL Earthquake Early Warning']);
});

test('a drill lifting leaves a real tsunami warning up', () => {
  const monitor = desk();
  monitor.hear(tsunami(T0, 4, [360]), T0);
  monitor.hear(tsunami(minute(1), 2, [360], DRILL), minute(1));
  expect(monitor.groups()).toEqual(['in-force 大津波警報: 石川県能登']);
});

test('a cancellation that is late clears nothing, nor does one of another kind', () => {
  const monitor = desk();
  monitor.hear(eew(minute(20)), minute(20));
  expect(monitor.hear(CANCELLATION, minute(20))).toEqual(['late']);
  monitor.hear(tsunami(minute(20), 3, [360], CANCEL), minute(20));
  expect(monitor.icons()).toHaveLength(1);
});

test('an intensity cancellation withdraws its own earthquake alone, and a lagging repeat does not bring it back', () => {
  const report = (at, origin, more) =>
    dcr('intensity', at, {
      origin: dayClockOf(origin),
      observations: [{ intensity: origin === T0 ? 7 : 3, prefecture: 17 }],
      ...more,
    });
  const monitor = desk();
  monitor.hear(report(minute(2), T0), minute(2));
  monitor.hear(report(minute(5), minute(3)), minute(5));
  monitor.hear(report(minute(10), T0, CANCEL), minute(10));
  expect(monitor.repeat([report(minute(2), T0), report(minute(5), minute(3))], minute(10), minute(11))).toEqual([]);
  expect(monitor.icons()).toEqual(['Intensity 5-lower']);
});

test('when a mistaken lifting is cancelled, the warning holds again at once, and is told', () => {
  const river = (at, level, more) => dcr('flood', at, { rivers: [{ level, river: 830303020300 }], ...more });
  const monitor = desk();
  monitor.hear(river(T0, 3), T0);
  monitor.hear(river(minute(5), 1), minute(5));
  expect(monitor.hear(river(minute(6), 1, CANCEL), minute(6))).toEqual(['cancel', 'update!']);
  expect([monitor.hear(river(T0, 3), minute(7)), monitor.shown().alerts[0].status]).toEqual([[], 'in-force']);
});

test('a report first heard after its own cancellation is late', () => {
  const report = (at, more) =>
    dcr('intensity', at, { origin: dayClockOf(T0), observations: [{ intensity: 7, prefecture: 17 }], ...more });
  expect(desk().repeat([report(minute(8), CANCEL), report(T0)], minute(8), minute(9))).toEqual(['cancel', 'late']);
});

test('a cancellation also withdraws a warning that had gone unheard', () => {
  const rain = (at, more) => dcr('weather', at, { state: 1, warnings: [{ warning: 2, region: 170000 }], ...more });
  const monitor = desk();
  monitor.hear(rain(T0), T0);
  monitor.hear(rain(minute(70), CANCEL), minute(70));
  expect(monitor.shown().alerts).toMatchObject([{ status: 'cancelled' }]);
});

test('after a restart, a cancellation does not reach back to a warning that had long ended', () => {
  const monitor = desk();
  const heard = [
    [eew(minute(-300)), minute(-300)],
    [MISTAKEN, T0],
    [CANCELLATION, minute(1)],
  ];
  monitor.engine.restore(
    heard.map(([message, at]) => ({ report: decode(message, at), firstAt: at, lastAt: at })),
    minute(2),
  );
  expect(monitor.shown().alerts).toMatchObject([{ status: 'cancelled', time: { at: T0 } }]);
});
