import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { policyOf } from '../../src/main/core/alerts/alert-session.ts';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { framed } from '../../src/main/core/qzss/encode.ts';
import { queryHistory, reportDetail } from '../../src/main/history/query/reports.ts';
import { historyFile, openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { MIGRATIONS } from '../../src/main/history/store/migrations.ts';
import { RetentionSweep } from '../../src/main/history/store/retention.ts';
import { querySystemLog } from '../../src/main/history/store/system-log.ts';
import { telegramDetail } from '../../src/main/history/store/telegrams.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/default-settings.ts';
import { DAY, WEEK } from '../../src/shared/time.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { dcx, eew, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { heard } from './support.ts';

function emptyHistory() {
  const history = new History(openDatabase(historyFile(scratchFolder())));
  onTestFinished(() => history.close());
  return history;
}

test('repeats are one report, with its first bits, first and last reception, count and satellites', () => {
  const history = emptyHistory();
  history.record(heard(eew(T0), minute(1), 189));
  history.record(heard(framed(eew(T0), { turn: 1, reserved: 9 }), minute(3), 184));
  history.record(heard(eew(T0), minute(2), null));
  expect([...history.list()]).toEqual([
    {
      report: decode(eew(T0), T0),
      firstAt: minute(1),
      lastAt: minute(3),
      count: 3,
      satellites: [184, 189],
      source: 'live',
      timeAssumed: false,
      receptions: [
        [null, 2],
        [184, 3],
        [189, 1],
      ].map(([prn, at]) => ({ prn, firstAt: minute(at), lastAt: minute(at), count: 1 })),
    },
  ]);
});

test.each([
  ['in another year', eew(T0), 366 * DAY],
  ['in another week', dcx('l-alert', T0), WEEK],
  ['with no onset, a month on', dcx('l-alert', T0, { onset: { minuteOfWeek: 0 } }), 30 * DAY],
])('the same bits %s are another report', (_, message, later) => {
  const history = emptyHistory();
  for (const at of [T0, minute(1), T0 + later]) history.record(heard(message, at));
  expect([...history.list()].map(({ count }) => count)).toEqual([2, 1]);
});

test.each([
  ['a newer format', (file) => new Sqlite(file).exec('PRAGMA user_version = 999').close(), /newer QZSS Monitor/],
  ['no database', (file) => writeFileSync(file, 'Dear reader, '.repeat(100)), /not a database/],
])('a file that is %s is refused and left as it is', (_, write, cause) => {
  const file = historyFile(scratchFolder());
  write(file);
  const before = readFileSync(file);
  expect(() => openDatabase(file)).toThrow(cause);
  expect(readFileSync(file)).toEqual(before);
});

test('a paused listing blocks no write, and reaches what was written meanwhile', () => {
  const history = emptyHistory();
  history.record(heard(eew(T0), T0));
  const listing = history.list();
  listing.next();
  history.record(heard(eew(minute(1)), minute(1)));
  expect([...listing].map(({ firstAt }) => firstAt)).toEqual([minute(1)]);
});

test('many reports of one instant keep their order, and the range that holds that instant', () => {
  const history = emptyHistory();
  const times = Array.from({ length: 600 }, (_, index) => minute(-index));
  for (const time of times) history.record(heard(eew(time), T0));
  expect([...history.list({ since: T0, until: T0 })].map(({ report }) => report.time)).toEqual(times);
  expect([...history.list({ since: T0 + 1 })]).toEqual([]);
});

test('a retention removes what was last heard before it, from the search too', () => {
  const history = emptyHistory();
  for (const at of [T0, minute(9)]) history.record(heard(tsunami(T0, 3, [360]), at));
  history.record(heard(eew(T0), minute(1)));
  const sweep = new RetentionSweep(minute(5));
  expect([sweep.deletePage(history.sql, minute(10)), sweep.deletePage(history.sql, minute(10))]).toEqual([true, false]);
  expect(history.sql.column('SELECT en FROM system_log')).toEqual([
    expect.stringContaining('Reports: 1, telegrams: 0'),
  ]);
  expect([...history.list({ drill: false })].map(({ report }) => report.kind)).toEqual(['tsunami']);
  expect(history.sql.number('SELECT sum(count) FROM days')).toBe(1);
});

test.each([
  ['right', 100, [96, 98, 100]],
  ['a little behind', 97, [94, 96, 98, 100]],
  ['months behind', 10, [6, 8, 10, 12, 14, 96, 98, 100]],
  ['before every report', -5000, [96, 98, 100]],
  ['past every report', 200, []],
])('a start with a clock that is %s reads back only the days around it and the last ones', (_, today, days) => {
  const history = emptyHistory();
  for (let day = 0; day <= 100; day += 2) history.record(heard(eew(T0 + day * DAY), T0 + day * DAY));
  expect(history.heardLiveAround(T0 + today * DAY, 5 * DAY).map(({ firstAt }) => (firstAt - T0) / DAY)).toEqual(days);
});

test.each(MIGRATIONS.map((_, index) => index + 1))(
  'the frozen file of format %i opens whole, and takes new reports',
  (format) => {
    const file = historyFile(scratchFolder());
    copyFileSync(new URL(`fixtures/format-${format}.sqlite`, import.meta.url), file);
    const history = new History(openDatabase(file));
    onTestFinished(() => history.close());
    expect([...history.list()].map(({ report, count, source }) => [report, count, source])).toEqual([
      [decode(eew(T0), T0), 2, 'live'],
      [decode(tsunami(minute(2), 3, [360]), T0), 1, 'import'],
      [decode(dcx('l-alert', minute(3)), T0), 1, 'import'],
    ]);
    const page = { cursor: null, limit: 9 };
    const [{ id }] = queryHistory(history.sql, {
      ...page,
      filter: { text: '津波警報', prefecture: 17 },
      stories: true,
    }).rows;
    const { decisions } = reportDetail(history.sql, id, policyOf({ settings: DEFAULT_SETTINGS }));
    expect(decisions[0].text.en).toContain('Popup raised');
    expect([...history.list({ text: '津波噴火' })]).toEqual([]);
    expect(querySystemLog(history.sql, page).rows).toMatchObject([{ type: 'import' }]);
    expect(telegramDetail(history.sql, 1)).toMatchObject({ kind: 'test', text: expect.stringContaining('テスト') });
    expect([T0, minute(4)].map((time) => history.record(heard(eew(time), minute(4))))).toEqual([false, true]);
  },
);
