import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { boundarySetStore } from '../../src/main/data/boundaries/set-files.ts';
import { SettingsFile } from '../../src/main/data/settings/settings-file.ts';
import { Stations } from '../../src/main/data/stations/stations.ts';
import { SenderFile } from '../../src/main/exercises/telegram-sender/sender-file.ts';
import { checkStore } from '../../src/main/exercises/test-day/check-file.ts';
import { OutputsFile } from '../../src/main/outputs/outputs-file.ts';
import { ReceptionRecord } from '../../src/main/runtime/health/reception-record.ts';
import { square } from '../data/boundaries/support.ts';
import { CONTACT } from '../fuzz/samples.ts';
import { T0 } from '../support/engine-desk.ts';
import { scratchFolder } from '../support/scratch.ts';

function folderWith(name, content) {
  const dataDir = scratchFolder();
  mkdirSync(dirname(join(dataDir, name)), { recursive: true });
  writeFileSync(join(dataDir, name), content);
  return dataDir;
}

const SAVINGS = {
  'with a byte-order mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`,
  'as UTF-16 LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'as UTF-16 BE': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'as UTF-16 without a mark': (text) => iconv.encode(text, 'utf-16le'),
  'as Shift_JIS': (text) => iconv.encode(text, 'shift_jis'),
  'with a comment and a trailing comma': (text) => `// 控え\n${text.replace(/\n.$/, ',$&')}`,
};

const CHECK = {
  id: 'a',
  plan: { shipped: 'dcr-drill' },
  source: 'log',
  logName: '釜石.log',
  badLines: 0,
  openedAt: T0,
  start: null,
  since: 0,
  until: null,
  finished: false,
  verdicts: [],
  accepted: [],
  heard: [],
};
const SITE = { name: '釜石', position: null, corrections: {} };
const LAMP = { ...CONTACT, name: '回転灯' };
const NEW_YEAR = Date.UTC(2024, 0, 1);

/** What the file holds, how to read a part of it back, and that part. */
const FILES = {
  'settings.json': [{ sites: [SITE] }, (dataDir) => new SettingsFile(dataDir).values.sites, [SITE]],
  'outputs.json': [{ format: 1, contacts: [LAMP] }, (dataDir) => new OutputsFile(dataDir).values.contacts[0], LAMP],
  'test-day.json': [{ format: 1, ...CHECK }, (dataDir) => checkStore(dataDir, (stored) => stored).load(), CHECK],
  'reception.json': [
    [{ from: NEW_YEAR, watched: 60, received: 59 }],
    (dataDir) => new ReceptionRecord(dataDir, () => {}).lastDay(NEW_YEAR).at(-1).received,
    59,
  ],
  'stations.json': [
    { '0110100': { lat: 43, lon: 141 } },
    (dataDir) => new Stations({ dataDir }).positions.get('0110100'),
    { lat: 43, lon: 141 },
  ],
  'telegram-sender.json': [
    { format: 1, settings: { role: 'client' } },
    (dataDir) => new SenderFile(dataDir).values.role,
    'client',
  ],
  'boundaries/municipality.json': [
    { format: 1, areas: { 'municipality:39201': square(133.3, 33.3) } },
    (dataDir) => [...boundarySetStore(dataDir, 'municipality').read().keys()],
    ['municipality:39201'],
  ],
};

describe.each(Object.keys(FILES))('%s', (name) => {
  const [content, read, expected] = FILES[name];
  test.each(Object.keys(SAVINGS))('saved %s reads as usual', async (saving) => {
    expect(await read(folderWith(name, SAVINGS[saving](JSON.stringify(content, null, 2))))).toEqual(expected);
  });
});

test.each([
  ['{"format": 1,\r\n "broker": {"password": SECRET}}', 'not JSON at line 2, column 25'],
  ['', 'empty'],
])('the fault for the outputs %j says where the mistake is, and quotes none of it', (text, cause) => {
  const { fault } = new OutputsFile(folderWith('outputs.json', text));
  expect(fault.text.en).toContain(cause);
  expect(JSON.stringify(fault)).not.toContain('SECRET');
});
