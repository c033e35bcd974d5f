import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { client, heardIn } from '../../exercises/simulator/support.ts';
import { runCommand, startCommand } from '../../support/command.ts';
import { IS_WINDOWS } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { serialLine } from '../../support/serial-line.ts';

async function listening(...args) {
  const command = startCommand(['simulate', ...args, '--listen', '0']);
  const port = Number(await command.printed('stderr', /(?<=127\.0\.0\.1:)\d+(?=;)/));
  return { ...command, ...client(port) };
}

test.each([
  ['dcx-2025-05', 'nmea', 161],
  ['dcx-2025-05', 'ubx', 161],
  ['dcx-2026-02', 'nmea', 209],
  ['dcx-2026-02', 'ubx', 209],
  ['dcr-drill', 'nmea', 18],
  ['dcr-drill', 'ubx', 18],
])('%s written as %s checks as complete', async (plan, format, patterns) => {
  const file = join(scratchFolder(), 'day');
  await runCommand(['simulate', plan, '--out', file, '--format', format]);
  const { status, stdout } = await runCommand(['check', file, '--plan', plan, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ expected: patterns, heard: patterns, missing: [] });
  expect(status).toBe(0);
});

test('a log that it wrote can be played again at another time, beside another event', async () => {
  const [first, second] = ['first', 'second'].map((name) => join(scratchFolder(), name));
  await runCommand(['simulate', 'j-alert', '--out', first, '--start', '2026-01-01T00:00Z']);
  await runCommand([
    'simulate',
    first,
    '--out',
    second,
    '--start',
    '2026-03-03T03:00Z',
    '--with',
    'demo@2026-03-03T03:30Z',
  ]);
  const { reports } = heardIn(readFileSync(second));
  expect([reports[0], reports[6]]).toMatchObject([
    { kind: 'j-alert', time: Date.parse('2026-03-03T03:00Z') },
    { kind: 'eew', at: Date.parse('2026-03-03T03:30Z') },
  ]);
});

test('--listen begins with the first client, sends drills at the original times, and can cancel', async () => {
  const { bytes, ended } = await listening('tohoku-2011', '--keep-times', '--speed', '1000', '--cancel-after', '60');
  const { reports } = heardIn(await bytes);
  expect(reports[0].at).toBe(Date.parse('2011-03-11T05:46:48Z'));
  expect(reports.map(({ drill, fields }) => [drill, fields.informationType])).toEqual([
    ...Array(15).fill([true, 0]),
    ...Array(2).fill([true, 2]),
  ]);
  expect(await ended).toMatchObject({ status: 0, stderr: expect.stringContaining('cancelled') });
});

test.skipIf(IS_WINDOWS)('--repeat goes on until it is interrupted', async () => {
  const { socket, end } = await listening('demo', '--repeat', '--speed', '2000');
  await expect.poll(() => socket.bytesRead, { timeout: 15_000 }).toBeGreaterThan(30_000);
  expect(await end('SIGINT')).toMatchObject({ status: 0, stderr: expect.stringContaining('stopped') });
});

test('--serial sends a whole test day down a real line', async (context) => {
  const line = await serialLine(context);
  const chunks = [];
  line.onData((bytes) => chunks.push(bytes));
  const { status } = await runCommand([
    'simulate',
    'dcx-2026-02',
    '--serial',
    line.path,
    '--speed',
    '10000',
    '--format',
    'ubx',
  ]);
  expect(status).toBe(0);
  await expect.poll(() => heardIn(Buffer.concat(chunks)).reports.length, { timeout: 10_000 }).toBe(209 * 2 * 3);
});

test.each([
  [[], 'Say where it goes'],
  [['--out', 'log', '--repeat'], 'cannot be used with'],
  [['--out', 'log', '--loss', '20'], 'from 0 to 1'],
  [['--out', 'log', '--satellites', '184,12'], 'PRNs from 183'],
  [['--serial', 'no-such-port'], 'no-such-port'],
])('%j exits with 2 and says why', async (flags, cause) => {
  expect(await runCommand(['simulate', 'demo', ...flags], { cwd: scratchFolder() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});
