import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { historyFile } from '../../src/main/history/store/database.ts';
import { entryOf } from '../../src/main/history/store/telegrams.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { dcx, eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startRig } from '../support/simulated-machine.ts';
import { forecast } from '../support/telegrams.ts';
import { heard, importInto, storedIn, timedLog } from './support.ts';

async function monitorOn(dataDir) {
  const rig = await startRig({ dataDir, now: () => T0, clockError: 0, onAlarm() {} });
  onTestFinished(rig.close);
  rig.plug(true);
  return {
    ...rig,
    hear: (message) => rig.send(Buffer.from(line(message))),
    faults: async () => (await rig.ask('getState')).faults.map(({ text }) => text.en).join('\n'),
    async systemLog() {
      const { rows } = await rig.ask('querySystemLog', { cursor: null, limit: 50 });
      return rows.map(({ text }) => text.en).join('\n');
    },
  };
}

const kindsIn = (dataDir) => storedIn(dataDir).map(({ report }) => report.kind);
const namesIn = (dataDir, start) => readdirSync(dataDir).filter((name) => name.startsWith(start));

function watchStandardError() {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  return () => printed.mock.calls.join('\n');
}

// Windows does not let an open file be deleted.
describe.skipIf(process.platform === 'win32')('while the monitor runs', () => {
  test.each([
    ['the history', (dataDir) => rmSync(historyFile(dataDir))],
    ['the whole data folder', (dataDir) => rmSync(dataDir, { recursive: true })],
  ])('deleting %s is a fault and a log line, and no report is lost', async (_, remove) => {
    const dataDir = scratchFolder();
    const monitor = await monitorOn(dataDir);
    monitor.hear(eew(T0));
    remove(dataDir);
    monitor.hear(tsunami(T0, 3, [610]));
    await expect.poll(monitor.faults, { timeout: 20_000 }).toContain('has been restored');
    monitor.tick();
    expect(await monitor.systemLog()).toContain('has been restored');
    expect([kindsIn(dataDir), namesIn(dataDir, 'history-kept')]).toEqual([['eew', 'tsunami'], []]);
  });

  test('a history deleted just before quitting is restored too', async () => {
    const dataDir = scratchFolder();
    const monitor = await monitorOn(dataDir);
    monitor.hear(eew(T0));
    rmSync(historyFile(dataDir));
    await monitor.close();
    expect(kindsIn(dataDir)).toEqual(['eew']);
  });

  test('deleting only the write-ahead log loses nothing', async () => {
    const dataDir = scratchFolder();
    const monitor = await monitorOn(dataDir);
    monitor.hear(eew(T0));
    for (const name of namesIn(dataDir, 'history.sqlite-')) rmSync(join(dataDir, name));
    monitor.hear(tsunami(T0, 3, [610]));
    expect(kindsIn(dataDir)).toEqual(['eew', 'tsunami']);
  });

  test("a file put in the history's place takes later reports, and the earlier history is kept", async () => {
    const [dataDir, backup] = [scratchFolder(), scratchFolder()];
    await importInto(backup, timedLog([[dcx('l-alert', minute(-60)), minute(-60)]]));
    const monitor = await monitorOn(dataDir);
    monitor.hear(eew(T0));
    renameSync(historyFile(backup), historyFile(dataDir));
    monitor.hear(tsunami(T0, 3, [610]));
    await expect.poll(monitor.faults, { timeout: 20_000 }).toMatch(/replaced.*history salvage/);
    expect(kindsIn(dataDir)).toEqual(['l-alert', 'tsunami']);
    expect(kindsIn(join(dataDir, namesIn(dataDir, 'history-kept')[0]))).toEqual(['eew']);
  });
});

describe('quitting while the history cannot be written', () => {
  test('is reported, and the next start has the report, its alert and a log line', async () => {
    const [dataDir, printed] = [scratchFolder(), watchStandardError()];
    const first = await monitorOn(dataDir);
    const other = new Sqlite(historyFile(dataDir)).exec('BEGIN IMMEDIATE');
    for (let repeat = 0; repeat < 5; repeat++) first.hear(tsunami(T0, 3, [610]));
    await first.close();
    other.close();
    for (const text of [printed(), readFileSync(join(dataDir, 'errors.log'), 'utf8')]) {
      expect(text).toMatch(/locked.*history-waiting-.*Reports: 1,/);
    }
    const second = await monitorOn(dataDir);
    expect(storedIn(dataDir)).toMatchObject([{ count: 5, source: 'live' }]);
    expect((await second.ask('getState')).alerts).toHaveLength(1);
    expect(await second.systemLog()).toMatch(/Added what waited.*bad lines: 0\n.*could not be saved/);
    expect(namesIn(dataDir, 'history-waiting')).toEqual([]);
  });

  function writeEveryKind(log) {
    const [first, second] = [heard(eew(T0), T0), heard(dcx('l-alert', minute(90)), minute(1), null)];
    for (const at of [T0, minute(1), minute(2)]) log.record({ ...first, at, relevant: false });
    log.record(second);
    log.amend({
      type: 'decision',
      ...second,
      event: 'cancel',
      outcome: 'none',
      relevant: true,
      withdrawn: [first.report],
    });
    log.amend({ type: 'cap-times', latest: minute(1), span: 3_600_000 });
    log.amend({ type: 'retime', report: second.report, heardAt: minute(1), firstAt: null, lastAt: minute(3) });
    log.recordTelegram(entryOf(forecast(0), { text: '電文\n', format: 'code', line: 'a' }, T0, null));
    log.close();
  }

  function tablesOf(dataDir) {
    const log = new BufferedHistory(dataDir);
    const tables = ['reports', 'receptions', 'decisions', 'telegrams'].map((table) =>
      log.history.sql.all(`SELECT * FROM ${table}`),
    );
    log.close();
    return tables;
  }

  function expectedTables() {
    const dataDir = scratchFolder();
    writeEveryKind(new BufferedHistory(dataDir));
    return tablesOf(dataDir);
  }

  test('every kind of write arrives once, although the file has a bad line and comes back', () => {
    watchStandardError();
    const dataDir = scratchFolder();
    const log = new BufferedHistory(dataDir);
    log.history.sql.database.pragma('query_only = ON');
    writeEveryKind(log);
    const file = join(dataDir, namesIn(dataDir, 'history-waiting')[0]);
    appendFileSync(file, '{"type": "recep');
    expect(tablesOf(dataDir)).toEqual(expectedTables());
    copyFileSync(`${file}.damaged`, file);
    expect(tablesOf(dataDir)).toEqual(expectedTables());
  });

  function useTemporaryFolder(folder) {
    for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
    onTestFinished(() => vi.unstubAllEnvs());
  }

  test('if the data folder takes no file either, the writes wait in the temporary folder', () => {
    watchStandardError();
    const dataDir = join(scratchFolder(), 'data');
    writeFileSync(dataDir, '');
    useTemporaryFolder(scratchFolder());
    writeEveryKind(new BufferedHistory(dataDir));
    rmSync(dataDir);
    mkdirSync(dataDir);
    expect(tablesOf(dataDir)).toEqual(expectedTables());
  });

  test('if no file can be written at all, the loss is counted', () => {
    const [blocker, printed] = [join(scratchFolder(), 'file'), watchStandardError()];
    writeFileSync(blocker, '');
    useTemporaryFolder(blocker);
    writeEveryKind(new BufferedHistory(blocker));
    expect(printed()).toMatch(/is lost.*Reports: 2, telegrams: 1/);
  });
});
