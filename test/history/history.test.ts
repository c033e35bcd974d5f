import { readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { historyFile, openDatabase } from '../../src/main/history/database.ts';
import { History } from '../../src/main/history/history.ts';
import { LiveLog } from '../../src/main/history/live-log.ts';
import { decode } from '../../src/main/qzss/decode.ts';
import { framed } from '../../src/main/qzss/encode.ts';
import { DAY, WEEK } from '../../src/shared/time.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { dcx, eew } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';

const heard = (message, at, prn = 184) => ({ report: decode(message, at), at, prn });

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
    { report: decode(eew(T0), T0), firstAt: minute(1), lastAt: minute(3), count: 3, satellites: [184, 189] },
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

test('while another program locks the file, receptions wait and a fault shows; then all are written', () => {
  const dataDir = scratchFolder();
  const log = new LiveLog(dataDir);
  const other = new Sqlite(historyFile(dataDir)).exec('BEGIN IMMEDIATE');
  log.record(heard(eew(T0), T0));
  log.record(heard(eew(T0), minute(1)));
  expect(log.fault.text.en).toContain('locked');
  other.close();
  log.flush();
  expect([log.fault, log.since(0)[0].count]).toEqual([null, 2]);
  log.close();
});
