import { spawnSync } from 'node:child_process';
import { closeSync, linkSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { historyFile } from '../../../src/main/history/store/database.ts';
import { importInto, storedIn, timedLog } from '../../history/support.ts';
import { builtPackage, isolatedEnvironment, runCommand } from '../../support/command.ts';
import { minute } from '../../support/engine-desk.ts';
import { eew } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { ask, serveApp } from '../../support/served-app.ts';

const LOG = timedLog(Array.from({ length: 60 }, (_, index) => [eew(minute(index)), minute(index)]));

test('one monitor runs on a folder, with the history commands beside it, and a kill frees the folder', async (context) => {
  const args = ['--data-dir', scratchFolder()];
  const first = await serveApp(context, args);
  expect(await runCommand(['serve', '--port', '0', ...args])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: QZSS Monitor is already running on .*\n$/),
  });
  expect((await runCommand(['history', 'import', '-', ...args], { input: LOG })).status).toBe(0);
  await first.kill();
  await serveApp(context, args);
});

test("serve says that it has no receiver, and prints a fault's start and end", async (context) => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'settings.json'), '{"theme": "pink"}');
  const server = await serveApp(context, ['--data-dir', dataDir]);
  await server.printed('stderr', /Fault: .*theme.*\n.*No receiver is set/);
  await ask(server.url, 'changeSettings', { theme: 'dark' });
  await server.printed('stderr', /Resolved: .*theme/);
  await ask(server.url, 'changeSettings', { sources: [{ type: 'serial', path: join(dataDir, 'none'), baud: null }] });
  expect((await server.stop()).stderr).toMatch(/A receiver is now set\.\n(?!.*No receiver)/s);
});

test.for([
  ['simulate m.log --out ./m.log'],
  ['simulate j-alert --with m.log@2026-01-01 --out link.log'],
  ['check - --free --csv m.log', 0],
  ['decode m.log', 1],
])('%s is refused, and leaves the log alone', ([command, redirected]) => {
  const cwd = scratchFolder();
  const file = join(cwd, 'm.log');
  writeFileSync(file, LOG);
  linkSync(file, join(cwd, 'link.log'));
  const descriptor = openSync(file, 'r+');
  const stdio = [0, 1, 2].map((stream) => (stream === redirected ? descriptor : 'pipe'));
  const args = [join(builtPackage(), 'bin', 'qzss-monitor.js'), ...command.split(' ')];
  const result = spawnSync(process.execPath, args, { cwd, stdio, encoding: 'utf8', env: isolatedEnvironment() });
  closeSync(descriptor);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('that this command reads') });
  expect(readFileSync(file, 'utf8')).toBe(LOG);
});

test('a damaged page is one line and exit 2, and the salvage that it offers mends the history', async () => {
  const dataDir = scratchFolder();
  await importInto(dataDir, LOG);
  const database = new Sqlite(historyFile(dataDir));
  const query = "SELECT pageno, ncell FROM dbstat WHERE name = 'reports' AND pagetype = 'leaf' ORDER BY path DESC";
  const { pageno, ncell } = database.prepare(query).get();
  database.close();
  const damaged = readFileSync(historyFile(dataDir)).fill(0, (pageno - 1) * 4096, pageno * 4096);
  writeFileSync(historyFile(dataDir), damaged);
  const history = (...args) => runCommand(['history', ...args, '--data-dir', dataDir], { input: LOG });

  const refusal = { status: 2, stderr: expect.stringMatching(/^error: .*is damaged.*history salvage.*\n$/) };
  expect([await history(), await history('import', '-')]).toMatchObject([refusal, refusal]);
  const before = readFileSync(historyFile(dataDir));
  const saved = JSON.parse((await history('salvage', '--json')).stdout);
  expect(saved).toMatchObject({ reports: 60 - ncell, lostReports: ncell });
  expect([storedIn(dataDir).length, readFileSync(saved.file).equals(before)]).toEqual([60 - ncell, true]);
  expect((await history('salvage', join(saved.file, '..'))).stdout).toContain(`Reports: ${60 - ncell} (0 new)`);
});
