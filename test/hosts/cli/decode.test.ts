import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCommand } from '../../support/command.ts';
import { T0 } from '../../support/engine-desk.ts';
import { jsonLines } from '../../support/monitor-page.ts';
import { eew, line } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';

const sample = (context, name) => sharedFile(context, `samples/receivers/${name}`);
const decoded = async (...args) => jsonLines((await runCommand(['decode', '--json', ...args])).stdout);

test('every capture gives each of its lines of expected.ndjson', async (context) => {
  const expected = jsonLines(readFileSync(sample(context, 'expected.ndjson'), 'utf8'));
  for (const [file, lines] of Map.groupBy(expected, ({ file }) => file)) {
    const ours = new Map((await decoded(sample(context, file))).map((record) => [record.hex, record]));
    for (const { file: _, raw, ...keys } of lines) expect(ours.get(keys.hex)).toMatchObject(keys);
  }
});

test.for([
  ['f9p-2023-09-19.ubx', 36, 4],
  ['m8-three-satellites-2023-06-27.nmea', 51, 4],
  ['dcr-drill-2022-03-07.log', 98, 44],
  ['dcx-test-2024-06-04.nmea', 259, 82],
  ['noto-2024-01.csv', 246, 246],
])('%s gives %i messages and %i reports', async ([name, messages, reports], context) => {
  expect(await decoded(sample(context, name))).toHaveLength(messages);
  expect(await decoded('--unique', sample(context, name))).toHaveLength(reports);
});

test("a capture's own GNSS time gives the year, and its frames the satellite", async (context) => {
  const records = await decoded(sample(context, 'f9p-2023-09-19.ubx'));
  expect(new Set(records.map(({ time }) => time.slice(0, 7)))).toEqual(new Set(['2023-09']));
  expect(new Set(records.map(({ prn }) => prn))).toEqual(new Set([184, 185, 186, 189]));
});

test('standard input is worded in the language asked for, and --at gives the year', async () => {
  const { status, stdout, stderr } = await runCommand(['decode', '--lang', 'ja', '--at', '2019-01-01 16:11'], {
    input: line(eew(T0)),
  });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^緊急地震速報\n発表: 2019-01-01 16:10 JST\n対象: 新潟、富山、石川\n/);
});

test('bad lines are named and skipped, and an assumed year is owned up to', async () => {
  const { status, stdout, stderr } = await runCommand(['decode', '--json'], { input: `rubbish\n${line(eew(T0))}` });
  expect([status, jsonLines(stdout).length]).toEqual([0, 1]);
  expect(stderr).toMatch(/line 1: not a.*--at/s);
});

test.each([
  [['missing.nmea'], '', 'Cannot read missing.nmea: there is no such file'],
  [['.'], '', 'it is a folder'],
  [[], '', 'No disaster report found'],
  [[], 'Dear reader\n', 'line 1'],
  [['--at', 'teatime'], '', 'Give a time such as'],
])('decode %j of %j exits with 2 and says why', async (args, input, cause) => {
  expect(await runCommand(['decode', ...args], { input })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
