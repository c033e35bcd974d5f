import { expect, test } from 'vitest';
import { EMPTY, line } from '../support/reports.ts';
import { openIdle } from './support.ts';

test('an import names its first bad lines in both languages', async () => {
  const { startImport, lastImport } = openIdle();
  await startImport(line(EMPTY) + `${line(EMPTY).slice(0, 40)}\n`.repeat(12));
  await expect.poll(lastImport).toMatchObject({ state: 'done', badCount: 12 });
  const { badLines, problems } = await lastImport();
  expect([badLines[0], badLines.at(-1)]).toEqual([
    { ja: '2 行目: 途切れているか、壊れています', en: 'line 2: cut short or damaged' },
    { ja: 'ほか 2 件', en: 'and 2 more' },
  ]);
  expect(problems).toEqual(badLines.map(({ en }) => en));
});
