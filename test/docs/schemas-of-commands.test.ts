// What the built commands print with --json is what docs/reference/schemas describes.
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encode } from '../../src/main/core/qzss/encode.ts';
import { historyFile } from '../../src/main/history/store/database.ts';
import { ALERT_KINDS } from '../../src/shared/report.ts';
import { HOUR } from '../../src/shared/time.ts';
import { sentences, stampOf } from '../fuzz/samples.ts';
import { archiveServer, l1sFile } from '../support/archive-server.ts';
import { runCommand } from '../support/command.ts';
import { EMPTY, eew, line } from '../support/reports.ts';
import { sharedFile } from '../support/requirements.ts';
import { expectDescribed, expectRefusals, jsonLines } from '../support/schemas.ts';
import { scratchFolder } from '../support/scratch.ts';

async function printed(schema, args, options) {
  const { stdout, stderr } = await runCommand([...args, '--json'], options);
  expect(stdout, stderr).not.toBe('');
  const lines = jsonLines(stdout);
  expectDescribed(schema, lines);
  return lines;
}

const valuesOf = (lines, key) => [...new Set(lines.map((each) => each[key]))].sort();

/** The simulator's example of each kind, and the two kinds that it cannot compose. */
function logOfEveryKind() {
  const file = join(scratchFolder(), 'every-kind.log');
  const others = [EMPTY, encode('unknown', { dcr: { messageType: 43, category: 7 } })].map(
    (message) => `${stampOf(30)} ${line(message)}`,
  );
  writeFileSync(file, sentences() + others.join(''));
  return file;
}

async function simulated(scenario) {
  const file = join(scratchFolder(), `${scenario}.log`);
  const { status, stderr } = await runCommand(['simulate', scenario, '--out', file, '--satellites', '184']);
  expect(status, stderr).toBe(0);
  return file;
}

test('decode, of every kind', async () => {
  const lines = await printed('decode.json', ['decode', logOfEveryKind()]);
  expect(valuesOf(lines, 'kind')).toEqual([...ALERT_KINDS, 'empty'].sort());
  const [warning, tsunami] = ['eew', 'tsunami'].map((name) => lines.find(({ kind }) => kind === name));
  expectRefusals(
    'decode.json',
    warning,
    { drill: 'false' },
    { drill: undefined },
    { kind: 'earthquake' },
    { time: '1 January' },
    { hex: warning.hex.slice(1) },
    { fields: tsunami.fields },
    { fields: { ...warning.fields, magnitude: 'M7' } },
  );
});

test('decode and check, of real captures', async (context) => {
  const folder = sharedFile(context, 'samples/receivers');
  const captures = readdirSync(folder).filter((name) => !['SOURCES.md', 'expected.ndjson'].includes(name));
  const lines = await printed('decode.json', ['decode', ...captures.map((name) => join(folder, name))]);
  expect(lines.length).toBeGreaterThan(1000);

  const [check] = await printed('check.json', ['check', join(folder, 'dcx-test-2026-09-17.nmea')]);
  for (const list of ['deviations', 'differing', 'ellipses']) expect(check[list], list).not.toEqual([]);
  await printed('replay.json', ['replay', join(folder, 'noto-2024-01.csv'), '--site', '37.39,136.9']);
});

test('replay: its events, recent list and alerts', async () => {
  const [everyKind, tohoku] = [logOfEveryKind(), await simulated('tohoku-2011')];
  const [events, later, [row], [alert]] = await Promise.all([
    printed('replay.json', ['replay', everyKind, '--until', stampOf(48 * 3600)]),
    printed('replay.json', ['replay', tohoku, '--site', '39.2758,141.8857']),
    printed('replay-recent.json', ['replay', everyKind, '--recent']),
    printed('replay-alerts.json', ['replay', everyKind, '--alerts']),
  ]);
  expect(valuesOf([...events, ...later], 'event')).toEqual(expect.arrayContaining(['new', 'update', 'end']));
  expectRefusals('replay.json', events[0], { event: 'all-clear' }, { at: 0 });
  expectRefusals('replay-recent.json', row, { status: 'lifted' });
  expectRefusals('replay-alerts.json', alert, { severity: 4 }, { notLifted: null });
});

test('check: against a plan, free, and against a log that has one more report', async () => {
  const [everyKind, drill] = [logOfEveryKind(), await simulated('dcr-drill')];
  const [[planned], [free], [compared]] = await Promise.all([
    printed('check.json', ['check', drill, '--plan', 'dcr-2026-07']),
    printed('check.json', ['check', drill, '--free']),
    printed('check.json', ['check', '-', '--against', everyKind], { input: sentences().replace(/\n.*/, '') }),
  ]);
  for (const list of [planned.missing, free.messages, compared.missing]) expect(list).not.toEqual([]);
  expectRefusals('check.json', planned, { received: null }, { missing: [{ id: 1 }] });
});

test('locate: in Japan, abroad and unreadable', async () => {
  const lines = await printed('locate.json', ['locate', '39.2758,141.8857', '48.85,2.35', 'Kamaishi']);
  expect(lines).toMatchObject([{ prefecture: 3 }, { prefecture: null }, { error: expect.any(String) }]);
  expectRefusals('locate.json', lines[0], { prefecture: '03' });
});

test('history, with import, fetch and salvage', async () => {
  const dataDir = scratchFolder();
  const history = (schema, args, options) => printed(schema, ['history', ...args, '--data-dir', dataDir], options);
  const input = `${sentences()}$QZQSM,55,damaged*00\n`;
  const [imported] = await history('history-import.json', ['import', '-'], { input });
  expect(imported.problems).not.toEqual([]);
  expectRefusals('history-import.json', imported, { messages: '16' });

  const at = Date.UTC(2026, 8, 17) + HOUR;
  const { address } = await archiveServer({ 'Q002_20260917.l1s': l1sFile(184, [[at, eew(at)]]) });
  await history('history-import.json', ['fetch', '2026-09-17'], { env: { QZSS_ARCHIVE_URL: address } });

  const reports = await history('history.json', []);
  expect(reports).toHaveLength(imported.newReports + 1);
  expectRefusals('history.json', reports[0], { source: 'radio' }, { receptions: [{ prn: 184 }] });

  const kept = join(scratchFolder(), 'kept.sqlite');
  copyFileSync(historyFile(dataDir), kept);
  const [sound] = await history('history-salvage.json', ['salvage']);
  const [salvaged] = await history('history-salvage.json', ['salvage', kept]);
  expect([sound.salvaged, salvaged.salvaged]).toEqual([false, true]);
  expectRefusals('history-salvage.json', salvaged, { reports: undefined });
});
