import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BufferedHistory } from '../../src/main/history/store/buffered-history.ts';
import { SECOND } from '../../src/shared/time.ts';
import { minute, T0 } from '../support/engine-desk.ts';
import { eew, line, tsunami } from '../support/reports.ts';
import { sharedFile } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';
import { heard, importInto, storedIn, timedLog } from './support.ts';

const WARNING = tsunami(T0, 3, [360]);

test.for([
  ['noto-2024-01.csv', 246, 246],
  ['history-2019-2022.nmea', 30, 30],
  ['m8-three-satellites-2023-06-27.nmea', 51, 4],
  ['dcx-test-2024-64digit.hex', 29, 29],
  ['dcr-drill-2022-03-07.log', 98, 44],
  // Its 82nd distinct message is the empty one, which is no report.
  ['dcx-test-2024-06-04.nmea', 259, 81],
  ['f9p-2023-09-19.ubx', 36, 4],
])(
  '%s gives %i messages and %i reports, and nothing the second time',
  async ([name, messages, newReports], context) => {
    const [dataDir, content] = [scratchFolder(), readFileSync(sharedFile(context, `samples/receivers/${name}`))];
    expect(await importInto(dataDir, content)).toMatchObject({ messages, newReports, problems: { count: 0 } });
    const stored = storedIn(dataDir);
    expect(stored).toHaveLength(newReports);
    expect(await importInto(dataDir, content, { now: () => Date.UTC(2027, 5) })).toMatchObject({ newReports: 0 });
    expect(storedIn(dataDir)).toEqual(stored);
  },
);

test('a log that overlaps live reception adds only what was not heard, and none of it returns as live', async () => {
  const dataDir = scratchFolder();
  const log = new BufferedHistory(dataDir);
  for (const at of [2, 3]) log.record(heard(WARNING, minute(at)));
  await importInto(dataDir, timedLog([...[4, 1, 2, 3].map((at) => [WARNING, minute(at) + SECOND]), [eew(T0), T0]]));
  await importInto(dataDir, line(WARNING));
  expect(storedIn(dataDir)).toMatchObject([
    { source: 'import', count: 1 },
    { source: 'live', count: 4, firstAt: minute(1) + SECOND, lastAt: minute(4) + SECOND, timeAssumed: false },
  ]);
  expect(log.heardAround(T0, T0)).toMatchObject([{ firstAt: minute(2), lastAt: minute(3) }]);
  log.close();
});

test('true times replace assumed ones', async () => {
  const dataDir = scratchFolder();
  await importInto(dataDir, line(WARNING), { now: () => minute(60) });
  expect(storedIn(dataDir)).toMatchObject([{ timeAssumed: true, firstAt: T0 }]);
  await importInto(dataDir, timedLog([[WARNING, minute(1)]]));
  expect(storedIn(dataDir)).toMatchObject([{ timeAssumed: false, firstAt: minute(1), count: 1 }]);
});

test('the whole of a log completes a part of it, even with one date for all', async () => {
  const dataDir = scratchFolder();
  for (const copies of [2, 5, 5]) await importInto(dataDir, line(WARNING).repeat(copies), { at: T0 });
  expect(storedIn(dataDir)).toMatchObject([{ count: 5, timeAssumed: false }]);
});

test('a stopped import writes no more', async () => {
  const dataDir = scratchFolder();
  const { summary } = await importInto(dataDir, line(WARNING), { signal: AbortSignal.abort() });
  expect([summary.en, storedIn(dataDir)]).toEqual([expect.stringContaining('Stopped'), []]);
});
