import { readFileSync } from 'node:fs';
import { overlayBoundaries } from '../../../src/main/data/boundaries/overlay.ts';
import { sharedFile } from '../../support/requirements.ts';

export function exactMunicipalities(context) {
  const file = sharedFile(context, 'samples/boundaries/AreaInformationCity_quake_GIS_20240229_01.geojson');
  const areas = new Map();
  for (const { properties, geometry } of JSON.parse(readFileSync(file, 'utf8')).features) {
    if (!geometry) continue;
    const coordinates = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
    areas.set(`municipality:${Math.floor(properties.regioncode / 100)}`, { type: 'MultiPolygon', coordinates });
  }
  return overlayBoundaries([areas]);
}
