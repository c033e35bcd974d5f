import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLANS, slotsOf } from '../../../src/main/exercises/test-day/plans/index.ts';
import { isoUtc } from '../../../src/shared/time.ts';
import { runCommand } from '../../support/command.ts';
import { REAL_DAY_FILE, realDay } from '../../support/real-test-day.ts';
import { line } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';

const START = Date.parse('2026-08-04T04:00:00Z');
const DAY = slotsOf(PLANS.get('dcx-2026-02'), START).map(({ at, message }) => `${isoUtc(at)} ${line(message)}`);

test('a complete day exits with 0 and writes both reports', async () => {
  const cwd = scratchFolder();
  const args = ['check', '-', '--plan', 'dcx-2026-02', '--html', 'day.html', '--csv', 'day.csv'];
  const { status, stdout } = await runCommand(args, { cwd, input: DAY.join('') });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^Complete: 209 of 209.*\n2026-08-04 13:00:00 – 15:00:00 JST/s),
  ]);
  expect(readFileSync(join(cwd, 'day.html'), 'utf8')).toContain('Complete: 209 of 209');
  expect(readFileSync(join(cwd, 'day.csv'), 'utf8').match(/,Heard,/g)).toHaveLength(209);
});

test("a day that lacks a pattern of a user's plan exits with 1 and names it on one line", async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'ours.json'),
    '{"name":"Ours","minutes":30,"scenarios":[{"id":"a","like":"dcx-2025-05/1.1"},]}',
  );
  const input = DAY.slice(1, 60).join('');
  const { status, stdout } = await runCommand(['check', '-', '--plan', 'ours.json', '--json'], { cwd, input });
  expect([status, stdout.split('\n').length]).toEqual([1, 2]);
  const missing = [{ id: 'a-01', due: ['2026-08-04T04:00:00Z'] }];
  expect(JSON.parse(stdout)).toMatchObject({ expected: 60, heard: 59, missing, differing: [], unplanned: [] });
});

test('the capture of June 2024 gives 63 of 161', async (context) => {
  const file = sharedFile(context, 'samples/receivers/dcx-test-2024-06-04.nmea');
  const { status, stdout } = await runCommand(['check', file, '--plan', 'dcx-2025-05', '--json']);
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { expected: 161, heard: 63, differing: [] }]);
});

test('the real day of September 2026 is all received, and passes once its deviations are accepted', async (context) => {
  const args = ['check', sharedFile(context, REAL_DAY_FILE), '--json'];
  const { status, stdout } = await runCommand(args);
  const record = JSON.parse(stdout);
  expect([status, record]).toMatchObject([1, { received: 209, expected: 209, heard: 0, missing: [] }]);
  expect([record.differing.length, record.unplanned.length, record.deviations.length]).toEqual([209, 2, 5]);
  expect(record.deviations[0]).toMatchObject({ field: 'Vn', count: 209, accepted: false });
  const accepted = await runCommand([...args, '--accept', 'Vn,A5', '--accept', 'EX2,EX3-EX7']);
  expect([accepted.status, JSON.parse(accepted.stdout)]).toMatchObject([0, { heard: 209, differing: [] }]);
});

test('with no plan named, a drill of type 43 is held against the newest drill', async () => {
  const input = slotsOf(PLANS.get('dcr-2026-07'), START).map(({ message }) => line(message));
  const { status, stdout } = await runCommand(['check', '-', '--json'], { input: input.join('') });
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { plan: 'DCR drill, July 2026', received: 19 }]);
});

test('a log is checked against another, and with no plan at all', async (context) => {
  const lines = realDay(context);
  const input = lines
    .toSpliced(100, 1)
    .map(({ text }) => text)
    .join('');
  const against = await runCommand(['check', '-', '--against', sharedFile(context, REAL_DAY_FILE), '--json'], {
    input,
  });
  const missing = [{ hex: lines[100].text.slice(10, 73) }];
  expect([against.status, JSON.parse(against.stdout)]).toMatchObject([1, { expected: 211, received: 210, missing }]);
  const free = await runCommand(['check', '-', '--free'], { input });
  expect([free.status, free.stdout]).toEqual([
    0,
    expect.stringMatching(/^Test messages received: 210.*J-Alert \(48\)/s),
  ]);
});

test.for([
  [/no field "Vm"/, ['day.log', '--accept', 'Vm']],
  [/cannot be used with/, ['day.log', '--plan', 'dcr-drill', '--against', 'day.log']],
  [/notes.txt: No disaster report/, ['day.log', '--against', 'notes.txt']],
  [/is the log/, ['notes.txt', '--against', 'day.log', '--html', 'day.log']],
  [/The plans are dcx-2025-05/, ['day.log', '--plan', 'dcx-1999']],
  [/notes.txt: The plan is not JSON at line 1/, ['day.log', '--plan', 'notes.txt']],
  [/notes.txt: /, ['notes.txt', '--plan', 'dcr-drill']],
  [/is the log/, ['day.log', '--plan', 'dcr-drill', '--csv', './day.log']],
])('unusable input exits with 2, says %s and leaves the log alone', async ([cause, args]) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'day.log'), DAY[0]);
  writeFileSync(join(cwd, 'notes.txt'), 'hello\n');
  expect(await runCommand(['check', ...args], { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
  expect(readFileSync(join(cwd, 'day.log'), 'utf8')).toBe(DAY[0]);
});
