import type { Localized } from './language.ts';

/** JMA's seismic intensity classes, weakest first. */
export const INTENSITIES = ['0', '1', '2', '3', '4', '5-lower', '5-upper', '6-lower', '6-upper', '7'] as const;
export type Intensity = (typeof INTENSITIES)[number];

/** An unknown intensity passes any threshold, so the user is alerted when in doubt. */
export const reachesIntensity = (intensity: Intensity | null, least: Intensity | null): boolean =>
  intensity === null || least === null || INTENSITIES.indexOf(intensity) >= INTENSITIES.indexOf(least);

/** `5弱` and `5-lower` */
export const intensityName = (intensity: Intensity): Localized => ({
  ja: intensity.replace('-lower', '弱').replace('-upper', '強'),
  en: intensity,
});
