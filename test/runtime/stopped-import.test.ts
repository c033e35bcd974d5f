import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SECOND } from '../../src/shared/time.ts';
import { storedIn, timedLog } from '../history/support.ts';
import { minute } from '../support/engine-desk.ts';
import { eew } from '../support/reports.ts';
import { openIdle } from './support.ts';

const REPORTS = 200;
/** Each is heard three times, so that a stop can fall between the receptions of one. */
const LOG = timedLog(
  Array.from({ length: REPORTS }, (_, index) => minute(10 * index)).flatMap((at) =>
    [0, 4, 8].map((second) => [eew(at), at + second * SECOND]),
  ),
);

async function importWhole({ startImport, lastImport }) {
  await startImport(LOG);
  await expect.poll(lastImport, { timeout: 30_000 }).toMatchObject({ state: 'done' });
  return lastImport();
}

test('a stopped import keeps what it stored, and importing again gives what one whole import gives', async () => {
  const monitor = openIdle();
  const { dataDir, ask, startImport, lastImport } = monitor;
  await startImport(LOG);
  // The import rests between its turns, and this looks in every rest.
  while ((await lastImport()).newReports === 0) await nextTurn();
  await ask('endImport', { id: (await lastImport()).id });
  await expect.poll(lastImport).toMatchObject({ state: 'stopped' });

  const { newReports } = await lastImport();
  expect(newReports).toBeLessThan(REPORTS);
  expect(storedIn(dataDir)).toHaveLength(newReports);
  const { rows } = await ask('querySystemLog', { cursor: null, limit: 9 });
  expect(rows.map(({ text }) => text.en)).toContainEqual(expect.stringContaining('Stopped importing log'));

  expect((await importWhole(monitor)).newReports).toBe(REPORTS - newReports);
  const unbroken = openIdle();
  await importWhole(unbroken);
  expect(storedIn(dataDir)).toEqual(storedIn(unbroken.dataDir));
});

test('an import that is stopped while it waits stores nothing, and the one before it finishes', async () => {
  const { dataDir, ask, upload, state } = openIdle();
  const uploads = [await upload(LOG), await upload(timedLog([[eew(minute(5)), minute(5)]]))];
  for (const each of uploads) await ask('importUpload', { ...each, name: 'log', at: null });
  const imports = async () => (await state()).history.imports;
  await ask('endImport', { id: (await imports())[1].id });
  await expect.poll(imports, { timeout: 30_000 }).toMatchObject([{ state: 'done' }, { state: 'stopped', messages: 0 }]);
  expect(storedIn(dataDir)).toHaveLength(REPORTS);
});
