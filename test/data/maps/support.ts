import { expect, onTestFinished, vi } from 'vitest';
import { Uploads } from '../../../src/main/base/uploads.ts';
import { tileAt } from '../../../src/main/core/geo/places/tiles.ts';
import { BoundaryManager } from '../../../src/main/data/boundaries/boundary-manager.ts';
import { DetailedMaps } from '../../../src/main/data/maps/detailed-maps.ts';
import { scratchFolder } from '../../support/scratch.ts';

export const KOCHI = { lat: 33.559, lon: 133.531 };
export const EXTENT = { radiusKm: 1, maxZoom: 15 };

/** Detailed maps for a site in Kochi. Only with a `server` may they be downloaded. */
export function openMaps({ server, dataDir = scratchFolder() } = {}) {
  const uploads = new Uploads();
  const revisions = new Set();
  const onChange = () => revisions.add(boundaries.view().revision);
  const boundaries = new BoundaryManager({ dataDir, uploads, source: { address: server?.address }, onChange });
  const maps = new DetailedMaps({
    dataDir,
    uploads,
    boundaries,
    sites: () => [{ position: KOCHI, areas: { prefecture: 39 } }],
    now: () => Date.UTC(2026, 0, 1),
    note() {},
    onChange() {},
  });
  const close = async () => {
    await maps.close();
    await boundaries.close();
    await uploads.close();
  };
  onTestFinished(close);
  onTestFinished(() => vi.unstubAllEnvs());
  const settled = () => expect.poll(() => maps.view().download, { interval: 10 }).toBeNull();
  const start = () => {
    vi.stubEnv('QZSS_MAPS_URL', server.address);
    maps.handlers.downloadMaps(EXTENT);
  };
  return {
    maps,
    boundaries,
    revisions,
    dataDir,
    close,
    start,
    settled,
    /** Returns what failed. */
    async download() {
      start();
      await settled();
      return maps.view().failures.map(({ en }) => en);
    },
    take: async (bytes, layer = 'streets') =>
      (await maps.handlers.importMaps({ upload: await uploads.append(null, Buffer.from(bytes)), layer })).en,
    tile: (layer, z = 15) => maps.handlers.getTile({ layer, ...tileAt(KOCHI, z) }),
  };
}
