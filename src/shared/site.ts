import { z } from 'zod';
import { AMPLIFICATION } from './forecast-defaults.ts';
import type { Position } from './geography.ts';
import type { Localized } from './language.ts';

const code = z.int().positive();

/** The areas that contain a site. The user can correct each one. */
const siteAreasSchema = z.strictObject({
  /** The likeliest, as a JIS code. Null outside Japan. */
  municipality: code.nullable(),
  /** The likeliest, as a JIS code. Null outside Japan. */
  prefecture: code.nullable(),
  /** The likeliest early-warning region. Null outside Japan. */
  eew: code.nullable(),
  /** The likeliest weather region. Null outside Japan. */
  weather: code.nullable(),
  /** The position's tsunami zones. */
  tsunami: z.array(code).max(66),
  /** The tsunami zones next to those. */
  tsunamiNeighbours: z.array(code).max(66),
});
export type SiteAreas = z.infer<typeof siteAreasSchema>;

/** The area code systems in which a site has a single area. */
export const SINGLE_AREAS = ['prefecture', 'municipality', 'eew', 'weather'] as const;
export type SingleArea = (typeof SINGLE_AREAS)[number];
export type AreaKey = SingleArea | 'tsunami';

export const MAX_SITES = 20;

export const siteSchema = z.strictObject({
  /** If empty, a name is generated. */
  name: z.string().trim().max(40),
  /** Null follows the receiver's fix. */
  position: z.strictObject({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) }).nullable(),
  corrections: siteAreasSchema.partial(),
  /** J-SHIS's factor, relative to Vs 400 m/s. Absent means 1. */
  amplification: z.number().min(AMPLIFICATION.min).max(AMPLIFICATION.max).optional(),
});
export type SiteSettings = z.infer<typeof siteSchema>;

/** Stable while the monitor runs, even if the site is renamed or moved, or other sites are added or removed. */
export type SiteId = number;

/** One for each site in the settings, in their order. */
export interface SiteView {
  id: SiteId;
  name: Localized;
  /** Null while the receiver has no fix. */
  position: Position | null;
  /** Includes the user's corrections. Null while there is no position. */
  areas: SiteAreas | null;
  /** Other areas that the site may be in. Their alerts also apply to the site. */
  alsoCounted: Record<AreaKey, number[]>;
  /** The country of a site outside Japan. */
  country: Localized | null;
  /** The receiver's position disagrees with the corrections, so the areas at its position also count. */
  strayed: boolean;
}
