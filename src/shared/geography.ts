import type { FeatureCollection, MultiLineString, MultiPolygon } from 'geojson';
import type { Localized } from './language.ts';
import type { Tone } from './report.ts';

export const RADIANS = Math.PI / 180;
export const EARTH_RADIUS_KM = 6371;

export interface Position {
  lat: number;
  lon: number;
}

export interface Ellipse extends Position {
  semiMajorKm: number;
  semiMinorKm: number;
  /** Of the major axis, from east towards north: not a compass bearing. */
  azimuthDeg: number;
}

export type LonLat = [lon: number, lat: number];

/** `prefecture:13`, `eew:17`, `tsunami:360`, `country:71`: a numbering of areas and a code in it. */
export type OutlineId = `${string}:${number}`;

export interface PlaceName extends Position {
  name: Localized;
  kind: 'country' | 'prefecture' | 'municipality';
  /** The map zoom from which the name is worth showing. */
  minZoom: number;
}

/** Everything the map can draw before any alert. */
export interface Atlas {
  /** Land beyond Japan. A feature with an id is also that `country:` outline. */
  world: FeatureCollection<MultiPolygon, { id?: OutlineId }>;
  /** Areas that an alert can colour. Every `prefecture:` and `tsunami:` outline is also part of the base map. */
  outlines: FeatureCollection<MultiPolygon | MultiLineString, { id: OutlineId }>;
  names: PlaceName[];
  /** Some of the outlines are JMA's, which asks for a credit of its own. */
  exact: boolean;
}

export type MarkSymbol = 'epicentre' | 'volcano' | 'typhoon' | 'hazard' | 'marine' | 'label';

/** One thing that an alert puts on the map. */
export type MapMark = {
  tone: Tone;
  /** What the legend says of it. */
  meaning?: Localized;
} & (
  | { type: 'outline'; id: OutlineId }
  /** Places with no border in the atlas, drawn so that nobody takes them for one. */
  | { type: 'dots'; points: LonLat[]; abroad?: true }
  /** A closed ring. Longitudes run on past 180, so that it never breaks at the antimeridian. */
  | { type: 'ellipse'; ring: LonLat[]; role: 'target' | 'leave' | 'head-to' }
  | { type: 'track'; points: LonLat[] }
  /** Seismic waves that spread from an epicentre: their radii in km at each whole second from `originAt`. */
  | { type: 'fronts'; point: LonLat; originAt: number; p: number[]; s: number[] }
  | { type: 'symbol'; symbol: MarkSymbol; point: LonLat; label: Localized | null }
);

/** A mark as the map receives it, with the alert that it belongs to. */
export type ShownMark = MapMark & {
  alertId: string;
  /** Drawn as an exercise. */
  drill: boolean;
  /** What its label calls the exercise, where that is not a drill. */
  tag?: Localized | null;
};

/** The same meridian, written within half a turn of another: 190 rather than -170 when near 178. */
export const longitudeNear = (lon: number, near: number): number => lon - 360 * Math.round((lon - near) / 360);
