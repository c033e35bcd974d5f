import { z } from 'zod';
import { STALE_SECONDS } from './forecast-defaults.ts';
import { INTENSITIES } from './intensity.ts';
import type { Localized } from './language.ts';

export const FORECAST_SETTINGS = {
  /** The site intensity at or above which a forecast pops up. It does not apply to a warning. */
  forecastLeastIntensity: z.enum(INTENSITIES),
  actOnLowAccuracy: z.boolean(),
  actOn100Gal: z.boolean(),
  actOnDeep: z.boolean(),
  staleSeconds: z.int().min(STALE_SECONDS.min).max(STALE_SECONDS.max),
} as const;

export const FORECAST_REQUESTS = {
  countStations: z.null(),
  /** Replaces the stations, unless any row is invalid. */
  importStations: z.strictObject({ upload: z.uuid() }),
  removeStations: z.null(),
} as const;

export type StationImport = { stations: number } | { problems: Localized[] };

export interface ForecastReplies {
  countStations: number;
  importStations: StationImport;
  removeStations: null;
}
