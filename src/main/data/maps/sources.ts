import type { TileLayer } from '../../../shared/maps-api.ts';
import type { TileAddress } from '../../core/geo/places/tiles.ts';

const STREETS = 'https://cyberjapandata.gsi.go.jp';
const HAZARDS = 'https://disaportaldata.gsi.go.jp';
const PLACES = 'https://hinanmap.gsi.go.jp';

export interface Download {
  address: string;
  path: string;
}

/** `usualBytes` is a guess for the estimate, and allows for the many hazard tiles that do not exist. */
export const TILE_SOURCES: Readonly<Record<TileLayer, Download & { usualBytes: number }>> = {
  streets: { address: STREETS, path: 'xyz/pale', usualBytes: 30_000 },
  tsunami: { address: HAZARDS, path: 'raster/04_tsunami_newlegend_data', usualBytes: 2000 },
  flood: { address: HAZARDS, path: 'raster/01_flood_l2_shinsuishin_data', usualBytes: 3000 },
  surge: { address: HAZARDS, path: 'raster/03_hightide_l2_shinsuishin_data', usualBytes: 2000 },
  'debris-flow': { address: HAZARDS, path: 'raster/05_dosekiryukeikaikuiki', usualBytes: 1000 },
  'steep-slope': { address: HAZARDS, path: 'raster/05_kyukeishakeikaikuiki', usualBytes: 1000 },
  landslip: { address: HAZARDS, path: 'raster/05_jisuberikeikaikuiki', usualBytes: 500 },
};

export const PLACES_USUAL_BYTES = 17_000_000;

/** One mirror can stand in for all three of GSI's hosts, whose paths do not clash. */
const mirrored = (address: string): string => process.env.QZSS_MAPS_URL || address;

export function tileDownload(layer: TileLayer, { z, x, y }: TileAddress): Download {
  const { address, path } = TILE_SOURCES[layer];
  return { address: mirrored(address), path: `${path}/${z}/${x}/${y}.png` };
}

export const placesDownload = (): Download => ({
  address: mirrored(PLACES),
  path: 'hinanjocp/defaultFtpData/csv/mergeFromCity_2.csv',
});
