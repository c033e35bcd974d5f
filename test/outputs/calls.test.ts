import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IS_WINDOWS } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bench, hookServer } from './support.ts';

const node = (code, ...args) => ({ type: 'program', file: process.execPath, args: ['-e', code, ...args] });

test('a webhook gets the documented JSON on firing and release, and a test is marked as no real alert', async () => {
  const hooks = await hookServer();
  const { save, tell, ask } = bench();
  save(0, hooks.at('/ok'), { name: 'Doors', onCancel: 'release', tellsRelease: true });
  tell('new', { id: 'live/example' });
  await expect.poll(() => hooks.calls.length).toBe(1);
  tell('cancel', { id: 'live/example', status: 'cancelled' });
  await expect.poll(() => hooks.calls.length).toBe(2);
  ask('testContact', { slot: 0 });
  await expect.poll(() => hooks.calls.length).toBe(3);
  const manual = readFileSync(new URL('../../docs/reference/outputs.md', import.meta.url), 'utf8');
  const example = JSON.parse(manual.match(/```json\n(.*?)```/s)[1]);
  const common = { format: 1, at: expect.stringMatching(/^\d{4}-.*Z$/), contact: 'Doors' };
  expect(hooks.bodies('/ok')).toEqual([
    { ...example, ...common },
    { ...common, event: 'release', drill: false, reason: 'cancelled' },
    { ...common, event: 'test', drill: true },
  ]);
});

test('retries are bounded, no redirect is followed, and a dead webhook is a fault that hides its token', async () => {
  const hooks = await hookServer();
  const { save, tell, log, faults, outputs, ask } = bench();
  for (const [slot, status] of [503, 307, 404].entries()) save(slot, hooks.at(`/${status}?SECRET`));
  tell('new');
  await expect.poll(() => log.filter((text) => text.endsWith('not delivered')).length).toBe(3);
  expect(hooks.calls.map(({ path }) => path.slice(1, 4)).sort()).toEqual(['307', '404', '503', '503', '503']);
  expect(faults()).toContain('Contact 1 "c0": answered HTTP 503');
  expect(JSON.stringify([log, outputs.view(), outputs.findings(), ask('readContact', { slot: 0 })])).not.toContain(
    'SECRET',
  );
});

test('a webhook that never answers times out', async () => {
  const hooks = await hookServer();
  const { save, tell, faults } = bench({ limits: { webhookMs: 100, retryPausesMs: [] } });
  save(0, hooks.at('/hang'));
  tell('new');
  await expect.poll(faults).toContain('no answer in time');
});

test('a cancellation that releases withdraws a call not yet delivered', async () => {
  const hooks = await hookServer();
  const { save, tell, log } = bench();
  save(0, hooks.at('/ok'), { onCancel: 'release' });
  tell('new');
  tell('cancel', { status: 'cancelled' });
  await expect.poll(() => log.join()).toContain('withdrew');
  expect(hooks.calls).toEqual([]);
});

test('a program gets the alert on standard input and its arguments untouched by a shell', async () => {
  const file = join(scratchFolder(), '$HOME; b');
  const { save, tell, log } = bench();
  save(0, node('fs.writeFileSync(process.argv[1], fs.readFileSync(0))', file), { firesFor: 'both' });
  tell('new', { drill: true });
  await expect.poll(() => log.at(-1)).toContain(': delivered');
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ event: 'fire', drill: true, alert: { kind: 'eew' } });
});

test('programs that fail, are missing or hang are faults, and a flood of calls is bounded', async () => {
  const { save, tell, faults, log } = bench({ limits: { programMs: 200, atOnce: 1, waiting: 1 } });
  save(0, node('setInterval(() => {}, 1000)'));
  for (const id of 'abcde') tell('new', { id });
  expect(faults()).toContain('cannot keep up');
  await expect.poll(() => log.filter((text) => text.endsWith('not delivered')).length).toBe(2);
  expect(faults()).toContain('did not finish in time');
  const other = bench();
  other.save(0, node('process.exit(3)'));
  other.save(1, { type: 'program', file: join(scratchFolder(), 'absent'), args: [] });
  other.tell('new');
  await expect.poll(other.faults).toMatch(/ended with 3\n.*ENOENT/);
});

test('only the machine itself can set up, read, change, remove or test a program', async () => {
  const hooks = await hookServer();
  const { save, ask, outputs } = bench();
  save(0, node('"SECRET"'));
  for (const attempt of [
    () => save(1, node('0'), {}, false),
    () => save(0, hooks.at('/ok'), {}, false),
    () => ask('saveContact', { slot: 0, contact: null }, false),
    () => ask('readContact', { slot: 0 }, false),
    () => ask('testContact', { slot: 0 }, false),
  ])
    expect(attempt).toThrow("only on the monitor's own machine");
  expect(JSON.stringify(outputs.view())).not.toContain('SECRET');
});

test('the file is private, keeps an address through an edit, and loses only a damaged contact', async () => {
  const hooks = await hookServer();
  const { save, dataDir } = bench();
  save(0, hooks.at('/ok'));
  save(0, { type: 'webhook', url: null }, { name: 'renamed' });
  save(1, hooks.at('/other'), { holdSeconds: 77 });
  const file = join(dataDir, 'outputs.json');
  if (!IS_WINDOWS) expect(statSync(file).mode & 0o777).toBe(0o600);
  writeFileSync(file, readFileSync(file, 'utf8').replace('"holdSeconds": 77', '"holdSeconds": -1'));
  const again = bench({ dataDir });
  expect(again.faults()).toContain('contacts.1.holdSeconds');
  expect(existsSync(`${file}.damaged`)).toBe(true);
  again.tell('new');
  await expect.poll(() => hooks.bodies('/ok')).toMatchObject([{ contact: 'renamed' }]);
  writeFileSync(file, '{"password": SECRET}');
  expect(bench({ dataDir }).faults()).toMatch(/^(?!.*SECRET).*cannot be read/);
});
