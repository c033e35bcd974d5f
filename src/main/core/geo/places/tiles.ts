import { type Position, RADIANS } from '../../../../shared/geography.ts';

/** A tile of the Web Mercator grid, with rows counted from the north. */
export interface TileAddress {
  z: number;
  x: number;
  y: number;
}

const EQUATOR_KM = 40_075;

/** A position in tile widths from the grid's north-west corner. */
function gridPoint({ lat, lon }: Position, z: number): [x: number, y: number] {
  return [((lon + 180) / 360) * 2 ** z, ((1 - Math.asinh(Math.tan(lat * RADIANS)) / Math.PI) / 2) * 2 ** z];
}

export function tileAt(position: Position, z: number): TileAddress {
  const [x, y] = gridPoint(position, z);
  return { z, x: Math.floor(x), y: Math.floor(y) };
}

export const ancestorOf = ({ z, x, y }: TileAddress, levels: number): TileAddress => ({
  z: z - levels,
  x: x >> levels,
  y: y >> levels,
});

/** The tiles of one zoom level that reach within `radiusKm` of any of the positions. */
export function tilesAround(positions: readonly Position[], radiusKm: number, z: number): TileAddress[] {
  const tiles = new Map<number, TileAddress>();
  for (const position of positions) {
    const [centreX, centreY] = gridPoint(position, z);
    const radius = (radiusKm / (EQUATOR_KM * Math.cos(position.lat * RADIANS))) * 2 ** z;
    const gap = (from: number, centre: number): number => Math.max(from - centre, 0, centre - from - 1);
    for (let x = Math.floor(centreX - radius); x <= centreX + radius; x++) {
      for (let y = Math.floor(centreY - radius); y <= centreY + radius; y++) {
        if (Math.hypot(gap(x, centreX), gap(y, centreY)) <= radius) tiles.set(x * 2 ** z + y, { z, x, y });
      }
    }
  }
  return [...tiles.values()];
}
