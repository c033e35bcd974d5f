import { readdirSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { BufferedHistory } from '../../../src/main/history/store/buffered-history.ts';
import { runCommand } from '../../support/command.ts';
import { minute, T0 } from '../../support/engine-desk.ts';
import { jsonLines } from '../../support/monitor-page.ts';
import { DRILL, eew, tsunami } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';

async function history(...args) {
  const dataDir = scratchFolder();
  const log = new BufferedHistory(dataDir);
  for (const [index, message] of [eew(T0), tsunami(T0, 3, [360, 361]), eew(T0, DRILL)].entries()) {
    log.record({ report: decode(message, T0), prn: 185, at: minute(index) });
  }
  log.close();
  return (await runCommand(['history', '--data-dir', dataDir, ...args])).stdout;
}

test.each([
  [[], ['eew', 'tsunami', 'eew drill']],
  [
    ['--kind', 'eew'],
    ['eew', 'eew drill'],
  ],
  [['--no-drill'], ['eew', 'tsunami']],
  [['--drill'], ['eew drill']],
  [['--since', '2024-01-01 16:11', '--until', '2024-01-01T07:11:00Z'], ['tsunami']],
])('history %j lists %j', async (filter, expected) => {
  const records = jsonLines(await history('--format', 'json', ...filter));
  expect(records.map(({ kind, drill }) => kind + (drill ? ' drill' : ''))).toEqual(expected);
});

test('the text and CSV forms carry the receptions and the wording', async () => {
  expect(await history('--kind', 'tsunami')).toMatch(/^2024-01-01 16:11:00 .*×1 {2}PRN 185\nTsunami Warning\n/);
  const [, row] = parse(await history('--format', 'csv'), { columns: true, bom: true });
  expect(row).toMatchObject({ kind: 'tsunami', drill: 'false', areas: '360 361', time: '2024-01-01T07:10:00Z' });
});

test('a folder with no history lists nothing, and gets none', async () => {
  const dataDir = scratchFolder();
  expect(await runCommand(['history', '--data-dir', dataDir])).toMatchObject({ status: 0, stdout: '' });
  expect(readdirSync(dataDir)).toEqual([]);
});

test('a data folder that is a file exits with 2', async () => {
  const { status, stderr } = await runCommand(['history', '--data-dir', import.meta.filename]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('not a data folder')]);
});
