import type { MultiLineString, MultiPolygon } from 'geojson';
import type { OutlineId } from '../../../../shared/geography.ts';
import coasts from './data/coasts.json' with { type: 'json' };
import japan from './data/japan.json' with { type: 'json' };
import world from './data/world.json' with { type: 'json' };
import { MUNICIPALITY_PLACES } from './municipalities.ts';

/**
 * The available area shapes. Any area with a shape here is drawn with it, so finer boundaries need no other change.
 * Tsunami zones are lines, the rest polygons.
 */
export type Boundaries = ReadonlyMap<OutlineId, MultiPolygon | MultiLineString>;

/** The weather regions that are whole islands, and are not early-warning regions as well. */
function islandWeatherRegion(subregion: number): number | undefined {
  if (subregion === 130020 || subregion === 130030 || subregion === 460040) return subregion;
  return Math.floor(subregion / 10_000) === 46 ? 460100 : undefined;
}

function outlinesContaining(land: (typeof japan)[number]): OutlineId[] {
  const ids: OutlineId[] = [`prefecture:${land.prefecture}`];
  const municipality = land.municipality === undefined ? undefined : MUNICIPALITY_PLACES.get(land.municipality);
  if (!municipality) return ids;
  ids.push(`eew:${municipality.eew}`);
  const weather = islandWeatherRegion(municipality.weather);
  return weather ? [...ids, `weather:${weather}`] : ids;
}

function builtIn(): Boundaries {
  const areas = new Map<OutlineId, MultiPolygon>();
  for (const land of japan) {
    for (const id of outlinesContaining(land)) {
      areas.set(id, { type: 'MultiPolygon', coordinates: [...(areas.get(id)?.coordinates ?? []), land.polygon] });
    }
  }
  for (const { country, polygons } of world) {
    if (country) areas.set(`country:${country.code}`, { type: 'MultiPolygon', coordinates: polygons });
  }
  const boundaries = new Map<OutlineId, MultiPolygon | MultiLineString>(areas);
  for (const { code, lines } of coasts) {
    boundaries.set(`tsunami:${code}`, { type: 'MultiLineString', coordinates: lines });
  }
  return boundaries;
}

export const BUILT_IN_BOUNDARIES: Boundaries = builtIn();
