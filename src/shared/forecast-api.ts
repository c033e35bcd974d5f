import { z } from 'zod';
import { STALE_SECONDS } from './forecast-defaults.ts';
import { INTENSITIES } from './intensity.ts';
import type { Localized } from './language.ts';

export const FORECAST_SETTINGS = {
  /** The site intensity at or above which a forecast pops up. It does not apply to a warning. */
  forecastLeastIntensity: z.enum(INTENSITIES),
  /** Whether to act on a forecast of low accuracy. */
  actOnLowAccuracy: z.boolean(),
  /** Whether to act on a 100-gal report. */
  actOn100Gal: z.boolean(),
  /** Whether to act on a deep earthquake that has no intensity forecast. */
  actOnDeep: z.boolean(),
  /** How late a telegram may be before it counts as stale. */
  staleSeconds: z.int().min(STALE_SECONDS.min).max(STALE_SECONDS.max),
} as const;

/** Seismic stations. Their positions serve the site forecast. */
export const FORECAST_REQUESTS = {
  /** Counts the imported station positions. */
  countStations: z.null(),
  /** Replaces the imported station positions with an uploaded list, unless any row is invalid. */
  importStations: z.strictObject({ upload: z.uuid() }),
  /** Removes the imported station positions. */
  removeStations: z.null(),
} as const;

export type StationImport = { stations: number } | { problems: Localized[] };

export interface ForecastReplies {
  countStations: number;
  importStations: StationImport;
  removeStations: null;
}
