import type { Ellipse } from '../../../shared/geography.ts';

/** The code systems that reports use to name places. */
export type AreaScheme =
  /** Early-warning regions: 1-56 prefectural, 57-70 wider. */
  | 'eew'
  | 'epicentre'
  | 'prefecture'
  /** Zones, and the codes for groups of them. */
  | 'tsunami'
  | 'pacific-coast'
  /** Five-digit JIS codes: a municipality, a ward, a designated city (27100) or a whole prefecture (13000). */
  | 'municipality'
  | 'volcano'
  | 'weather'
  | 'river'
  | 'marine'
  /** A2 of message type 44. */
  | 'country';

export interface CodedArea {
  scheme: AreaScheme;
  code: number;
}

export interface EllipseArea {
  scheme: 'ellipse';
  ellipse: Ellipse;
  /** The second ellipse of A18. A site that lies only in it is a `neighbour`. */
  second?: Ellipse;
  /** The issuing country (A2), outside which the ellipse does not apply. Null for Japan's own alerts. */
  country: number | null;
}

export type Area = CodedArea | EllipseArea;

const CATCH_ALLS: Partial<Record<AreaScheme, (code: number) => boolean>> = {
  eew: (code) => code === 80,
  tsunami: (code) => code === 1000,
  'pacific-coast': (code) => code === 99 || code === 100,
  municipality: (code) => code % 1000 === 999,
  volcano: (code) => code === 901 || code === 4000,
  weather: (code) => code === 500_000,
  river: (code) => code % 1e10 === 1e10 - 1,
  marine: (code) => code === 10_000,
};

/** Whether an area has an "other" code (その他). Unlisted places share it, so it can mean different places. */
export const isCatchAll = (area: Area | null): boolean =>
  area !== null && area.scheme !== 'ellipse' && (CATCH_ALLS[area.scheme]?.(area.code) ?? false);

/** A string key for comparing areas. */
export function areaKey(area: Area | null): string {
  if (!area) return '';
  return area.scheme === 'ellipse' ? JSON.stringify(area) : `${area.scheme}:${area.code}`;
}
