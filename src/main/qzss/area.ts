import type { Ellipse } from '../../shared/geography.ts';

/** The numberings in which reports name places. */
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
  /** The issuing country (A2), outside which the ellipse does not apply. Null for Japan's own alerts. */
  country: number | null;
}

export type Area = CodedArea | EllipseArea;
