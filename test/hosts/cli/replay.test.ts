import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toHex } from '../../../src/main/core/qzss/message.ts';
import { runCommand } from '../../support/command.ts';
import { T0 } from '../../support/engine-desk.ts';
import { jsonLines } from '../../support/monitor-page.ts';
import { CANCEL, dcr, eew, line, tsunami } from '../../support/reports.ts';
import { sharedFile } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';

const [KAMAISHI, NAGANO, WAJIMA] = ['39.2758,141.8857', '36.6485,138.1950', '37.3906,136.8992'];

async function tohoku(...flags) {
  const file = join(scratchFolder(), 'tohoku.nmea');
  expect(await runCommand(['simulate', 'tohoku-2011', '--out', file, ...flags])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('approximate'),
  });
  return file;
}
const replayed = async (file, ...flags) =>
  jsonLines((await runCommand(['replay', file, '--json', '--lang', 'ja', ...flags])).stdout);

test("at Kamaishi at 15:40 the recent list is the note's six rows, one on air and five ended", async () => {
  const rows = await replayed(await tohoku(), '--site', KAMAISHI, '--until', '2011-03-11 15:40', '--recent');
  const clock = (time) => new Date(Date.parse(time) + 9 * 3_600_000).toISOString().slice(11, 16);
  const listed = rows.map(
    ({ lastHeardAt, time, status, text }) => `${clock(lastHeardAt)} ${clock(time)} ${status} ${text}`,
  );
  expect(listed[0]).toBe('15:39 15:30 on-air 大津波警報 岩手県 +4');
  expect(listed.slice(1).sort()).toEqual([
    '14:51 14:46 ended 緊急地震速報 岩手 +4',
    '15:13 14:49 ended 大津波警報（新たに発表） 岩手県 +2',
    '15:13 14:49 ended 津波警報 青森県太平洋沿岸 +4',
    '15:29 15:14 ended 大津波警報 岩手県 +2',
    '15:29 15:14 ended 大津波警報（新たに発表） 青森県太平洋沿岸 +2',
  ]);
});

test('Nagano gets no tsunami popup, but its early warnings; each distinct message gives one line', async () => {
  const events = await replayed(await tohoku(), '--site', NAGANO);
  const firstHeard = events.filter(({ event }) => event !== 'end');
  expect([firstHeard.length, new Set(firstHeard.map(({ hex }) => hex)).size]).toEqual([92, 92]);
  expect(events.filter(({ kind, relevant, popup }) => kind === 'tsunami' && (relevant || popup))).toEqual([]);
  expect(events.find(({ popup }) => popup)).toMatchObject({ kind: 'eew', time: '2011-03-11T18:59:00Z' });
});

test('--start moves the broadcast and the times in its reports', async () => {
  const file = await tohoku('--start', '2026-05-01T00:00:00Z');
  expect(readFileSync(file, 'utf8')).toMatch(
    /^2026-05-01T00:00:00Z \$QZQSM,56,[0-9A-F]{63}\*[0-9A-F]{2}\n2026-05-01T00:00:04Z /,
  );
  expect(
    (await replayed(file, '--until', '2026-05-01T00:03:00Z')).map(({ event, kind }) => `${event} ${kind}`),
  ).toEqual(['new eew', 'new tsunami', 'update tsunami']);
});

test('the real Noto log at Wajima goes through warning, major warning, downgrade and lifting', async (context) => {
  const events = await replayed(sharedFile(context, 'samples/receivers/noto-2024-01.csv'), '--site', WAJIMA);
  const popups = events.filter(({ kind, popup }) => kind === 'tsunami' && popup);
  expect(popups.map(({ at, event, text }) => `${at.slice(8, 16)} ${event} ${text.split(' / ')[0]}`)).toEqual([
    '01T07:13 new 津波警報',
    '01T07:22 update 大津波警報（新たに発表）',
    '01T11:30 update 津波警報',
    // With the bulletin's second part, which lifts the neighbouring zone too.
    '01T16:16 lift 津波警報解除',
  ]);
});

