import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { DAY } from '../../src/shared/time.ts';
import { startProcess } from '../support/command.ts';
import { T0 } from '../support/engine-desk.ts';
import { PROJECT } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';

/** As one file it starts several times faster. */
async function bundledWriter() {
  const outDir = scratchFolder();
  const ssr = fileURLToPath(new URL('writer.ts', import.meta.url));
  const rolldownOptions = { output: { format: 'cjs', entryFileNames: 'writer.cjs' } };
  await build({ configFile: false, logLevel: 'error', build: { ssr, outDir, rolldownOptions } });
  symlinkSync(join(PROJECT, 'node_modules'), join(outDir, 'node_modules'), 'junction');
  return join(outDir, 'writer.cjs');
}

test('a process killed during writes, a hundred times, loses no report that it had stored', async () => {
  const dataDir = scratchFolder();
  const writer = await bundledWriter();
  const env = { ...process.env, NODE_COMPILE_CACHE: scratchFolder() };
  const confirmed = [];
  for (let round = 0; round < 100; round++) {
    const { child, output, ended } = startProcess(process.execPath, [writer, dataDir, `${T0 + round * DAY}`], { env });
    child.stdout.on('data', () => {
      if (output.stdout.split('\n').length > 1 + (round % 7)) child.kill('SIGKILL');
    });
    const { status, signal, stdout, stderr } = await ended;
    expect([status, signal], stderr).toEqual([null, 'SIGKILL']);
    confirmed.push(...stdout.trim().split('\n').map(Number));
  }
  const log = new BufferedHistory(dataDir);
  onTestFinished(() => log.close());
  const { history } = log;
  const found = new Set([...history.list({ text: '能登' })].map(({ firstAt }) => firstAt));
  expect(confirmed.filter((at) => !found.has(at))).toEqual([]);
  expect(history.sql.database.pragma('integrity_check', { simple: true })).toBe('ok');
});
