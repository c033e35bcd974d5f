import type { Intensity } from './intensity.ts';

export const FORECAST_DEFAULTS = {
  forecastLeastIntensity: '4' as Intensity,
  actOnLowAccuracy: false,
  actOn100Gal: false,
  actOnDeep: false,
  staleSeconds: 60,
};

export const STALE_SECONDS = { min: 5, max: 600 };

/** J-SHIS's factor for peak velocity, relative to ground of Vs 400 m/s. */
export const AMPLIFICATION = { usual: 1, min: 0.3, max: 5 };

export const STATION_FILE_LIMIT_MB = 2;
