import { createReadStream, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../src/shared/default-settings.ts';
import type { Request } from './serial-line.ts';

const PIECE_BYTES = 256 * 1024;
const SAMPLES = join(import.meta.dirname, '..', '..', 'shared', 'samples');
/** In the area of the early warnings that the benchmark sends. */
const WAJIMA = { lat: 37.3906, lon: 136.8992 };

export const HAS_MAP_DATA = existsSync(join(SAMPLES, 'places'));

export async function uploadFile(request: Request, file: string): Promise<string> {
  let upload: string | null = null;
  for await (const piece of createReadStream(file, { highWaterMark: PIECE_BYTES })) {
    const reply: { upload: string } = await request('upload', { upload, base64: piece.toString('base64') });
    upload = reply.upload;
  }
  if (upload === null) throw new Error(`${file} is empty.`);
  return upload;
}

/** Sets a site, and imports every set of boundaries, the evacuation places and a street map. */
export async function loadMapData(request: Request): Promise<void> {
  await request('changeSettings', { sites: DEFAULT_SETTINGS.sites.map((site) => ({ ...site, position: WAJIMA })) });
  for (const name of readdirSync(join(SAMPLES, 'boundaries')).filter((each) => each.endsWith('.geojson'))) {
    await request('importBoundaries', { upload: await uploadFile(request, join(SAMPLES, 'boundaries', name)) });
  }
  for (const name of ['evacuation-places.csv.gz', 'toner-z3.pmtiles']) {
    await request('importMaps', { upload: await uploadFile(request, join(SAMPLES, 'places', name)), layer: 'streets' });
  }
}
