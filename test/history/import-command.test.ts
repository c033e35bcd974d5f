import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { importInto, storedIn, timedLog } from './support.ts';

const WARNING = tsunami(T0, 3, [360]);

test.each(['csv', 'ndjson'])(
  'a %s export brings every reception to another history, and nothing to its own',
  async (format) => {
    const [own, other] = [scratchFolder(), scratchFolder()];
    await importInto(
      own,
      timedLog([
        [WARNING, T0, 184],
        [WARNING, minute(1) + 250, 185],
        [WARNING, minute(2), 184],
      ]),
    );
    await importInto(own, line(eew(minute(5))));
    const stored = storedIn(own);
    const { stdout } = await runCommand(['history', '--data-dir', own, '--format', format]);
    for (const dataDir of [own, other, other]) await importInto(dataDir, stdout);
    expect(storedIn(own)).toEqual(stored);
    expect(storedIn(other)).toMatchObject(stored.map(({ report, receptions }) => ({ report, receptions })));
    expect(storedIn(other)).toEqual(stored);
  },
);

test('the command names bad lines, goes on past a useless file, and then exits 2', async () => {
  const dataDir = scratchFolder();
  const [useless, good] = ['useless.txt', 'good.log'].map((name) => join(dataDir, name));
  writeFileSync(useless, 'Dear reader\n');
  writeFileSync(good, `${line(WARNING)}${line(eew(T0)).slice(0, 40)}\n`);
  const { status, stdout, stderr } = await runCommand([
    'history',
    'import',
    useless,
    good,
    '--data-dir',
    dataDir,
    '--json',
    '--at',
    '2024-01-01 16:11',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    messages: 1,
    newReports: 1,
    problems: [expect.stringMatching(/^line 2: /)],
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/useless.txt.*No disaster report/)]);
  expect(storedIn(dataDir)).toMatchObject([{ firstAt: minute(1) }]);
});
