import type { FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { brotliDecompress, gunzip } from 'node:zlib';
import { Compression, PMTiles, type Source, TileType, tileIdToZxy } from 'pmtiles';
import { LocalizedError, reasonOf } from '../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { NOT_RASTER, type Tile } from './store/tile.ts';

const LARGEST_PART_BYTES = 2 ** 24;
/** The specification allows a root directory and three levels of leaves. */
const DEEPEST_DIRECTORY = 3;
const UNPACKERS = new Map([
  [Compression.Gzip, promisify(gunzip)],
  [Compression.Brotli, promisify(brotliDecompress)],
]);

const arrayBufferOf = (bytes: Uint8Array): ArrayBuffer => Uint8Array.from(bytes).buffer;

async function unpack(bytes: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  if (compression === Compression.None || compression === Compression.Unknown) return bytes;
  const unpacker = UNPACKERS.get(compression);
  if (!unpacker)
    throw new LocalizedError({
      ja: '圧縮形式が gzip でも Brotli でもありません',
      en: 'its compression is neither gzip nor Brotli',
    });
  return arrayBufferOf(await unpacker(bytes, { maxOutputLength: LARGEST_PART_BYTES }));
}

function sourceOf(file: FileHandle): Source {
  return {
    getKey: () => 'import',
    async getBytes(offset, length) {
      if (length > LARGEST_PART_BYTES)
        throw new LocalizedError({ ja: '大きすぎる部分があります', en: 'one of its parts is too large' });
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
      // The header is read together with whatever follows it, so only that read may fall short.
      if (bytesRead < length && offset > 0)
        throw new LocalizedError({ ja: '途中で切れています', en: 'it is cut short' });
      return { data: arrayBufferOf(buffer.subarray(0, bytesRead)) };
    },
  };
}

/** Every tile of a PMTiles archive of version 3. */
export async function* pmtilesIn(file: FileHandle): AsyncGenerator<Tile> {
  const source = sourceOf(file);
  const archive = new PMTiles(source, undefined, unpack);
  try {
    const header = await archive.getHeader();
    if (header.tileType === TileType.Mvt) throw new InputError(NOT_RASTER);

    async function* tilesOf(offset: number, length: number, depth: number): AsyncGenerator<Tile> {
      if (depth > DEEPEST_DIRECTORY)
        throw new LocalizedError({
          ja: 'ディレクトリの入れ子が深すぎます',
          en: 'its directories are nested too deeply',
        });
      for (const entry of await archive.cache.getDirectory(source, offset, length, header)) {
        if (entry.runLength === 0) {
          yield* tilesOf(header.leafDirectoryOffset + entry.offset, entry.length, depth + 1);
          continue;
        }
        const { data } = await source.getBytes(header.tileDataOffset + entry.offset, entry.length);
        const image = new Uint8Array(await unpack(data, header.tileCompression));
        for (let repeat = 0; repeat < entry.runLength; repeat++) {
          const [z, x, y] = tileIdToZxy(entry.tileId + repeat);
          yield { z, x, y, image };
        }
      }
    }
    yield* tilesOf(header.rootDirectoryOffset, header.rootDirectoryLength, 0);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      ja: `PMTiles のファイルを読めません（${reasonOf(error).ja}）。`,
      en: `The PMTiles file cannot be read (${messageOf(error)}).`,
    });
  }
}
