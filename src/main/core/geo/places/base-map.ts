import type { Atlas, OutlineId, PlaceName } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import { COUNTRIES, MUNICIPALITIES, PREFECTURES, WEATHER_REGIONS } from '../../qzss/tables/index.ts';
import { listedPointOf } from './area-points.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from './boundaries.ts';
import world from './data/world.json' with { type: 'json' };
import { MUNICIPALITY_PLACES, prefectureOfMunicipality } from './municipalities.ts';

const PREFECTURE_ZOOM = 5;
const LARGE_MUNICIPALITY_KM2 = 250;

function placeName(kind: PlaceName['kind'], code: number, name: Localized | undefined, minZoom: number): PlaceName[] {
  const point = listedPointOf({ scheme: kind, code });
  return point && name ? [{ kind, name, minZoom, lon: point[0], lat: point[1] }] : [];
}

/** The municipality's name without its prefecture, which the map labels separately. */
function shortName(code: number): Localized | undefined {
  const name = MUNICIPALITIES.get(code);
  const prefecture = PREFECTURES.get(prefectureOfMunicipality(code));
  if (!name || !prefecture) return undefined;
  return { ja: name.ja.replace(prefecture.ja, ''), en: name.en.replace(/, .*/, '') };
}

function countryZoom(areaKm2: number): number {
  if (areaKm2 > 1_000_000) return 0;
  return areaKm2 > 10_000 ? 3 : 4;
}

function placeNames(): PlaceName[] {
  return [
    ...world.flatMap(({ country }) =>
      country ? placeName('country', country.code, COUNTRIES.get(country.code), countryZoom(country.areaKm2)) : [],
    ),
    ...[...PREFECTURES].flatMap(([code, name]) => placeName('prefecture', code, name, PREFECTURE_ZOOM)),
    ...[...MUNICIPALITY_PLACES.values()].flatMap(({ code, areaKm2 }) =>
      placeName('municipality', code, shortName(code), areaKm2 > LARGE_MUNICIPALITY_KM2 ? 8 : 9),
    ),
  ];
}

/** Skips countries, which `world` already draws, and weather regions that have no code in the broadcast. */
function isDrawn(id: OutlineId): boolean {
  const [scheme, code] = id.split(':');
  return scheme === 'weather' ? WEATHER_REGIONS.has(Number(code)) : scheme !== 'country';
}

export function baseMapOf(boundaries: Boundaries): Atlas {
  const countryId = (code: number): OutlineId => `country:${code}`;
  return {
    world: {
      type: 'FeatureCollection',
      features: world.map(({ country, polygons }) => ({
        type: 'Feature',
        properties: country ? { id: countryId(country.code) } : {},
        geometry: { type: 'MultiPolygon', coordinates: polygons },
      })),
    },
    outlines: {
      type: 'FeatureCollection',
      features: [...boundaries]
        .filter(([id]) => isDrawn(id))
        .map(([id, geometry]) => ({ type: 'Feature', properties: { id }, geometry })),
    },
    names: placeNames(),
    exact: boundaries !== BUILT_IN_BOUNDARIES,
  };
}
