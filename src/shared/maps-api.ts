import { z } from 'zod';
import type { Position } from './geography.ts';
import type { Localized } from './language.ts';
import type { SiteId } from './site.ts';

export const TILE_LAYERS = ['streets', 'tsunami', 'flood', 'surge', 'debris-flow', 'steep-slope', 'landslip'] as const;
export type TileLayer = (typeof TILE_LAYERS)[number];

export const TILE_LAYER_NAMES: Readonly<Record<TileLayer, Localized>> = {
  streets: { ja: '道路地図', en: 'Streets' },
  tsunami: { ja: '津波浸水想定', en: 'Tsunami inundation' },
  flood: { ja: '洪水浸水想定（想定最大規模）', en: 'River flooding (largest assumed)' },
  surge: { ja: '高潮浸水想定', en: 'Storm surge' },
  'debris-flow': { ja: '土砂災害警戒区域（土石流）', en: 'Debris-flow zones' },
  'steep-slope': { ja: '土砂災害警戒区域（急傾斜地）', en: 'Steep-slope zones' },
  landslip: { ja: '土砂災害警戒区域（地すべり）', en: 'Landslip zones' },
};

/** The hazards for which evacuation places are designated, in the order of the columns of GSI's list. */
export const HAZARD_TYPES = [
  'flood',
  'landslide',
  'surge',
  'earthquake',
  'tsunami',
  'fire',
  'inland-flood',
  'volcano',
] as const;
export type HazardType = (typeof HAZARD_TYPES)[number];

/** The Japanese names are the headings of GSI's list. */
export const HAZARD_TYPE_NAMES: Readonly<Record<HazardType, Localized>> = {
  flood: { ja: '洪水', en: 'floods' },
  landslide: { ja: '崖崩れ、土石流及び地滑り', en: 'landslides' },
  surge: { ja: '高潮', en: 'storm surges' },
  earthquake: { ja: '地震', en: 'earthquakes' },
  tsunami: { ja: '津波', en: 'tsunamis' },
  fire: { ja: '大規模な火事', en: 'large fires' },
  'inland-flood': { ja: '内水氾濫', en: 'inland floods' },
  volcano: { ja: '火山現象', en: 'volcanic events' },
};

export const MAX_TILE_ZOOM = 22;
export const USUAL_MAP_EXTENT = { radiusKm: 5, maxZoom: 16 };

const extentSchema = z.strictObject({ radiusKm: z.number().min(1).max(10), maxZoom: z.int().min(12).max(17) });
/** How much is saved around each site. */
export type MapExtent = z.infer<typeof extentSchema>;

const tileIndex = z
  .int()
  .min(0)
  .max(2 ** MAX_TILE_ZOOM);

/** Detailed maps. */
export const MAP_REQUESTS = {
  /** Estimates the download of the maps around the sites. */
  estimateMaps: extentSchema,
  /** Downloads the unsaved maps around the sites. Replies at once; progress and failures show in the state. */
  downloadMaps: extentSchema,
  /** Stops the download of the maps. */
  cancelMapDownload: z.null(),
  /** Imports an uploaded map file, whose kind is told from its content. `layer` says what a tile archive shows. */
  importMaps: z.strictObject({ upload: z.uuid(), layer: z.enum(TILE_LAYERS) }),
  /** Packs the boundaries, tiles and evacuation places into one file, to be read with `readMapExport`. */
  beginMapExport: z.null(),
  /** Returns a chunk of the packed maps. `offset` is 0, and then the `next` of the last reply. */
  readMapExport: z.strictObject({ id: z.string().max(100), offset: z.int().min(0) }),
  /** Removes the tiles and evacuation places. */
  removeMaps: z.null(),
  /** Returns one saved map tile. */
  getTile: z.strictObject({
    layer: z.enum(TILE_LAYERS),
    z: z.int().min(0).max(MAX_TILE_ZOOM),
    x: tileIndex,
    y: tileIndex,
  }),
  /** Tells where to go during an alert: directions and evacuation places. */
  getGuidance: z.strictObject({ alertId: z.string().max(200) }),
} as const;

export interface EvacuationPlace extends Position {
  name: string;
  address: string;
}

/** Where to go from one site during one alert. */
export interface Guidance {
  siteId: SiteId;
  site: Localized;
  position: Position;
  /** Whole sentences on the areas to head to and to leave. */
  directions: Localized[];
  hazard: HazardType | null;
  /** The saved hazard layers that match the alert. */
  layers: TileLayer[];
  hasStreets: boolean;
  /** The nearest first. `way` is the straight-line distance and direction. */
  places: (EvacuationPlace & { way: Localized })[];
  /** Why there are no places or directions, where the user would expect some. */
  note: Localized | null;
}

export interface MapReplies {
  /** Of what is not saved yet. `bytes` is a rough figure, and `sites` counts those in Japan with a position. */
  estimateMaps: { sites: number; tiles: number; bytes: number };
  downloadMaps: null;
  cancelMapDownload: null;
  /** What was imported. */
  importMaps: Localized;
  beginMapExport: { id: string; fileName: string };
  readMapExport: { base64: string; next: number | null };
  removeMaps: null;
  /** The tile, or a coarser one `levelsUp` zoom levels above it. Null where nothing is saved. */
  getTile: { base64: string; levelsUp: number } | null;
  /** One for each site that the alert concerns. Empty once the alert is over. */
  getGuidance: Guidance[];
}

export interface MapsView {
  /** Changes after a download, import or removal. */
  revision: string;
  /** The layers that have tiles. */
  layers: TileLayer[];
  /** `isWhole`: the list of all Japan was downloaded. */
  places: { count: number; savedAt: number; isWhole: boolean } | null;
  /** Null unless one is running. `share` is of the step, from 0 to 1. */
  download: { step: 'boundaries' | 'places' | 'tiles'; share: number } | null;
  /** What the last download failed to fetch, and why. */
  failures: Localized[];
}
