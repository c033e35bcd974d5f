// A stand-in on this machine for the hosts of the boundaries, the tiles and the list of evacuation places.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { crc32, deflateSync, gunzipSync } from 'node:zlib';
import { EPICENTRE_FILE } from '../../src/main/data/boundaries/pinned-files.ts';
import { sharedFile } from './requirements.ts';

/** A PNG of 256 by 256 pixels. `colourAt` gives red, green, blue and opacity. */
function png(colourAt) {
  const chunk = (type, data) => {
    const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    framed.writeUInt32BE(data.length);
    framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
    return framed;
  };
  const range = Array.from({ length: 256 }, (_, index) => index);
  const rows = range.flatMap((y) => [0, ...range.flatMap((x) => colourAt(x, y))]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.from([0, 0, 1, 0, 0, 0, 1, 0, 8, 6, 0, 0, 0])),
    chunk('IDAT', deflateSync(Buffer.from(rows))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const STREET_TILE = png((x, y) => (x % 64 < 4 || y % 64 < 4 ? [190, 190, 190, 255] : [248, 248, 244, 255]));
export const HAZARD_TILE = png((x, y) => (x < 128 && y < 160 ? [255, 183, 183, 255] : [0, 0, 0, 0]));

/** The headings and rows of GSI's real list whose ID starts with one of these municipalities. */
export function placeRows(context, ...municipalities) {
  const list = gunzipSync(readFileSync(sharedFile(context, 'samples/places/evacuation-places.csv.gz')));
  const ids = new RegExp(`^\\d+,E(${municipalities.join('|')})`);
  return list
    .toString()
    .split(/\r?\n/)
    .filter((row, index) => index === 0 || ids.test(row));
}

/** Streets, tsunami zones and flood zones are everywhere. `intercept` may answer a request first, and return true. */
export async function mapServer(context, places, intercept = () => false) {
  const boundary = (name) =>
    readFileSync(
      sharedFile(context, `samples/boundaries/${name === EPICENTRE_FILE.name ? 'epicentre-regions.geojson' : name}`),
    );
  boundary(EPICENTRE_FILE.name);
  const asked = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url);
    asked.push(path);
    if (intercept(path, response)) return;
    if (path.endsWith('.geojson')) response.end(boundary(path.slice(1)));
    else if (path.endsWith('_2.csv')) response.end(places.join('\r\n'));
    else if (path.startsWith('/xyz/pale/')) response.end(STREET_TILE);
    else if (/_(tsunami|flood)_/.test(path)) response.end(HAZARD_TILE);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  context.onTestFinished(close);
  const address = `http://127.0.0.1:${server.address().port}`;
  return { address, asked, close, env: { QZSS_MAPS_URL: address, QZSS_BOUNDARIES_URL: address } };
}
