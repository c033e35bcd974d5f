import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { HOUR, isoUtc } from '../../../src/shared/time.ts';
import { archiveServer, l1sFile, stalled } from '../../support/archive-server.ts';
import { runCommand, startCommand } from '../../support/command.ts';
import { storedIn } from '../../support/monitor-page.ts';
import { EMPTY, eew, line } from '../../support/reports.ts';
import { IS_WINDOWS } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';

const MIDNIGHT = Date.parse('2026-09-17T00:00+09:00');
const [EVE, EARLY, LATE] = [-1, 1, 23].map((hours) => [MIDNIGHT + hours * HOUR, eew(MIDNIGHT + hours * HOUR)]);
const FILES = {
  'Q002_20260916.l1s': l1sFile(184, [EVE, EARLY]),
  'Q002_20260917.l1s': l1sFile(184, [LATE]),
  'Q005_20260917.l1s': l1sFile(186, [LATE]),
};

async function fetching(files, date = '2026-09-17') {
  const [{ address }, dataDir] = [await archiveServer(files), scratchFolder()];
  const call = [['history', 'fetch', date, '--data-dir', dataDir, '--json'], { env: { QZSS_ARCHIVE_URL: address } }];
  return { dataDir, call };
}

test('a day is imported once, after the condition of use, and a satellite without a file is no failure', async () => {
  const { dataDir, call } = await fetching(FILES, '２０２６／９／１７');
  const { status, stdout, stderr } = await runCommand(...call);
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    { file: '2026-09-17', messages: 3, newReports: 2, timesAssumed: false, badCount: 0, problems: [], notes: [] },
  ]);
  expect(stderr).toMatch(/^[^\n]*not-for-profit.*Q003_20260917.l1s, Q004_20260917.l1s: The archive has no file/s);
  const stored = await storedIn(dataDir);
  expect(stored).toMatchObject([{ satellites: [184] }, { satellites: [184, 186], count: 2 }]);
  expect(JSON.parse((await runCommand(...call)).stdout).newReports).toBe(0);
  expect(await storedIn(dataDir)).toEqual(stored);
});

test('a web page in place of one file gives exit 2, and the other files are kept', async () => {
  const { dataDir, call } = await fetching({ ...FILES, 'Q005_20260917.l1s': '<html></html>' });
  expect(await runCommand(...call)).toMatchObject({ status: 2, stderr: expect.stringMatching(/Q005.*web page/) });
  expect(await storedIn(dataDir)).toHaveLength(2);
});

test.skipIf(IS_WINDOWS)('Ctrl+C stops the download and keeps what was imported', async () => {
  const { promise: reached, resolve } = Promise.withResolvers();
  const { dataDir, call } = await fetching({ ...FILES, 'Q002_20260917.l1s': (response) => resolve(stalled(response)) });
  const command = startCommand(...call);
  await reached;
  expect(await command.end('SIGINT')).toMatchObject({ status: 130 });
  expect(await storedIn(dataDir)).toHaveLength(1);
});

test('a date that is none is refused', async () => {
  const { call } = await fetching({}, '2026-02-30');
  expect(await runCommand(...call)).toMatchObject({ status: 2, stderr: expect.stringContaining('Give a day in JST') });
});

test('a log is checked against the archive', async () => {
  const [{ address }, log] = [await archiveServer(FILES), join(scratchFolder(), 'mine.log')];
  writeFileSync(
    log,
    [EARLY, [MIDNIGHT + 30 * HOUR, EMPTY]].map(([at, message]) => `${isoUtc(at)} ${line(message)}`).join(''),
  );
  const { status, stdout } = await runCommand(['check', log, '--archive', '2026-09-17', '--json'], {
    env: { QZSS_ARCHIVE_URL: address },
  });
  const missing = [{ hex: toHex(LATE[1]), real: true, satellites: [184, 186] }];
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { expected: 2, received: 1, missing }]);
});
