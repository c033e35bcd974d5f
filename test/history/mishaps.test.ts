import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { historyFile } from '../../src/main/history/store/database.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startRig } from '../support/simulated-machine.ts';
import { heard, storedIn } from './support.ts';

function openLog(dataDir) {
  const log = new BufferedHistory(dataDir);
  onTestFinished(() => log.close());
  return log;
}

test('while another program keeps the file locked, receptions wait and a fault shows; then all are written', () => {
  const dataDir = scratchFolder();
  const log = openLog(dataDir);
  const other = new Sqlite(historyFile(dataDir)).exec('BEGIN IMMEDIATE');
  for (const at of [T0, minute(1)]) log.record(heard(eew(T0), at));
  expect(log.faults).toEqual([]);
  log.flush();
  log.flush();
  expect(log.faults[0].text.en).toContain('locked');
  other.close();
  log.flush();
  expect([log.faults, storedIn(dataDir)[0].count]).toEqual([[], 2]);
});

test('an alarm goes out before its report is written, and the report is stored in the same turn', async () => {
  const dataDir = scratchFolder();
  const storedAtAlarm = [];
  const onAlarm = () => storedAtAlarm.push(storedIn(dataDir).length);
  const rig = await startRig({ dataDir, now: () => T0, clockError: 0, onAlarm });
  onTestFinished(rig.close);
  rig.plug(true);
  rig.send(Buffer.from(line(tsunami(T0, 3, [610]))));
  expect([storedAtAlarm, storedIn(dataDir).length]).toEqual([[0], 1]);
});

test('on a full disk a fault shows, and the backlog is written when there is room', async () => {
  const dataDir = scratchFolder();
  const log = openLog(dataDir);
  const { database } = log.history.sql;
  database.pragma('max_page_count = 1');
  const times = Array.from({ length: 300 }, (_, index) => minute(index));
  for (const at of times) log.record(heard(eew(at), at));
  expect(log.faults[0].text.en).toContain('full');
  database.pragma('max_page_count = 100000');
  log.flush();
  await expect.poll(() => log.faults, { timeout: 20_000 }).toEqual([]);
  expect(storedIn(dataDir).map(({ firstAt, count }) => [firstAt, count])).toEqual(times.map((at) => [at, 1]));
});

function newerWithItsLog(file) {
  const source = historyFile(scratchFolder());
  const database = new Sqlite(source).exec('PRAGMA journal_mode = WAL; PRAGMA user_version = 999');
  for (const ending of ['', '-wal']) copyFileSync(source + ending, file + ending);
  database.close();
  return ['', '-wal'];
}

function damagedWithin(file) {
  writeFileSync(file, readFileSync(new URL('fixtures/format-1.sqlite', import.meta.url)).fill(0xff, 4096, 16_384));
  return [''];
}

test.each([
  ['newer', newerWithItsLog, 'newer QZSS Monitor'],
  ['damaged', damagedWithin, 'malformed'],
])('a %s history is kept aside unchanged and reported, and a new one is begun', (_, write, cause) => {
  const dataDir = scratchFolder();
  const endings = write(historyFile(dataDir));
  const bytesIn = (folder) => endings.map((ending) => readFileSync(historyFile(folder) + ending).toString('hex'));
  const before = bytesIn(dataDir);
  const log = openLog(dataDir);
  log.record(heard(eew(T0), T0));
  const kept = join(
    dataDir,
    readdirSync(dataDir).find((name) => name.startsWith('history-kept-')),
  );
  expect(bytesIn(kept)).toEqual(before);
  expect(log.faults).toMatchObject([
    { text: { en: expect.stringContaining(cause), ja: expect.stringContaining(kept) } },
  ]);
  expect(log.faults[0].text.en).toContain(`history salvage "${kept}"`);
  expect(storedIn(dataDir)).toHaveLength(1);
});
