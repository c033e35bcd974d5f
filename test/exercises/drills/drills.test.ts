import { expect, test } from 'vitest';
import { AlertSession, siteAt } from '../../../src/main/core/alerts/alert-session.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { Drills } from '../../../src/main/exercises/drills/drills.ts';
import { nextDrill } from '../../../src/main/exercises/drills/schedule.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { DAY, jstStamp, SECOND } from '../../../src/shared/time.ts';
import { minute, T0 } from '../../support/engine-desk.ts';
import { tsunami } from '../../support/reports.ts';
import { forecast } from '../../support/telegrams.ts';

const KAMAISHI = [siteAt({ lat: 39.2758, lon: 141.8857 })];

function terminal(settings = {}) {
  const sessionConfig = { settings: { ...DEFAULT_SETTINGS, sites: KAMAISHI, ...settings } };
  const state = { now: T0, events: [], notes: [], session: new AlertSession(sessionConfig) };
  const drills = new Drills({
    session: state.session,
    now: () => state.now,
    sessionConfig: () => sessionConfig,
    note: (_, { en }) => state.notes.push(en),
    onEvents: (events) => state.events.push(...events),
  });
  const tickAt = (...times) => {
    for (state.now of times) drills.tick();
  };
  return { ...state, run: (kind) => drills.handlers.runDrill({ kind }), tickAt };
}

test.each(['eew', 'tsunami', 'j-alert', 'l-alert'])(
  'a %s drill pops up as a drill, at any threshold and with or without a site',
  (kind) => {
    for (const sites of [KAMAISHI, [siteAt({ lat: 36.65, lon: 138.18 })], []]) {
      const { run, events } = terminal({ sites, leastSeverity: 'extreme', leastIntensity: '7' });
      run(kind);
      expect(events).toMatchObject([{ event: 'new', popup: true, report: { kind, drill: true } }]);
    }
  },
);

test('a drill can be run again at once, and leaves the screen by itself', () => {
  const { run, events, tickAt, session } = terminal();
  run('tsunami');
  run('tsunami');
  expect(events.map(({ popup }) => popup)).toEqual([true, true]);
  tickAt(minute(4));
  expect(session.engine.cards).toEqual([]);
});

test('no drill runs during a real warning, by button or by schedule', () => {
  const { run, session, tickAt, events, notes } = terminal({
    drillSchedule: { kind: 'eew', first: minute(1), repeat: 'once' },
  });
  session.engine.hear(decode(tsunami(T0, 3, [210]), T0), T0);
  expect(() => run('eew')).toThrow('real warning');
  tickAt(minute(1));
  expect([events, notes.length]).toEqual([[], 2]);

  const shaking = terminal({ sites: [siteAt({ lat: 33.559, lon: 133.531 })] });
  shaking.session.engine.hearTelegram(forecast(T0 - 5 * SECOND, { includesWarning: false, regions: [] }), T0);
  expect(() => shaking.run('eew')).toThrow('real warning');
});

test('a scheduled drill runs once at its time, and not when a sleep has passed it by', () => {
  const { tickAt, events } = terminal({ drillSchedule: { kind: 'eew', first: minute(1), repeat: 'daily' } });
  tickAt(
    minute(1) - SECOND,
    minute(1),
    minute(1) - 2 * SECOND,
    minute(1) + SECOND,
    minute(30) + DAY,
    minute(1) + 2 * DAY,
  );
  expect(events.map(({ at }) => at)).toEqual([minute(1), minute(1) + 2 * DAY]);
});

test.each([
  ['once', '2024-02-01 00:00', null],
  ['daily', '2024-02-01 00:30', '2024-02-02 00:30'],
  ['weekly', '2024-02-01 00:00', '2024-02-07 00:30'],
  ['monthly', '2024-02-01 00:00', '2024-02-29 00:30'],
  ['monthly', '2031-03-01 00:00', '2031-03-31 00:30'],
])('a drill repeated %s from 31 January is next due, after %s, at %s', (repeat, after, expected) => {
  const jst = (text) => Date.parse(`${text}+09:00`);
  const next = nextDrill({ kind: 'eew', first: jst('2024-01-31 00:30'), repeat }, jst(after));
  expect(next && jstStamp(next).slice(0, 16)).toBe(expected);
});
