import { addProtocol, type LayerSpecification as Layer, type RasterSourceSpecification } from 'maplibre-gl';
import { MAX_TILE_ZOOM, type TileLayer } from '../../shared/maps-api.ts';
import { request } from '../store.ts';
import { bytesOf } from '../ui/base64.ts';
import type { Palette } from './palette.ts';

const PROTOCOL = 'saved';
const TILE_PX = 256;
/** A hazard layer that the user imported may cover all Japan, but is readable only close up. */
const HAZARDS_FROM_ZOOM = 9;

const blankTile = (): Promise<ImageBitmap> => createImageBitmap(new ImageData(1, 1));

/** Tiles come from the monitor over the page's own bridge, so the page never touches the network. */
async function loadTile(url: string): Promise<ImageBitmap> {
  const [layer, ...numbers] = url.replace(`${PROTOCOL}://`, '').split('/');
  const [z = 0, x = 0, y = 0] = numbers.map(Number);
  const tile = await request('getTile', { layer: layer as TileLayer, z, x, y });
  if (!tile) return blankTile();
  const image = await createImageBitmap(new Blob([bytesOf(tile.base64)]));
  if (tile.levelsUp === 0) return image;
  // Cuts this tile's part out of the coarser one.
  const parts = 2 ** tile.levelsUp;
  const side = image.width / parts;
  return createImageBitmap(image, (x % parts) * side, (y % parts) * side, side, side).finally(() => image.close());
}

addProtocol(PROTOCOL, async ({ url }) => ({ data: await loadTile(url) }));

export const tileLayerId = (layer: TileLayer): string => `tiles-${layer}`;

export const tileSources = (saved: readonly TileLayer[]): Record<string, RasterSourceSpecification> =>
  Object.fromEntries(
    saved.map((layer) => [
      tileLayerId(layer),
      { type: 'raster', tiles: [`${PROTOCOL}://${layer}/{z}/{x}/{y}`], tileSize: TILE_PX, maxzoom: MAX_TILE_ZOOM },
    ]),
  );

const INVERTED = {
  'raster-brightness-min': 0.9,
  'raster-brightness-max': 0.13,
  'raster-hue-rotate': 180,
  'raster-saturation': -0.3,
};

/** The streets, and over them the hazard layers, which stay hidden until an alert calls for them. */
export const tileLayers = (saved: readonly TileLayer[], { invertsStreets }: Palette): Layer[] =>
  saved.map((layer): Layer => {
    const basis = { id: tileLayerId(layer), source: tileLayerId(layer), type: 'raster' } as const;
    const paint = { 'raster-fade-duration': 0 };
    if (layer === 'streets') return { ...basis, paint: { ...paint, ...(invertsStreets && INVERTED) } };
    return {
      ...basis,
      minzoom: HAZARDS_FROM_ZOOM,
      layout: { visibility: 'none' },
      paint: { ...paint, 'raster-opacity': 0.7 },
    };
  });
