import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { historyFile, openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { querySystemLog } from '../../src/main/history/store/system-log.ts';
import { DAY, HOUR, SECOND, WEEK } from '../../src/shared/time.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { dcx, eew, line, tsunami } from '../support/reports.ts';
import { sharedFile } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';
import { heard, importInto, storedIn, timedLog } from './support.ts';

const WARNING = tsunami(T0, 3, [360]);

test.for([
  ['noto-2024-01.csv', 246, 246],
  ['history-2019-2022.nmea', 30, 30],
  ['m8-three-satellites-2023-06-27.nmea', 51, 4],
  ['dcx-test-2024-64digit.hex', 29, 29],
  ['dcr-drill-2022-03-07.log', 98, 44],
  // Its 82nd distinct message is the empty one, which is no report.
  ['dcx-test-2024-06-04.nmea', 259, 81],
  ['f9p-2023-09-19.ubx', 36, 4],
])(
  '%s gives %i messages and %i reports, and nothing the second time',
  async ([name, messages, newReports], context) => {
    const [dataDir, content] = [scratchFolder(), readFileSync(sharedFile(context, `samples/receivers/${name}`))];
    expect(await importInto(dataDir, content)).toMatchObject({ messages, newReports, problems: { count: 0 } });
    const stored = storedIn(dataDir);
    expect(stored).toHaveLength(newReports);
    expect(await importInto(dataDir, content, { now: () => Date.UTC(2027, 5) })).toMatchObject({ newReports: 0 });
    expect(storedIn(dataDir)).toEqual(stored);
  },
);

test('a log that overlaps live reception adds only what was not heard, and none of it returns as live', async () => {
  const dataDir = scratchFolder();
  const log = new BufferedHistory(dataDir);
  for (const at of [2, 3]) log.record(heard(WARNING, minute(at)));
  await importInto(dataDir, timedLog([...[4, 1, 2, 3].map((at) => [WARNING, minute(at) + SECOND]), [eew(T0), T0]]));
  await importInto(dataDir, line(WARNING));
  expect(storedIn(dataDir)).toMatchObject([
    { source: 'import', count: 1 },
    { source: 'live', count: 4, firstAt: minute(1) + SECOND, lastAt: minute(4) + SECOND, timeAssumed: false },
  ]);
  expect(log.heardAround(T0, T0)).toMatchObject([{ firstAt: minute(2), lastAt: minute(3) }]);
  log.close();
});

test('true times replace assumed ones', async () => {
  const dataDir = scratchFolder();
  await importInto(dataDir, line(WARNING), { now: () => minute(60) });
  expect(storedIn(dataDir)).toMatchObject([{ timeAssumed: true, firstAt: T0 }]);
  await importInto(dataDir, timedLog([[WARNING, minute(1)]]));
  expect(storedIn(dataDir)).toMatchObject([{ timeAssumed: false, firstAt: minute(1), count: 1 }]);
});

test('the whole of a log completes a part of it, even with one date for all', async () => {
  const dataDir = scratchFolder();
  for (const copies of [2, 5, 5]) await importInto(dataDir, line(WARNING).repeat(copies), { at: T0 });
  expect(storedIn(dataDir)).toMatchObject([{ count: 5, firstAt: T0, timeAssumed: true }]);
});

test('a stopped import writes no more', async () => {
  const dataDir = scratchFolder();
  const { summary } = await importInto(dataDir, line(WARNING), { signal: AbortSignal.abort() });
  expect([summary.en, storedIn(dataDir)]).toEqual([expect.stringContaining('Stopped'), []]);
});

const SERIES = [0, 200, 400].map((minutes) => [tsunami(minute(minutes), 3, [360]), minute(minutes) + 20 * SECOND]);
const UNDATED = SERIES.map(([message]) => line(message)).join('');
const TRUE_ROWS = SERIES.map(([, firstAt]) => ({ firstAt, count: 1, timeAssumed: false }));
const YEARS_LATER = { now: () => T0 + 1000 * DAY };

function withHistory(dataDir, work) {
  const history = new History(openDatabase(historyFile(dataDir)));
  try {
    return work(history);
  } finally {
    history.close();
  }
}

/** Stores the series as a history of format 2 can hold it. */
const storeAsReleased = (dataDir, timeOf, timing) =>
  withHistory(dataDir, (history) => {
    for (const [message, trueAt] of SERIES) {
      const at = timeOf(trueAt);
      const id = history.add(heard(message, at).report, { at, source: 'import', relevant: true, timing });
      history.count(id, { prn: 184, firstAt: at, lastAt: at, count: 1 });
    }
  });

test.each([
  ['a guessed year', (dataDir) => importInto(dataDir, UNDATED, YEARS_LATER)],
  ['the right --at', (dataDir) => importInto(dataDir, UNDATED, { at: T0, ...YEARS_LATER })],
  ['a wrong --at', (dataDir) => importInto(dataDir, UNDATED, { at: T0 + 730 * DAY, ...YEARS_LATER })],
  ['one instant for all', (dataDir) => storeAsReleased(dataDir, () => T0 - 5 * HOUR, 0)],
  ['UTC read as JST', (dataDir) => storeAsReleased(dataDir, (at) => at - 9 * HOUR, 0)],
])('true times replace those stored with %s, and stay', async (_, store) => {
  const dataDir = scratchFolder();
  await store(dataDir);
  const { newReports, problems } = await importInto(dataDir, timedLog(SERIES), YEARS_LATER);
  expect([newReports, problems.notes.map(({ en }) => en)]).toEqual([0, [expect.stringContaining('3 stored reports')]]);
  expect(storedIn(dataDir)).toMatchObject(TRUE_ROWS);
  for (const at of [null, T0 + 730 * DAY]) await importInto(dataDir, UNDATED, { at, ...YEARS_LATER });
  expect(storedIn(dataDir)).toMatchObject(TRUE_ROWS);
  expect(withHistory(dataDir, (history) => [...history.list({ text: 'tsunami' })])).toHaveLength(3);
});

test('reports that were guessed into the future come back when the log is imported again', async () => {
  const dataDir = scratchFolder();
  storeAsReleased(dataDir, (at) => at + 365 * DAY, 1);
  await importInto(dataDir, UNDATED, { now: () => T0 + 300 * DAY });
  expect(storedIn(dataDir).map(({ firstAt }) => firstAt)).toEqual([0, 200, 400].map(minute));
});

test('the same test message in two weeks stays two reports, if the user gave the date of one', async () => {
  const [dataDir, test] = [scratchFolder(), dcx('l-alert', T0, { alertType: 0 })];
  await importInto(dataDir, line(test), { at: T0, ...YEARS_LATER });
  await importInto(dataDir, timedLog([[test, T0 + 2 * WEEK]]), YEARS_LATER);
  expect(storedIn(dataDir).map(({ firstAt }) => firstAt)).toEqual([T0, T0 + 2 * WEEK]);
});

test('a history of format 2 that holds reports twice keeps the true ones, and says so', async () => {
  const dataDir = scratchFolder();
  storeAsReleased(dataDir, (at) => at + 730 * DAY, 1);
  storeAsReleased(dataDir, (at) => at, 0);
  await importInto(dataDir, line(eew(T0)), YEARS_LATER);
  withHistory(dataDir, ({ sql }) => sql.database.pragma('user_version = 2'));
  expect(storedIn(dataDir)).toMatchObject([...TRUE_ROWS, { timeAssumed: true }]);
  withHistory(dataDir, ({ sql }) => {
    expect(querySystemLog(sql, { cursor: null, limit: 1 }).rows[0].text.en).toContain('guessed date of 3 reports');
    expect([sql.number('SELECT count(*) FROM receptions'), sql.number('SELECT sum(count) FROM days')]).toEqual([4, 4]);
  });
});
