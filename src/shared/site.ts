import { z } from 'zod';
import { AMPLIFICATION } from './forecast-defaults.ts';
import type { Position } from './geography.ts';
import type { Localized } from './language.ts';

const code = z.int().positive();

/** The areas that hold a site. The user can correct each of them. */
const siteAreasSchema = z.strictObject({
  municipality: code.nullable(),
  prefecture: code.nullable(),
  eew: code.nullable(),
  weather: code.nullable(),
  tsunami: z.array(code).max(66),
  tsunamiNeighbours: z.array(code).max(66),
});
export type SiteAreas = z.infer<typeof siteAreasSchema>;

/** The numberings in which a site has one area. */
export const SINGLE_AREAS = ['prefecture', 'municipality', 'eew', 'weather'] as const;
export type SingleArea = (typeof SINGLE_AREAS)[number];
export type AreaKey = SingleArea | 'tsunami';

export const MOST_SITES = 20;

export const siteSchema = z.strictObject({
  /** Empty for a name to be chosen for it. */
  name: z.string().trim().max(40),
  /** Null follows the receiver's fix. */
  position: z.strictObject({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) }).nullable(),
  corrections: siteAreasSchema.partial(),
  /** J-SHIS's factor, relative to Vs 400 m/s. Absent means 1. */
  amplification: z.number().min(AMPLIFICATION.min).max(AMPLIFICATION.max).optional(),
});
export type SiteSettings = z.infer<typeof siteSchema>;

/** Stays with a site while the monitor runs, when it is renamed or moved and when others are added or removed. */
export type SiteId = number;

/** One for each site in the settings, in their order. */
export interface SiteView {
  id: SiteId;
  name: Localized;
  /** Null while the receiver has no fix. */
  position: Position | null;
  /** With the corrections. Null while there is no position. */
  areas: SiteAreas | null;
  /** Further areas that the site may well lie in, and whose alerts it therefore gets. */
  alsoCounted: Record<AreaKey, number[]>;
  /** Where a site that is not in Japan is. */
  country: Localized | null;
  /** The receiver is not where the corrections say, so the areas of its fix count as well. */
  strayed: boolean;
}
