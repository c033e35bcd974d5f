import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { PINNED_FILES } from '../../../src/main/data/boundaries/pinned-files.ts';
import { sharedFile } from '../../support/requirements.ts';

/** The path of the published file whose name has these letters. */
export const sample = (context, part) =>
  sharedFile(context, `samples/boundaries/${PINNED_FILES.find(({ name }) => name.includes(part)).name}`);

/** A local server of the published files. `answer` may send something else. */
export async function mirror(context, answer = (response, bytes) => response.end(bytes)) {
  const files = new Map(PINNED_FILES.map(({ name }) => [`/${name}`, readFileSync(sample(context, name))]));
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    answer(response, files.get(url), url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { address: `http://127.0.0.1:${server.address().port}`, requests };
}

export const square = (lon = 137, lat = 37) => ({
  type: 'Polygon',
  coordinates: [
    [
      [lon, lat],
      [lon + 0.5, lat],
      [lon + 0.5, lat + 0.5],
      [lon, lat + 0.5],
      [lon, lat],
    ],
  ],
});
export const feature = (properties, geometry = square()) => ({ type: 'Feature', properties, geometry });
export const fileOf = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
