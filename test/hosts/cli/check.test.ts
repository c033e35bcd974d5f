import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLANS, slotsOf } from '../../../src/main/exercises/test-day/plans/index.ts';
import { isoUtc } from '../../../src/shared/time.ts';
import { runCommand } from '../../support/command.ts';
import { line } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';

const START = Date.parse('2026-08-04T04:00:00Z');
const DAY = slotsOf(PLANS.get('dcx-2026-02'), START).map(({ at, message }) => `${isoUtc(at)} ${line(message)}`);

test('a complete day exits with 0 and writes both reports', async () => {
  const cwd = scratchFolder();
  const args = ['check', '-', '--plan', 'dcx-2026-02', '--html', 'day.html', '--csv', 'day.csv'];
  const { status, stdout } = await runCommand(args, { cwd, input: DAY.join('') });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/2026-08-04 13:00:00 JST\nComplete: 209 of 209/)]);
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

test.for([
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
