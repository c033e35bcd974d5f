import type { LonLat } from '../../../../shared/geography.ts';

/** The six villages of the Northern Territories, which the public tables lack. Model-labelled. */
export const NORTHERN_VILLAGES: Readonly<Record<number, LonLat>> = {
  1695: [146.75, 43.8], // Shikotan
  1696: [145.65, 43.95], // Tomari
  1697: [146.15, 44.35], // Ruyabetsu
  1698: [147.45, 44.9], // Rubetsu
  1699: [148.0, 45.2], // Shana
  1700: [148.65, 45.42], // Shibetoro
};
