import { expect, test } from 'vitest';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { framed } from '../../../src/main/core/qzss/encode.ts';
import { DAY, HOUR, SECOND } from '../../../src/shared/time.ts';
import { desk, minute, T0 } from '../../support/engine-desk.ts';
import { DRILL, dcr, dcx, eew, tsunami } from '../../support/reports.ts';

const allWrong = (step) => ({ step, wrongAfter: Number.NEGATIVE_INFINITY });

test('a report pops up once, however often and from wherever it is repeated', () => {
  const monitor = desk();
  expect(monitor.hear(eew(T0), T0)).toEqual(['new!']);
  const repeats = [1, 2, 3].map((turn) => framed(eew(T0), { turn, reserved: turn }));
  expect(monitor.repeat(repeats, T0, minute(4))).toEqual([]);
});

test('popup, then icon, then the end of the broadcast', () => {
  const monitor = desk();
  monitor.hear(eew(T0), T0 + 10 * SECOND);
  monitor.wait(T0 + 39 * SECOND);
  expect(monitor.popups()).toHaveLength(1);
  monitor.wait(T0 + 40 * SECOND);
  expect([monitor.popups(), monitor.icons()]).toEqual([[], ['Earthquake Early Warning']]);
  expect(monitor.wait(minute(30))).toEqual(['end:broadcast-ended']);
  expect(monitor.events.at(-1).at).toBe(minute(5));
  expect(monitor.icons()).toEqual([]);
  expect(monitor.shown().alerts).toMatchObject([{ status: 'broadcast-ended', marks: [], action: null }]);
  monitor.wait(minute(66));
  expect(monitor.shown().alerts).toEqual([]);
});

test('repeats that outlast the five minutes stay quiet, and the warning ends once they stop', () => {
  const monitor = desk();
  expect(monitor.repeat([eew(T0)], T0 + 48 * SECOND, minute(6))).toEqual(['new!']);
  expect(monitor.wait(minute(6) + 30 * SECOND)).toEqual(['end:broadcast-ended']);
});

test('a report that is over on arrival is listed as late, once, with no alarm', () => {
  const monitor = desk();
  expect(monitor.repeat([eew(T0)], minute(6), minute(7))).toEqual(['late']);
  expect([monitor.shown().alerts, monitor.recent()[0].status]).toEqual([[], 'late']);
});

test('an old recording whose date lies months ahead is late, but a clock in the wrong zone silences nothing', () => {
  expect(desk().hear(eew(T0 + 60 * DAY), T0)).toEqual(['late']);
  expect(desk().hear(eew(T0 + 9 * HOUR), T0)).toEqual(['new!']);
});

test('a report judged late by a wrong clock is told once the time is right', () => {
  const monitor = desk();
  expect(monitor.hear(eew(T0), T0 + 3 * DAY)).toEqual(['late']);
  expect(monitor.hear(eew(T0), T0 + 8 * SECOND)).toEqual(['new!']);
});

test('a popup keeps its length when the clock is set back', () => {
  const monitor = desk();
  monitor.hear(tsunami(T0, 3, [360]), minute(120));
  monitor.wait(minute(1));
  monitor.wait(minute(2));
  expect([monitor.popups(), monitor.icons()]).toEqual([[], ['Tsunami Warning']]);
});

test('a report with an impossible time is told, and counts from its reception', () => {
  const monitor = desk();
  expect(monitor.hear(eew(T0, { reportTime: { month: 2, day: 30 } }), T0)).toEqual(['new!']);
  expect(monitor.wait(minute(5))).toEqual(['end:broadcast-ended']);
});

test('routine kinds are quiet, and each kind follows its setting', () => {
  const marine = dcr('marine', T0, { warnings: [{ warning: 20, region: 4110 }] });
  const [usual, loud, silent] = [{}, { marine: 'popup' }, { marine: 'log' }].map((notices) =>
    desk({ settings: { notices } }),
  );
  expect([usual, loud, silent].map((monitor) => monitor.hear(marine, T0))).toEqual([['new'], ['new!'], ['new']]);
  expect([usual.icons().length, silent.icons().length, silent.recent().length]).toEqual([1, 0, 1]);
  expect(usual.shown().focus).toBeNull();
});

test('the gravest alert is on top, and no drill outranks a real one', () => {
  const monitor = desk();
  monitor.hear(dcr('weather', T0, { state: 1, warnings: [{ warning: 22, region: 170000 }] }), T0);
  monitor.hear(tsunami(T0, 5, [360], DRILL), T0);
  monitor.hear(eew(T0), T0);
  monitor.hear(tsunami(T0, 3, [360]), T0);
  expect(monitor.icons()).toEqual([
    'Earthquake Early Warning',
    'Tsunami Warning',
    expect.stringContaining('Wind'),
    'DRILL Major Tsunami Warning',
  ]);
  expect(monitor.shown().focus.alertId).toContain('real/eew');
});

test('after a restart, what is in force returns as an icon and its repeats stay quiet', () => {
  const monitor = desk();
  const stored = (message, firstAt, lastAt) => ({ report: decode(message, firstAt), firstAt, lastAt });
  const warning = tsunami(T0, 3, [360]);
  monitor.engine.restore([stored(eew(T0), T0, minute(5)), stored(warning, minute(1), minute(180))], minute(181));
  expect([monitor.icons(), monitor.popups()]).toEqual([['Tsunami Warning'], []]);
  expect(monitor.hear(warning, minute(181))).toEqual([]);
});

test('an L-Alert, which is not sent again, is told when the clock that found it late is put right', () => {
  const monitor = desk();
  expect(monitor.hear(dcx('l-alert', T0), T0 + 9 * HOUR)).toEqual(['late']);
  expect(monitor.note(monitor.engine.correctClock(allWrong(-9 * HOUR), [], T0 + SECOND))).toEqual(['new!']);
});

test.each([-9, 9, 720])(
  'a restart on a clock %i hours out comes right with the first GNSS time, with no second alarm',
  (hours) => {
    const monitor = desk();
    const warning = tsunami(T0, 4, [360]);
    const log = [
      [eew(T0), T0, minute(5)],
      [warning, T0, minute(239)],
      [dcx('l-alert', T0), T0, T0],
    ].map(([message, firstAt, lastAt]) => ({ report: decode(message, firstAt), firstAt, lastAt }));
    monitor.engine.restore(log, minute(240) + hours * HOUR);
    expect(monitor.engine.correctClock(allWrong(-hours * HOUR), log, minute(240))).toEqual([]);
    expect([monitor.icons(), monitor.hear(warning, minute(240))]).toEqual([['Major Tsunami Warning', 'Flood'], []]);
  },
);

test('a drill does not turn the map from a real warning, and old drills do not return at a restart', () => {
  const monitor = desk();
  const drill = dcx('l-alert', T0, { alertType: 0, municipality: 13101 });
  monitor.hear(tsunami(T0, 4, [360]), T0);
  monitor.shown();
  monitor.hear(drill, minute(1));
  expect(monitor.shown().focus.alertId).toContain('tsunami');
  monitor.engine.restore([{ report: decode(drill, T0), firstAt: T0, lastAt: T0 }], minute(120));
  expect(monitor.icons()).toEqual([]);
});
