import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Uploads } from '../../../src/main/base/uploads.ts';
import { Stations } from '../../../src/main/data/stations/stations.ts';
import { scratchFolder } from '../../support/scratch.ts';

const PLAIN = '0110100,43.06,141.33\n1720400,37.39,136.9\n';
const POSITIONS = new Map([
  ['0110100', { lat: 43.06, lon: 141.33 }],
  ['1720400', { lat: 37.39, lon: 136.9 }],
]);

function open(dataDir = scratchFolder()) {
  const [uploads, onChange] = [new Uploads(), vi.fn()];
  onTestFinished(() => uploads.close());
  const stations = new Stations({ dataDir, uploads, onChange });
  const take = async (file) =>
    stations.handlers.importStations({ upload: await uploads.append(null, Buffer.from(file)) });
  return { stations, take, dataDir, onChange };
}

test.for([
  ['plain', PLAIN],
  ['with a line break in a cell', PLAIN.replace('\n', ',"Sapporo\nChuo"\n')],
  ['without leading zeros', PLAIN.slice(1)],
  [
    'with a title, a header, quotes and empty rows',
    '\ufeffList\r\nCode,Lat,Lon\r\n"110,100",43.06,141.33\r\n,,\r\n="1720400",37.39,136.9',
  ],
  ['with semicolons and decimal commas', PLAIN.replaceAll(',', ';').replaceAll('.', ',')],
  ['as Unicode text', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
  [
    'in Shift_JIS, with its columns in another order',
    Buffer.from(
      '\x8c\x6f\x93\x78,\x88\xdc\x93\x78,\x83\x52\x81\x5b\x83\x68\n141.33,43.06,110100\n136.9,37.39,1720400',
      'latin1',
    ),
  ],
])('a file is read %s', async ([, file]) => {
  const { stations, take } = open();
  expect(await take(file)).toEqual({ stations: 2 });
  expect(stations.positions).toEqual(POSITIONS);
});

test('faulty rows are named with their cause, and the old stations stay', async () => {
  const { stations, take } = open();
  await take(PLAIN);
  const { problems } = await take('0110100,43,141\n\n12,43,141\n0110200,141,43\n0110300,43\n0110100,44,141');
  expect(problems.map(({ en }) => en)).toEqual([
    'Row 3: "12" is not a station code of 7 characters.',
    'Row 4: The latitude "141" is not in decimal degrees from 20 to 50.',
    'Row 5: The longitude "" is not in decimal degrees from 120 to 155.',
    'Row 6: 0110100 came earlier, with another position.',
  ]);
  expect(stations.positions).toEqual(POSITIONS);
});

test.for([
  ['no stations', ''],
  ['Excel workbook', 'PK\x03\x04\x14\x00'],
  ['larger than 2 MB', PLAIN.repeat(60_000)],
  ['And 20 more', '1,2,3\n'.repeat(30)],
])('a useless file is refused with "%s"', async ([words, file]) => {
  expect((await open().take(file)).problems.at(-1).en).toContain(words);
});

test('stations outlive a restart, until they are removed', async () => {
  const { stations, take, dataDir, onChange } = open();
  await take(PLAIN);
  expect(open(dataDir).stations.positions).toEqual(POSITIONS);
  await stations.handlers.removeStations();
  expect(onChange).toHaveBeenCalledTimes(2);
  expect(open(dataDir).stations).toMatchObject({ positions: new Map(), fault: null });
});

test('a damaged store is a fault until the next import, and is kept', async () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'stations.json'), '{"0110100":');
  const { stations, take } = open(dataDir);
  expect(stations.fault.text.en).toContain('only the built-in ones are used');
  await take(PLAIN);
  expect(stations.fault).toBeNull();
  expect(readFileSync(join(dataDir, 'stations.json.damaged'), 'utf8')).toBe('{"0110100":');
});
