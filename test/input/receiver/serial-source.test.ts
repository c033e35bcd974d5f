import { execFile } from 'node:child_process';
import { chmodSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { openingFailure } from '../../../src/main/input/receiver/serial/port-problems.ts';
import { PROJECT, sharedFile } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { serialLine } from '../../support/serial-line.ts';
import { FIRST, messagesOf, parse, qzqsm, SECOND } from '../formats/fixtures.ts';
import { watchedSource } from './watched-source.ts';

const listening = (context, path) => watchedSource(context, { path, setUpReceiver: false });

async function runScript(script) {
  const preamble = `import { createSerialSource } from './src/main/input/receiver/serial-source.ts';`;
  const options = ['--input-type=module', '-e', preamble + script];
  return (await promisify(execFile)(process.execPath, options, { cwd: PROJECT })).stdout.trim();
}

test('a real capture arrives whole', async (context) => {
  const capture = readFileSync(sharedFile(context, 'samples/receivers/f9p-2023-09-19.ubx'));
  const line = await serialLine(context);
  const source = listening(context, line.path);
  await source.reaches({ state: 'open', baud: 115_200, setUp: 'off' });
  line.write(capture);
  await source.hears(messagesOf(parse(capture)));
});

test('it waits for a missing port, and reconnects after unplugging', async (context) => {
  const line = await serialLine(context);
  await line.unplug();
  const source = listening(context, line.path);
  await source.reaches({ state: 'failed', cause: 'missing' });
  expect(source.statuses.map(({ state }) => state)).toEqual(['opening', 'failed']);

  const sent = [];
  for (const message of [FIRST, SECOND]) {
    await line.plug();
    await source.reaches({ state: 'open' });
    line.write(qzqsm(message));
    sent.push(message);
    await source.hears(sent);
    await line.unplug();
    await source.reaches({ state: 'failed', cause: 'missing' });
  }
});

test('unplugging is noticed in the middle of a flood', async (context) => {
  const line = await serialLine(context);
  const source = listening(context, line.path);
  await source.reaches({ state: 'open' });
  line.write(qzqsm(FIRST).repeat(100_000));
  await expect.poll(() => source.frames.length, { interval: 1, timeout: 30_000 }).toBeGreaterThan(0);
  await line.unplug();
  await source.reaches({ state: 'failed', cause: 'missing' });
});

test('a busy port is named as such, and taken once it is free', async (context) => {
  const line = await serialLine(context);
  const first = listening(context, line.path);
  await first.reaches({ state: 'open' });
  const second = listening(context, line.path);
  await second.reaches({ cause: 'busy', problem: { en: expect.stringContaining(`is using ${line.path}`) } });
  await first.stop();
  await second.reaches({ state: 'open' });
  line.write(qzqsm(FIRST));
  await second.hears([FIRST]);
  expect(first.frames).toEqual([]);
  expect(first.statuses.at(-1).state).toBe('open');
});

test('a forbidden port is named as such', async (context) => {
  const path = realpathSync((await serialLine(context)).path);
  chmodSync(path, 0);
  // Nothing is forbidden to root, so the script gives that up.
  const cause = await runScript(`
    await import('serialport');
    if (process.getuid() === 0) process.setuid(65534);
    const source = createSerialSource({ path: ${JSON.stringify(path)}, baud: 9600, setUpReceiver: false });
    source.start({ onFrames() {}, onStatus({ state, cause }) {
      if (state !== 'opening') { console.log(cause); source.stop(); }
    } });`);
  expect(cause).toBe('forbidden');
});

test('an ordinary file is refused, and nothing is written to it', async (context) => {
  const path = join(scratchFolder(), 'log.nmea');
  writeFileSync(path, 'precious');
  await watchedSource(context, { path }).reaches({ state: 'failed', cause: 'other' });
  expect(readFileSync(path, 'utf8')).toBe('precious');
});

test('stopping at once leaves the port free', async (context) => {
  const line = await serialLine(context);
  await watchedSource(context, { path: line.path, baud: null }).stop();
  const next = listening(context, line.path);
  await next.reaches({ state: 'open' });
  expect(next.statuses.map(({ state }) => state)).toEqual(['opening', 'open']);
});

test('serialport is not loaded until a port is opened', async () => {
  const loaded = await runScript(`
    import './src/main/input/receiver/ports.ts';
    import { createRequire } from 'node:module';
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('serialport'));
    createSerialSource({ path: 'unused', baud: null, setUpReceiver: false });
    const before = isLoaded();
    await import('serialport');
    console.log(before, isLoaded());`);
  expect(loaded).toBe('false true');
});

test.each([
  ['linux', 'Error: Permission denied, cannot open PORT', 'forbidden', 'dialout'],
  ['linux', 'Error: Device or resource busy, cannot open PORT', 'busy', 'gpsd'],
  ['darwin', 'Error: Resource busy, cannot open PORT', 'busy', 'screen'],
  ['darwin', 'Error: No such file or directory, cannot open PORT', 'missing', 'USB'],
  ['win32', 'Opening PORT: Access denied', 'busy', 'u-center'],
  ['win32', 'Opening PORT: File not found', 'missing', 'COM'],
  ['win32', 'Opening PORT: Unknown error code 31', 'other', 'code 31'],
])('on %s, "%s" is %s, and both languages mention %s', (platform, words, cause, hint) => {
  const hinted = expect.stringContaining(hint);
  expect(openingFailure('PORT', new Error(words), platform)).toMatchObject({
    cause,
    problem: { ja: hinted, en: hinted },
  });
});
