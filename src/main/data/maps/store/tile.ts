import { MAX_TILE_ZOOM } from '../../../../shared/maps-api.ts';
import { InputError } from '../../../base/errors.ts';
import { toLatin1 } from '../../../base/text-encoding.ts';
import type { TileAddress } from '../../../core/geo/places/tiles.ts';

export interface Tile extends TileAddress {
  /** Null where the layer is known to have no tile, so that it is not asked for again or filled from a coarser one. */
  image: Uint8Array | null;
}

export const LARGEST_TILE_BYTES = 2 ** 21;

/** PNG, JPEG or WebP. */
export const isImage = (bytes: Uint8Array): boolean =>
  /^(.PNG\r\n|\xff\xd8\xff|RIFF....WEBP)/s.test(toLatin1(bytes.subarray(0, 12)));

export const NOT_RASTER = {
  ja: 'PNG、JPEG、WebP のどれでもないタイルがあります。ベクトルタイルは使えません。',
  en: 'It holds a tile that is not a PNG, JPEG or WebP picture. Vector tiles cannot be used.',
};

/** For tiles from a user's file, whose values may be of any type. */
export function checkTile({ z, x, y, image }: Tile): void {
  const isIndex = (value: number, limit: number): boolean => Number.isInteger(value) && value >= 0 && value < limit;
  if (!isIndex(z, MAX_TILE_ZOOM + 1) || !isIndex(x, 2 ** z) || !isIndex(y, 2 ** z)) {
    throw new InputError({ ja: '位置の正しくないタイルがあります。', en: 'It holds a tile that is not on the grid.' });
  }
  if (image === null) return;
  if (!(image instanceof Uint8Array) || !isImage(image)) throw new InputError(NOT_RASTER);
  if (image.length > LARGEST_TILE_BYTES) {
    throw new InputError({ ja: '2 MB を超えるタイルがあります。', en: 'It holds a tile of more than 2 MB.' });
  }
}
