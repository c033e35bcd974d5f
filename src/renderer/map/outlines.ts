import type { MultiLineString, MultiPolygon } from 'geojson';
import type { Atlas, LonLat, OutlineId } from '../../shared/geography.ts';

export type Outline = MultiPolygon | MultiLineString;
export type Outlines = ReadonlyMap<OutlineId, Outline>;

export const outlinesOf = (atlas: Atlas): Outlines =>
  new Map(
    [...atlas.world.features, ...atlas.outlines.features].flatMap(({ properties: { id }, geometry }) =>
      id ? [[id, geometry] as const] : [],
    ),
  );

/** Each ring or stretch of coast. */
export const piecesOf = (outline: Outline): LonLat[][] =>
  (outline.type === 'MultiPolygon' ? outline.coordinates.flat() : outline.coordinates) as LonLat[][];
