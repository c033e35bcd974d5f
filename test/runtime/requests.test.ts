import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openMonitor } from '../../src/main/monitor.ts';
import { scratchFolder } from '../support/scratch.ts';

function open(options) {
  const monitor = openMonitor({ dataDir: scratchFolder(), ...options });
  onTestFinished(() => monitor.close());
  const ask = (method, argument = null) => monitor.request(method, argument, { local: true });
  return { monitor, ask, state: async () => (await ask('getState')).value };
}

test.each([
  ['constructor', null, 'no such request', 'リクエストはありません'],
  [{}, null, 'no such request', 'リクエストはありません'],
  ['changeSettings', { popupSeconds: 0 }, 'popupSeconds', 'popupSeconds: 5 以上にしてください'],
  ['changeSettings', { colour: 'red' }, 'colour', 'colour という項目はありません'],
  ['dismissPopup', 7, 'expected object', 'オブジェクトを指定してください'],
  ['playUpload', { upload: '../../settings.json', name: '' }, 'UUID', 'upload: 形式が正しくありません'],
  ['controlPlayback', {}, 'Nothing is playing', '再生中ではありません'],
])('the request %j with %j is refused with the cause', async (method, argument, cause, inJapanese) => {
  const errorJa = expect.stringContaining(inJapanese);
  expect(await open().ask(method, argument)).toEqual({ ok: false, error: expect.stringContaining(cause), errorJa });
});

test('a change of settings reaches the screens as a patch, and outlives the run; a flag does not', async () => {
  const dataDir = scratchFolder();
  const first = open({ dataDir, language: 'ja' });
  await first.state();
  const patches = [];
  first.monitor.subscribe((patch) => patches.push(patch));
  await first.ask('changeSettings', { theme: 'light' });
  expect(patches.at(-1).settings).toMatchObject({ theme: 'light', language: 'ja' });
  expect(patches.at(-1)).not.toHaveProperty('alerts');
  await first.monitor.close();
  expect((await open({ dataDir }).state()).settings).toMatchObject({ theme: 'light', language: 'system' });
});

test.each([
  ['with a byte-order mark', (text) => `\uFEFF${text}`],
  ['as UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('settings saved %s read as usual', async (_, save) => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'settings.json'), save('{\r\n"theme": "light"}\r\n'));
  expect(await open({ dataDir }).state()).toMatchObject({ settings: { theme: 'light' }, faults: [] });
});

test.each([
  ['{"theme": "light", "popupSeconds": "long", "later": 1}', 'light', 'popupSeconds'],
  ['{"theme": "li', 'system', 'JSON'],
])('the damaged settings %s cost only what is damaged, are reported and are kept', async (text, theme, cause) => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'settings.json'), text);
  const { settings, faults } = await open({ dataDir }).state();
  expect(settings).toMatchObject({ theme, popupSeconds: 30 });
  expect(faults[0].text.en).toContain(cause);
  expect(readFileSync(join(dataDir, 'settings.json.damaged'), 'utf8')).toBe(text);
});

test('a data folder that cannot be made is a fault on the screen, not a failure to start', async () => {
  const blocker = join(scratchFolder(), 'file');
  writeFileSync(blocker, '');
  const { faults } = await open({ dataDir: join(blocker, 'data') }).state();
  expect(faults.map(({ id }) => id)).toContain('history');
  expect(existsSync(join(blocker, 'data'))).toBe(false);
});

test("a site's name in settings saved as Shift_JIS reads as it was typed", async () => {
  const dataDir = scratchFolder();
  const [before, after] = ['{"sites": [{"name": "', '", "position": null, "corrections": {}}]}'].map((text) =>
    Buffer.from(text),
  );
  writeFileSync(join(dataDir, 'settings.json'), Buffer.concat([before, Buffer.from('8a9890ce', 'hex'), after]));
  expect((await open({ dataDir }).state()).settings.sites[0].name).toBe('釜石');
});
