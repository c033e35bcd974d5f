import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { HAZARD_TILE, STREET_TILE } from '../../support/map-server.ts';
import { sharedFile } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { KOCHI, openMaps } from './support.ts';

const HAZARDS = '洪水,崖崩れ、土石流及び地滑り,高潮,地震,津波,大規模な火事,内水氾濫,火山現象';
const LIST = [
  `NO,共通ID,都道府県名及び市町村名,施設・場所名,住所,${HAZARDS},指定避難所との住所同一,緯度,経度,備考`,
  '1,E3920100001201,高知県高知市,丘の上公園,高知県高知市丘1,,,,1,1,,,,,33.56,133.53,',
  '2,E3920100002201,高知県高知市,川辺の学校,高知県高知市川2,1,,,,,,,,1,33.55,133.54,"2階,3階"',
].join('\r\n');
const namesFor = (maps, hazard) => maps.saved.placesNear(KOCHI, 5, hazard).map(({ name }) => name);

function mbtiles(...rows) {
  const database = new Database(':memory:');
  database.exec('CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)');
  for (const row of rows) database.prepare('INSERT INTO tiles VALUES (?, ?, ?, ?)').run(row);
  const bytes = database.serialize();
  database.close();
  return bytes;
}
const OVER_KOCHI = [11, 1783, 1226];

test.each([
  ['as published', `\ufeff${LIST}\r\n`],
  ['in Shift_JIS', iconv.encode(LIST, 'shift_jis')],
  ["as Excel's Unicode text", iconv.encode(LIST.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
  ['with semicolons and decimal commas', LIST.replaceAll(',', ';').replaceAll('.', ',')],
  ['with a title row and empty rows', `避難場所,,\r\n${LIST}\r\n,,,,\r\n`],
  ["in one municipality's layout", LIST.replaceAll(/(都道府県名及び市町村名|高知県高知市),/g, '')],
  ['with codes in place of IDs', LIST.replace('共通ID', '市町村コード').replaceAll(/E(\d{5})\d+/g, '$1')],
])('a list of places %s is read, with its hazards', async (_, file) => {
  const { maps, take } = openMaps();
  expect(await take(file)).toBe('Evacuation places: 2');
  expect(['tsunami', 'flood', 'fire'].map((hazard) => namesFor(maps, hazard))).toEqual([
    ['丘の上公園'],
    ['川辺の学校'],
    [],
  ]);
});

test("another municipality's list is added, and a newer one of the same replaces it", async () => {
  const { maps, take } = openMaps();
  await take(LIST);
  await take(LIST.replaceAll('E39201', 'E39204').replace('丘の上', '隣の'));
  await take(LIST.replace('丘の上', '新しい'));
  expect(namesFor(maps, 'tsunami').sort()).toEqual(['新しい公園', '隣の公園']);
});

test('a PMTiles archive made by other tools is read', async (context) => {
  const { maps, take } = openMaps();
  const archive = readFileSync(sharedFile(context, 'samples/places/toner-z3.pmtiles'));
  await expect(take(archive.subarray(0, archive.length / 2))).rejects.toThrow(/cut short/);
  expect(maps.view().layers).toEqual([]);
  expect(await take(archive)).toBe(`Streets: ${1 + 4 + 16 + 64} tiles`);
  expect(maps.handlers.getTile({ layer: 'streets', z: 3, x: 7, y: 3 })).toMatchObject({ levelsUp: 0 });
});

test.each([
  ['Vector tiles', mbtiles([...OVER_KOCHI, HAZARD_TILE], [0, 0, 0, Buffer.from([0x1f, 0x8b, 8])])],
  ['not on the grid', mbtiles([...OVER_KOCHI, HAZARD_TILE], [1, 5, 0, HAZARD_TILE])],
  ['no tiles', mbtiles()],
  ['cut short', mbtiles([...OVER_KOCHI, HAZARD_TILE]).subarray(0, 5000)],
  ['malformed', mbtiles([...OVER_KOCHI, HAZARD_TILE]).subarray(0, 4096)],
  ['_2.csv', LIST.replace(HAZARDS, 'a,b,c,d,e,f,g,h')],
  ['cut short', LIST.slice(0, -30)],
  ['position in Japan', LIST.replace('緯度,経度', '経度,緯度')],
  ['Excel workbook', 'PK\x03\x04\x14\x00'],
  ['It is not PMTiles', ''],
])('a bad file is refused with "%s", and the old data stays', async (cause, file) => {
  const { maps, take, tile } = openMaps();
  await take(LIST);
  await take(mbtiles([...OVER_KOCHI, STREET_TILE]));
  await expect(take(file)).rejects.toThrow(cause);
  expect([namesFor(maps, 'tsunami'), tile('streets').base64]).toEqual([['丘の上公園'], STREET_TILE.toString('base64')]);
});

test('a damaged store is a fault that costs only itself, until the maps are removed', async () => {
  const dataDir = scratchFolder();
  const first = openMaps({ dataDir });
  await first.take(LIST);
  await first.close();
  writeFileSync(join(dataDir, 'maps', 'streets.mbtiles'), 'x'.repeat(5000));
  const { maps, tile } = openMaps({ dataDir });
  expect(maps.fault.text.en).toContain('streets.mbtiles');
  expect([tile('streets'), namesFor(maps, 'flood')]).toEqual([null, ['川辺の学校']]);
  await maps.handlers.removeMaps();
  expect([maps.fault, maps.view().places]).toEqual([null, null]);
});
