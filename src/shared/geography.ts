import type { FeatureCollection, MultiLineString, MultiPolygon } from 'geojson';
import type { Localized } from './language.ts';
import type { Tone } from './report.ts';

export const RADIANS = Math.PI / 180;
export const EARTH_RADIUS_KM = 6371;

export interface Position {
  /** In degrees north. */
  lat: number;
  /** In degrees east. */
  lon: number;
}

export interface Ellipse extends Position {
  semiMajorKm: number;
  semiMinorKm: number;
  /** Direction of the major axis, from east towards north. Not a compass bearing. */
  azimuthDeg: number;
}

export type LonLat = [lon: number, lat: number];

/** An area code system and a code in it: `prefecture:13`, `eew:17`, `tsunami:360`, `country:71`. */
export type OutlineId = `${string}:${number}`;

export interface PlaceName extends Position {
  name: Localized;
  kind: 'country' | 'prefecture' | 'municipality';
  /** The lowest map zoom at which the name is shown. */
  minZoom: number;
}

/** The base map data: land, area outlines and place names. */
export interface Atlas {
  /** Land beyond Japan. A feature with an id is also that `country:` outline. */
  world: FeatureCollection<MultiPolygon, { id?: OutlineId }>;
  /** Areas that an alert can colour. Every `prefecture:` and `tsunami:` outline is also part of the base map. */
  outlines: FeatureCollection<MultiPolygon | MultiLineString, { id: OutlineId }>;
  names: PlaceName[];
  /** Some outlines come from JMA and need their own attribution. */
  exact: boolean;
}

export type MarkSymbol = 'epicentre' | 'volcano' | 'typhoon' | 'hazard' | 'marine' | 'refuge' | 'label';

/** What people are asked to do about an ellipse beside the target area. */
export type EllipseRole = 'leave' | 'head-to' | 'keep-alert';

/** One thing that an alert puts on the map. */
export type MapMark = {
  tone: Tone;
  /** The legend text. */
  meaning?: Localized;
} & (
  | { type: 'outline'; id: OutlineId }
  /** Places with no outline in the atlas, drawn as dots so that they are not mistaken for a boundary. */
  | { type: 'dots'; points: LonLat[]; abroad?: true }
  /** A closed ring. Longitudes continue past 180, so that the ring does not break at the antimeridian. */
  | { type: 'ellipse'; ring: LonLat[]; role: 'target' | EllipseRole }
  | { type: 'track'; points: LonLat[] }
  /** Seismic waves that spread from an epicentre: their radii in km at each whole second from `originAt`. */
  | { type: 'fronts'; point: LonLat; originAt: number; p: number[]; s: number[] }
  /** `scale` is the symbol's size as a share of the usual one. */
  | { type: 'symbol'; symbol: MarkSymbol; point: LonLat; label: Localized | null; scale?: number }
);

/** A mark as the map receives it, with the alert that it belongs to. */
export type ShownMark = MapMark & {
  alertId: string;
  /** Drawn as an exercise. */
  drill: boolean;
  /** The label prefix for an exercise that is not a drill, such as a replay. */
  tag?: Localized | null;
};

/** The equivalent longitude within 180° of `near`: 190 rather than -170 when near 178. */
export const longitudeNear = (lon: number, near: number): number => lon - 360 * Math.round((lon - near) / 360);