test('the mistaken intensity report of 23:05 stands until its cancellation, and not after', async (context) => {
  const noto = sharedFile(context, 'samples/receivers/noto-2024-01.csv');
  const statusAt = async (time) =>
    (await replayed(noto, '--site', WAJIMA, '--until', `2024-01-01 ${time}`, '--recent')).find(({ text }) =>
      text.startsWith('震度7 石川'),
    )?.status;
  expect([await statusAt('23:13:58'), await statusAt('23:13:59')]).toEqual(['unconfirmed', 'cancelled']);
});

test('--at dates input that has no time, and --until lets time run on', async () => {
  const run = (...flags) => runCommand(['replay', '-', '--json', ...flags], { input: line(eew(T0)) });
  expect(jsonLines((await run('--at', '2024-01-01T07:10:20Z', '--until', '2024-01-02 00:00')).stdout)).toMatchObject([
    { at: '2024-01-01T07:10:20Z', event: 'new', kind: 'eew', drill: false, relevant: true },
    { at: '2024-01-01T07:15:00Z', event: 'end', reason: 'broadcast-ended' },
  ]);
  // It gives only the year, and a date as the end includes that day.
  expect(jsonLines((await run('--at', '2024-01-05', '--until', '2024-01-01')).stdout)).toMatchObject([
    { at: '2024-01-01T07:10:00Z', event: 'new' },
    { event: 'end' },
  ]);
});

test('an unknown scenario exits with 2 and lists the known ones', async () => {
  expect(await runCommand(['simulate', 'kanto-1923', '--out', join(scratchFolder(), 'log')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('tohoku-2011'),
  });
});

test('a log with no times keeps a cancellation after the repeats that it ends', async () => {
  const older = dcr('marine', T0 - 3_600_000, { warnings: [{ warning: 20, region: 4110 }] });
  const input = [eew(T0), eew(T0), eew(T0), eew(T0), older, eew(T0, CANCEL)].map((message) => line(message)).join('');
  const events = jsonLines((await runCommand(['replay', '-', '--json'], { input })).stdout);
  expect(events.filter(({ kind }) => kind === 'eew').map(({ event }) => event)).toEqual(['new', 'cancel']);
});

test('simulate --out - writes to standard output', async () => {
  const { stdout } = await runCommand(['simulate', 'demo', '--out', '-'], { cwd: scratchFolder() });
  expect(stdout).toMatch(/^\S+Z \$QZQSM,/);
});

test('Wajima gets 80 popups from the Noto log, and 121 with one for every update', async (context) => {
  const noto = sharedFile(context, 'samples/receivers/noto-2024-01.csv');
  const popups = async (...flags) =>
    (await replayed(noto, '--site', WAJIMA, ...flags)).filter(({ popup }) => popup).length;
  expect([await popups(), await popups('--every-update')]).toEqual([80, 121]);
});

test('--alerts prints what is on the screen at the end, with the messages that it shows', async () => {
  const parts = [tsunami(T0, 4, [210]), tsunami(T0, 3, [360])];
  const input = parts.map((message) => `2024-01-01T07:10:20Z ${line(message)}`).join('');
  const run = async (...flags) =>
    (await runCommand(['replay', '-', '--alerts', '--site', KAMAISHI, ...flags], { input })).stdout;
  const common = { kind: 'tsunami', drill: false, severity: 'extreme', relevant: true };
  expect(jsonLines(await run('--json'))).toMatchObject([{ ...common, status: 'in-force', hexes: parts.map(toHex) }]);
  expect(jsonLines(await run('--json', '--until', '2024-01-04'))).toMatchObject([
    { ...common, status: 'unheard', notLifted: true, hexes: [toHex(parts[0])] },
  ]);
  expect(await run('--until', '2024-01-04')).toMatch(/^unheard +here +Major Tsunami Warning .*\[not lifted\]\n$/);
});
