import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SettingsFile } from '../../src/main/data/settings/settings-file.ts';
import { SenderFile } from '../../src/main/exercises/telegram-sender/sender-file.ts';
import { OutputsFile } from '../../src/main/outputs/outputs-file.ts';
import { CONTACT } from '../fuzz/samples.ts';
import { openIdle } from '../runtime/support.ts';
import { scratchFolder } from '../support/scratch.ts';

const SOURCE = { type: 'serial', path: 'COM3', baud: null };
const site = (name) => ({ name, position: { lat: 39, lon: 141 }, corrections: {} });
const line = (port) => ({ role: 'connect', host: '127.0.0.1', port, echo: 'frame', healthSeconds: 30 });

function folderWith(name, content, dataDir = scratchFolder()) {
  const file = join(dataDir, name);
  const write = (value) => writeFileSync(file, typeof value === 'string' ? value : JSON.stringify(value));
  if (content) write(content);
  const copies = (kind) =>
    readdirSync(dataDir)
      .filter((each) => each.startsWith(`${name}.${kind}`))
      .map((each) => readFileSync(join(dataDir, each), 'utf8'));
  return { dataDir, write, copies, text: () => readFileSync(file, 'utf8') };
}

const faultText = ({ faults }) => faults.map(({ text }) => text.en).join('\n');

test('an edit made while running survives later saves, with its comments', () => {
  const { dataDir, write, text, copies } = folderWith('settings.json', { theme: 'dark' });
  const settings = new SettingsFile(dataDir);
  write(`{\n  // 屋上\n  "sources": [${JSON.stringify(SOURCE)}],\n  "theme": "dark",\n}`);
  settings.change({ theme: 'light' });
  settings.change({ popupSeconds: 9 });
  expect(new SettingsFile(dataDir).values).toMatchObject({ sources: [SOURCE], theme: 'light', popupSeconds: 9 });
  expect([text().includes('// 屋上'), copies('edited'), settings.faults]).toEqual([true, [], []]);
});

test('a change to the very setting that was edited keeps a copy and says so, even after other saves', () => {
  const { dataDir, write, copies } = folderWith('settings.json');
  const settings = new SettingsFile(dataDir);
  write({ sites: [site('by hand')] });
  settings.change({ theme: 'light' });
  settings.change({ sites: [site('on screen')] });
  expect(new SettingsFile(dataDir).values.sites).toEqual([site('on screen')]);
  expect(copies('edited')).toEqual([expect.stringContaining('by hand')]);
  expect(faultText(settings)).toContain('settings.json.edited-');
});

test('an unfinished edit is left alone, and the change is saved once the file can be read', () => {
  const { dataDir, write, text } = folderWith('settings.json', { theme: 'dark' });
  const settings = new SettingsFile(dataDir);
  write('{"sources": [');
  settings.change({ theme: 'light' });
  expect([text(), settings.values.theme]).toEqual(['{"sources": [', 'light']);
  expect(faultText(settings)).toContain('cannot be saved');
  write({ sources: [SOURCE] });
  settings.change({ popupSeconds: 9 });
  expect(new SettingsFile(dataDir).values).toMatchObject({ sources: [SOURCE], theme: 'light' });
  expect(settings.faults).toEqual([]);
});

test('a key that is given twice is still changed', () => {
  const { dataDir } = folderWith('settings.json', '{"theme": "dark", "theme": "dark"}');
  new SettingsFile(dataDir).change({ theme: 'light' });
  expect(new SettingsFile(dataDir).values.theme).toBe('light');
});

test("a contact and a sender's setting that were edited by hand survive the saving of others", () => {
  const { dataDir, write } = folderWith('outputs.json');
  const [outputs, sender] = [new OutputsFile(dataDir), new SenderFile(dataDir)];
  write({ format: 1, contacts: [{ ...CONTACT, name: 'by hand' }] });
  folderWith('telegram-sender.json', { format: 1, settings: { role: 'client' } }, dataDir);
  outputs.setContact(2, CONTACT);
  sender.change({ ...sender.values, format: 'xml' });
  expect(new OutputsFile(dataDir).values.contacts.slice(0, 3)).toMatchObject([{ name: 'by hand' }, null, CONTACT]);
  expect(new SenderFile(dataDir).values).toMatchObject({ role: 'client', format: 'xml' });
});

test('a file that is saved whole is copied first if it was edited', async () => {
  const { dataDir, write, copies } = folderWith('stations.json');
  const { ask, state } = openIdle(dataDir);
  write({ '0110100': { lat: 43, lon: 141 } });
  await ask('removeStations');
  expect(copies('edited')).toEqual([expect.stringContaining('0110100')]);
  expect(faultText(await state())).toContain('stations.json.edited-');
});

test.each([
  ['Sources', '"Sources" (did you mean "sources"?)'],
  ['popup_second', '"popup_second" (did you mean "popupSeconds"?)'],
  ['ｓｉｔｅｓ', '(did you mean "sites"?)'],
  ['wallpaper', '"wallpaper". '],
])('the unknown key %s is a fault that names it, and outlives a save', async (key, named) => {
  const { dataDir, text } = folderWith('settings.json', { [key]: [SOURCE], _comment: 'no mistake' });
  const { ask, state } = openIdle(dataDir);
  await ask('changeSettings', { theme: 'light' });
  expect(faultText(await state())).toContain(named);
  expect(faultText(await state())).not.toContain('_comment');
  expect(JSON.parse(text())[key]).toEqual([SOURCE]);
});

test('a misspelt key of the outputs is named too', () => {
  const { dataDir } = folderWith('outputs.json', { format: 1, contact: [CONTACT] });
  expect(faultText(new OutputsFile(dataDir))).toContain('did you mean "contacts"?');
});

test.each([
  ['sites', [site('a'), { ...site('b'), position: { lat: 141, lon: 39 } }, site('c')], 'sites.1.position.lat'],
  ['sources', [SOURCE, { type: 'usb' }, { ...SOURCE, path: 'COM4' }], 'sources.1.type'],
  ['telegramLines', [line(1), line(1), line(2)], 'telegramLines.1'],
])('one bad entry of %s is named, and costs only itself', (key, list, named) => {
  const { dataDir, text, copies } = folderWith('settings.json', { [key]: list });
  const settings = new SettingsFile(dataDir);
  settings.change({ theme: 'light' });
  expect([settings.values[key], JSON.parse(text())[key]]).toEqual([[list[0], list[2]], list]);
  expect(faultText(settings)).toContain(named);
  settings.change({ [key]: [list[0]] });
  expect([settings.faults, copies('damaged')]).toEqual([[], [JSON.stringify({ [key]: list })]]);
});

test('a contact too many costs only itself', () => {
  const { dataDir } = folderWith('outputs.json', { format: 1, contacts: Array(99).fill(CONTACT) });
  expect(new OutputsFile(dataDir)).toMatchObject({
    values: { contacts: { 0: CONTACT } },
    fault: { id: 'outputs-file' },
  });
});

test('the copy of a damaged file is not lost to later damage, and a restart makes no new copy', () => {
  const { dataDir, write, copies } = folderWith('settings.json');
  for (const text of ['{"first', '{"second', '{"second']) {
    write(text);
    new SettingsFile(dataDir).change({ theme: 'light' });
  }
  expect(copies('damaged').sort()).toEqual(['{"first', '{"second']);
});
