import { randomUUID } from 'node:crypto';
import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { MapReplies } from '../../../shared/maps-api.ts';
import { InputError } from '../../base/errors.ts';
import { type Bundle, writeBundle } from './store/bundle.ts';

const PIECE_BYTES = 256 * 1024;
const FILE_NAME = 'qzss-maps.sqlite';

/** The latest export of the maps, which a screen fetches piece by piece. */
export class MapExport {
  #open: { id: string; folder: string } | null = null;

  async begin(bundle: Bundle): Promise<MapReplies['beginMapExport']> {
    await this.discard();
    const [id, folder] = [randomUUID(), await mkdtemp(join(tmpdir(), 'qzss-maps-'))];
    this.#open = { id, folder };
    await writeBundle(join(folder, FILE_NAME), bundle);
    return { id, fileName: FILE_NAME };
  }

  async read(id: string, offset: number): Promise<MapReplies['readMapExport']> {
    if (this.#open?.id !== id) {
      throw new InputError({
        ja: 'もう一度書き出してください。',
        en: 'That export is no longer open. Start it again.',
      });
    }
    const file = await open(join(this.#open.folder, FILE_NAME));
    const { buffer, bytesRead } = await file
      .read(Buffer.alloc(PIECE_BYTES), 0, PIECE_BYTES, offset)
      .finally(() => file.close());
    const isLast = bytesRead < PIECE_BYTES;
    if (isLast) await this.discard();
    return { base64: buffer.toString('base64', 0, bytesRead), next: isLast ? null : offset + bytesRead };
  }

  async discard(): Promise<void> {
    const folder = this.#open?.folder;
    this.#open = null;
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
