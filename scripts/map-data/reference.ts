import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { FeatureCollection, Geometry } from 'geojson';

export type Row = Record<string, string>;

export interface JmaArea {
  /** Zero where JMA gives none. */
  code: number;
  name: string;
  geometry: Geometry | null;
}

export const JMA_FILES = {
  tsunami: 'samples/boundaries/AreaTsunami_GIS_20240520_01.geojson',
  municipalities: 'samples/boundaries/AreaInformationCity_quake_GIS_20240229_01.geojson',
};

export function readTable(file: string): Row[] {
  return parse(readFileSync(file), { columns: true, delimiter: '\t', quote: false, relaxColumnCountLess: true });
}

export function readJmaAreas(file: string): JmaArea[] {
  const { features }: FeatureCollection<Geometry | null, Row> = JSON.parse(readFileSync(file, 'utf8'));
  return features.map(({ properties, geometry }) => ({
    // A municipality's `regioncode` is its JIS code and two more digits.
    code: Number(properties.code ?? properties.regioncode.slice(0, 5)),
    name: properties.name,
    geometry,
  }));
}
