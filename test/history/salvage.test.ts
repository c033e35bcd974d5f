import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { findDamage } from '../../src/main/history/salvage/find-damage.ts';
import { salvage } from '../../src/main/history/salvage/salvage.ts';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { historyFile, openDatabase } from '../../src/main/history/store/database.ts';
import { History } from '../../src/main/history/store/history.ts';
import { entryOf } from '../../src/main/history/store/telegrams.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { eew } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { forecast } from '../support/telegrams.ts';
import { heard } from './support.ts';

const COUNT = 100;
const PAGE = 4096;
const TABLES = ['reports', 'receptions', 'decisions', 'telegrams', 'days'];
const tablesOf = ({ sql }) => TABLES.map((table) => sql.all(`SELECT * FROM ${table}`));

/** A history that is still open, so that its rows are in the write-ahead log. */
function filledHistory() {
  const dataDir = scratchFolder();
  const log = new BufferedHistory(dataDir);
  onTestFinished(() => log.close());
  for (let index = 0; index < COUNT; index++) {
    const reception = heard(eew(minute(index)), minute(index));
    for (const prn of [184, 184, 185]) log.record({ ...reception, prn });
    log.amend({ type: 'decision', ...reception, event: 'new', outcome: 'popup', relevant: true });
  }
  log.recordTelegram(entryOf(forecast(0), { text: '長い電文'.repeat(2000), format: 'xml', line: 'a' }, T0, null));
  log.note({ at: T0, type: 'monitor', text: { ja: 'あ', en: 'a' } });
  return { log, file: historyFile(dataDir) };
}

function emptyHistory() {
  const history = new History(openDatabase(historyFile(scratchFolder())));
  onTestFinished(() => history.close());
  return history;
}

test('a sound history is copied whole, from its write-ahead log too, and twice adds nothing', async () => {
  const [{ log, file }, copy, history] = [filledHistory(), historyFile(scratchFolder()), emptyHistory()];
  for (const ending of ['', '-wal']) copyFileSync(file + ending, copy + ending);
  const whole = { reports: COUNT, telegrams: 1, systemLogLines: 1, lostReports: 0 };
  expect(await salvage(copy, history, Date.now)).toEqual({ ...whole, newReports: COUNT });
  expect(await salvage(copy, history, Date.now)).toEqual({ ...whole, newReports: 0 });
  expect(tablesOf(history)).toEqual(tablesOf(log.history));
  expect([...history.list({ text: '能登' })]).toHaveLength(COUNT);
});

test('deleted rows do not come back', async () => {
  const { log, file } = filledHistory();
  log.history.sql.run('DELETE FROM reports WHERE first_at > ?', T0);
  log.close();
  expect(await salvage(file, emptyHistory(), Date.now)).toMatchObject({ reports: 1, lostReports: 0 });
});

test.each([
  ['sqlite_schema', 'leaf', false],
  ['sqlite_schema', 'internal', false],
  ['reports', 'internal', false],
  ['reports', 'leaf', true],
  ['receptions', 'leaf', false],
])("a damaged page of %s (%s) costs only that page's rows", async (table, type, losesReports) => {
  const { log, file } = filledHistory();
  const query = 'SELECT pageno, ncell FROM dbstat WHERE name = ? AND pagetype = ?';
  const { pageno, ncell } = log.history.sql.get(query, table, type);
  log.close();
  const damaged = readFileSync(file).fill(0x0d, (pageno - 1) * PAGE, pageno * PAGE);
  writeFileSync(file, damaged);
  expect(findDamage(file).message).toContain('history salvage');

  const [history, lost] = [emptyHistory(), losesReports ? ncell : 0];
  expect(await salvage(file, history, Date.now)).toMatchObject({ reports: COUNT - lost, lostReports: lost });
  expect([...history.list()].filter(({ count }) => count > 0)).toHaveLength(COUNT - lost);
  expect(readFileSync(file).equals(damaged)).toBe(true);
});
