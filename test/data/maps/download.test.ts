import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { mapServer, placeRows, STREET_TILE } from '../../support/map-server.ts';
import { EXTENT, KOCHI, openMaps } from './support.ts';

const isStreet = (path) => path.startsWith('/xyz/');

/** For the tests of tiles and places, which need not wait for the boundaries. */
async function withoutBoundaries(context, intercept) {
  const server = await mapServer(context, placeRows(context, 39201), intercept);
  const monitor = openMaps({ server });
  vi.spyOn(monitor.boundaries, 'downloadMissing').mockResolvedValue();
  return { ...monitor, server };
}

test('one download saves everything, as estimated, and one file takes it to another monitor', async (context) => {
  const rows = placeRows(context, 39201);
  const server = await mapServer(context, rows);
  const { maps, boundaries, revisions, dataDir, download, tile } = openMaps({ server });
  const estimate = await maps.handlers.estimateMaps(EXTENT);
  expect(server.asked).toEqual([]);

  expect(await download()).toEqual([]);
  expect(server.asked.filter((path) => path.endsWith('.png'))).toHaveLength(estimate.tiles);
  expect(maps.view()).toMatchObject({ layers: ['streets', 'tsunami', 'flood'], places: { count: rows.length - 1 } });
  expect(Object.keys(boundaries.view().exact)).toEqual(expect.arrayContaining(['municipality', 'epicentre']));
  expect(revisions.size, 'each revision makes the screens rebuild their maps').toBe(1);
  expect(await maps.handlers.estimateMaps(EXTENT)).toMatchObject({ tiles: 0, bytes: 0 });
  expect(tile('streets', 17)).toEqual({ base64: STREET_TILE.toString('base64'), levelsUp: 2 });
  // A layer that came back blank all over must not be shown as a map with no danger on it.
  expect(['tsunami', 'surge'].map((layer) => maps.saved.covers(layer, KOCHI))).toEqual([true, false]);

  // MBTiles counts rows from the south: 2048 - 1 - 821.
  const file = new Database(join(dataDir, 'maps', 'streets.mbtiles'), { readonly: true });
  expect(file.prepare('SELECT tile_column, tile_row FROM tiles WHERE zoom_level = 11').raw().all()).toContainEqual([
    1783, 1226,
  ]);
  file.close();

  const { id } = await maps.handlers.beginMapExport();
  const pieces = [];
  for (let offset = 0; offset !== null; ) {
    const { base64, next } = await maps.handlers.readMapExport({ id, offset });
    pieces.push(Buffer.from(base64, 'base64'));
    offset = next;
  }
  const offline = openMaps();
  await offline.take(Buffer.concat(pieces));
  expect(offline.maps.view()).toMatchObject({ layers: maps.view().layers, places: { count: rows.length - 1 } });
  expect(offline.boundaries.view().exact).toEqual(boundaries.view().exact);
  expect(offline.tile('flood')).toEqual(tile('flood'));
});

test.for([
  ['an error', (response) => response.writeHead(503).end(), /503/],
  ['a web page', (response) => response.end('<html>Sign in</html>'), /not a picture/],
  ['404 for every tile', (response) => response.writeHead(404).end(), /address may have changed/],
  ['a dropped connection', (response) => response.destroy(), /./],
])('streets answered with %s fail by name, and the next try fetches only them', async ([, answer, cause], context) => {
  let isBroken = true;
  const { maps, server, download } = await withoutBoundaries(context, (path, response) => {
    if (isBroken && isStreet(path)) answer(response);
    return isBroken && isStreet(path);
  });
  const [failure, ...others] = await download();
  expect([failure, others]).toEqual([expect.stringMatching(/^Streets \(\d+ tiles\): /), []]);
  expect(failure).toMatch(cause);
  expect(maps.view().layers).toEqual(['tsunami', 'flood']);

  [isBroken, server.asked.length] = [false, 0];
  expect(await download()).toEqual([]);
  expect(server.asked.filter((path) => !isStreet(path))).toEqual([]);
  expect(maps.view().layers).toEqual(['streets', 'tsunami', 'flood']);
});

test('a download asks for a few tiles at a time, stops when told, and resumes', async (context) => {
  let answers = 5;
  const { maps, server, start, settled, download } = await withoutBoundaries(
    context,
    (path) => isStreet(path) && answers-- <= 0,
  );
  start();
  await expect.poll(() => server.asked.filter(isStreet).length).toBe(5 + 4);
  expect(maps.view().download.step).toBe('tiles');
  expect(() => maps.handlers.removeMaps()).toThrow('has not finished');
  maps.handlers.cancelMapDownload();
  await settled();
  expect([maps.view().failures, server.asked.filter(isStreet).length]).toEqual([[], 9]);

  const arrived = server.asked.filter(isStreet).slice(0, 5);
  [answers, server.asked.length] = [Infinity, 0];
  expect(await download()).toEqual([]);
  expect(server.asked.filter((path) => arrived.includes(path))).toEqual([]);
});

test.for([
  ['a web page', (response) => response.end('<html>Maintenance</html>')],
  [
    'cut off',
    (response, list) => response.writeHead(200, { 'content-length': 99_999 }).write(list, () => response.destroy()),
  ],
])('a list of places that is %s leaves the old list', async ([, answer], context) => {
  const rows = placeRows(context, 39201);
  const { maps, take, download } = await withoutBoundaries(context, (path, response) => {
    if (path.endsWith('.csv')) answer(response, rows.slice(0, 9).join('\n'));
    return path.endsWith('.csv');
  });
  await take(rows.join('\n'));
  expect(await download()).toEqual([expect.stringMatching(/^Evacuation places: /)]);
  expect(maps.view().places.count).toBe(rows.length - 1);
});

test('with no network, each step says so', async (context) => {
  const server = await mapServer(context, []);
  server.close();
  const failures = await openMaps({ server }).download();
  expect(failures.slice(0, 3).map((text) => text.split(/[:(]/)[0].trim())).toEqual([
    'Boundaries',
    'Evacuation places',
    'Streets',
  ]);
});
