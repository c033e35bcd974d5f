// fixtures/format-1 was written by the first release, and is never edited. The history has its own in test/history.
import { cpSync, createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SenderFile } from '../../src/main/exercises/telegram-sender/sender-file.ts';
import { readLog } from '../../src/main/input/log-files/reading/read-log.ts';
import { OutputsFile } from '../../src/main/outputs/outputs-file.ts';
import { ReceptionRecord } from '../../src/main/runtime/health/reception-record.ts';
import { openIdle } from '../runtime/support.ts';
import { scratchFolder } from '../support/scratch.ts';

const FROZEN = join(import.meta.dirname, 'fixtures', 'format-1');
const frozenJson = (name) => JSON.parse(readFileSync(join(FROZEN, name), 'utf8'));

function folderWith(...names) {
  const dataDir = scratchFolder();
  for (const name of names) cpSync(join(FROZEN, name), join(dataDir, name), { recursive: true });
  return dataDir;
}

test('the settings, boundaries, stations and open check of format 1 open whole', async () => {
  const { ask, state } = openIdle(folderWith('settings.json', 'boundaries', 'stations.json', 'test-day.json'));
  await expect.poll(async () => (await state()).boundaries.exact).toEqual({ prefecture: 1 });
  const { format: _, ...settings } = frozenJson('settings.json');
  expect(await state()).toMatchObject({ settings, faults: [] });
  expect(await ask('countStations')).toBe(1);
  expect(await ask('getTestDay')).toMatchObject({
    result: { name: { ja: '試験', en: 'Test' }, expected: 2 },
    verdicts: { '1-01': { verdict: null, note: 'アンテナを移動' } },
  });
});

test('the outputs and the sender of format 1 open whole', () => {
  const dataDir = folderWith('outputs.json', 'telegram-sender.json');
  const { format: _, ...outputs } = frozenJson('outputs.json');
  expect(new OutputsFile(dataDir)).toMatchObject({ values: outputs, fault: null });
  expect(new SenderFile(dataDir).values).toMatchObject(frozenJson('telegram-sender.json').settings);
});

test('the reception chart of format 1 opens whole', () => {
  const [span] = frozenJson('reception.json');
  expect(new ReceptionRecord(folderWith('reception.json'), () => {}).lastDay(span.from).at(-1)).toEqual(span);
});

test('a raw recording of format 1 opens whole', async () => {
  const file = createReadStream(join(FROZEN, 'recordings', 'raw-2026-12-22-0001.log'));
  const entries = (await Array.fromAsync(readLog(file))).flat();
  expect(entries).toMatchObject([{ type: 'message', prn: 184, at: Date.parse('2026-12-21T17:26:12.601Z') }]);
});
