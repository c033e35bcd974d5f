import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Uploads } from '../../../src/main/base/uploads.ts';
import { BUILT_IN_BOUNDARIES } from '../../../src/main/core/geo/places/boundaries.ts';
import { BoundaryManager } from '../../../src/main/data/boundaries/boundary-manager.ts';
import { PINNED_FILES } from '../../../src/main/data/boundaries/pinned-files.ts';
import { BOUNDARY_LIMIT_MB } from '../../../src/shared/boundary-api.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { feature, fileOf, mirror } from './support.ts';

const town = (code) => fileOf(feature({ regioncode: `${code}00` }));

function open({ dataDir = scratchFolder(), source } = {}) {
  const [uploads, views] = [new Uploads(), []];
  const store = new BoundaryManager({ dataDir, uploads, source, onChange: () => views.push(store.view()) });
  onTestFinished(() => store.close().then(() => uploads.close()));
  const take = async (text) =>
    store.handlers.importBoundaries({ upload: await uploads.append(null, Buffer.from(text)) });
  const settled = () => expect.poll(() => store.view().download.receivedBytes).toBe(null);
  return { store, dataDir, views, take, settled };
}

test('imports add up, come back after a restart, and go when removed', async () => {
  const first = open();
  const withStranger = fileOf(...['1720401', '1720402', '9999900'].map((regioncode) => feature({ regioncode })));
  expect(await first.take(withStranger)).toEqual({ set: 'municipality', areas: 1, unrecognised: 1 });
  await first.take(town(17205));
  expect(new Set(first.views.map(({ revision }) => revision)).size).toBe(2);

  const { store, dataDir } = open({ dataDir: first.dataDir });
  expect(store.boundaries).toBe(BUILT_IN_BOUNDARIES);
  await expect.poll(() => store.view().exact).toEqual({ municipality: 2 });
  expect(store.boundaries).toEqual(first.store.boundaries);
  expect(store.boundaries.size).toBe(BUILT_IN_BOUNDARIES.size + 2);
  expect(store.atlas().outlines.features.map(({ properties }) => properties.id)).toContain('municipality:17205');

  await store.handlers.removeBoundaries();
  expect(store.boundaries).toBe(BUILT_IN_BOUNDARIES);
  expect(readdirSync(join(dataDir, 'boundaries'))).toEqual([]);
});

test('a wrong file, a huge one and one that cannot be saved change nothing', async () => {
  const { store, dataDir, take } = open();
  await take(town(17204));
  const { boundaries } = store;
  expect((await take('[]')).problem.ja).toContain('GeoJSON');
  expect((await take(town(17205).padEnd(BOUNDARY_LIMIT_MB * 2 ** 20 + 1))).problem.en).toContain('larger than');
  const stored = join(dataDir, 'boundaries', 'municipality.json');
  rmSync(stored);
  mkdirSync(stored);
  expect((await take(town(17205))).problem.en).toContain('cannot be saved');
  expect(store.boundaries).toBe(boundaries);
});

test.for(['{"format":1,"are', '{"format":2}', '{"format":1,"areas":{"prefecture:1":{"type":"Point"}}}'])(
  'a damaged stored file is a fault, and costs only its own set: %s',
  async (damage) => {
    const first = open();
    await first.take(town(17204));
    writeFileSync(join(first.dataDir, 'boundaries', 'prefecture.json'), damage);
    const { store, take } = open({ dataDir: first.dataDir });
    await expect.poll(() => store.boundaries.has('municipality:17204')).toBe(true);
    expect(store.fault.text.en).toContain('prefecture.json');
    expect(store.boundaries.get('prefecture:1')).toBe(BUILT_IN_BOUNDARIES.get('prefecture:1'));
    await take(fileOf(feature({ code: '17', name: '石川県' })));
    expect(store.fault).toBe(null);
  },
);

test('a download fetches each pinned file once, and tells its progress', async (context) => {
  const { address, requests } = await mirror(context);
  const { store, views, settled } = open({ source: { address } });
  store.handlers.downloadBoundaries();
  store.handlers.downloadBoundaries();
  await settled();
  expect(requests).toEqual(PINNED_FILES.map(({ name }) => `/${name}`));
  const { exact, download } = store.view();
  expect(exact).toEqual({ municipality: 1884, prefecture: 47, eew: 56, weather: 188, tsunami: 66, marine: 48 });
  expect(download.failure).toBe(null);
  expect(new Set(views.map((view) => view.download.receivedBytes)).size).toBeGreaterThan(20);
});

test.for([
  ['an altered file', (response, bytes) => response.end(Buffer.from(bytes).fill(' ', 0, 1)), /SHA-256/],
  ['an endless file', (response, bytes) => response.write(Buffer.concat([bytes, bytes])), /SHA-256/],
  ['a missing file', (response) => response.writeHead(404).end(), /HTTP 404/],
  ['a redirect', (response) => response.writeHead(302, { location: '/moved' }).end(), /HTTP 302/],
  ['a broken connection', (response) => response.write('{', () => response.destroy()), /connection failed/],
])('after %s the download says why, and keeps nothing', async ([, misbehave, cause], context) => {
  const { address } = await mirror(context, (response, bytes, url) =>
    url.includes('1saibun') ? misbehave(response, bytes) : response.end(bytes),
  );
  const { store, dataDir, settled } = open({ source: { address } });
  store.handlers.downloadBoundaries();
  await settled();
  expect(store.view().download.failure.en).toMatch(cause);
  expect(store.boundaries).toBe(BUILT_IN_BOUNDARIES);
  expect(readdirSync(dataDir)).toEqual([]);
});

test('a server that falls silent is given up, and a cancelled download is no failure', async (context) => {
  const { address } = await mirror(context, (response) => response.write('{'));
  const [impatient, cancelled] = [open({ source: { address, silenceMs: 50 } }), open({ source: { address } })];
  for (const { store } of [impatient, cancelled]) store.handlers.downloadBoundaries();
  await impatient.settled();
  expect(impatient.store.view().download.failure.en).toContain('took too long');
  cancelled.store.handlers.cancelBoundaryDownload();
  await cancelled.settled();
  expect(cancelled.store.view().download.failure).toBe(null);
});
