import { type AreaKey, SINGLE_AREAS, type SingleArea, type SiteSettings } from '../../../../shared/site.ts';
import { neighboursOf, TOWNS, type Town, townsIn, townsOf, zonesOf } from './gazetteer.ts';
import type { AreaMatches, SiteLocation } from './site-location.ts';

type Corrections = SiteSettings['corrections'];

/** The areas that count for a site, after the user's corrections. */
export interface EffectiveAreas extends Record<AreaKey, AreaMatches> {
  neighbours: readonly number[];
}

export const matchedCodes = (matches: AreaMatches, how: 'inside' | 'near'): number[] =>
  [...matches].filter(([, relation]) => relation === how).map(([code]) => code);

const matchesOf = (how: 'inside' | 'near', codes: readonly number[]): AreaMatches =>
  new Map(codes.map((code) => [code, how]));

/** Merges matches in order. For each area, `inside` wins over `near`. */
function merged(...all: AreaMatches[]): AreaMatches {
  const result = new Map<number, 'inside' | 'near'>();
  for (const [code, how] of all.flatMap((matches) => [...matches]))
    if (result.get(code) !== 'inside') result.set(code, how);
  return result;
}

/** The areas of a site that is somewhere in these municipalities. */
function areasOfTowns(towns: readonly Town[], key: SingleArea): AreaMatches {
  const codes = [...new Set(towns.map((town) => town[key]))];
  return matchesOf(codes.length === 1 ? 'inside' : 'near', codes);
}

/** A corrected municipality or prefecture decides the other areas too. */
function narrowed(
  areas: SiteLocation['areas'],
  { municipality, prefecture }: Corrections,
): Record<SingleArea, AreaMatches> {
  const from = (towns: readonly Town[], known: AreaMatches): Record<SingleArea, AreaMatches> => ({
    municipality: merged(known, areasOfTowns(towns, 'municipality')),
    prefecture: areasOfTowns(towns, 'prefecture'),
    eew: areasOfTowns(towns, 'eew'),
    weather: areasOfTowns(towns, 'weather'),
  });
  const chosen = municipality ? townsOf(municipality) : [];
  if (municipality && chosen.length > 0) return from(chosen, matchesOf('inside', [municipality]));
  if (!prefecture || townsIn(prefecture).length === 0) return areas;
  const possible = [...areas.municipality.keys()]
    .flatMap((code) => TOWNS.get(code) ?? [])
    .filter((town) => town.prefecture === prefecture);
  const [likeliest] = possible;
  return likeliest
    ? from(possible, matchesOf('inside', [likeliest.municipality]))
    : from(townsIn(prefecture), new Map());
}

/** The tsunami zones of the nearest shore and of the site's municipality, however far inland the site is. */
function zonesAround(nearby: AreaMatches, municipalities: AreaMatches, isChosen: boolean): AreaMatches {
  const possible = [...municipalities.keys()].flatMap(zonesOf);
  if (isChosen) return merged(matchesOf('inside', possible), nearby);
  const own = matchedCodes(nearby, 'inside').length > 0 ? [] : matchedCodes(municipalities, 'inside').flatMap(zonesOf);
  return merged(nearby, matchesOf('inside', own), matchesOf('near', possible));
}

function corrected({ areas }: SiteLocation, corrections: Corrections): EffectiveAreas {
  const { municipality, ...regions } = narrowed(areas, corrections);
  const region = (key: keyof typeof regions): AreaMatches => {
    const code = corrections[key];
    return code ? matchesOf('inside', [code]) : regions[key];
  };
  const tsunami = corrections.tsunami
    ? matchesOf('inside', corrections.tsunami)
    : zonesAround(areas.tsunami, municipality, Boolean(corrections.municipality));
  return {
    municipality,
    prefecture: region('prefecture'),
    eew: region('eew'),
    weather: region('weather'),
    tsunami,
    neighbours: corrections.tsunamiNeighbours ?? neighboursOf(matchedCodes(tsunami, 'inside')),
  };
}

/**
 * Corrections apply to one place, but a receiver can move. Once they no longer fit its fix, `atFix` holds the areas of
 * the fix, which then count as well.
 */
export function effectiveAreasOf(
  where: SiteLocation,
  corrections: Corrections,
): { own: EffectiveAreas; atFix: EffectiveAreas | null } {
  const own = corrected(where, corrections);
  if (!where.trail) return { own, atFix: null };
  const found = corrected(where, {});
  const overlaps = (key: SingleArea) =>
    own[key].size === 0 || [...own[key].keys()].some((code) => found[key].has(code));
  const shores = matchedCodes(found.tsunami, 'inside');
  const keepsShore = (zone: number) => own.tsunami.has(zone) || own.neighbours.includes(zone);
  return { own, atFix: SINGLE_AREAS.every(overlaps) && shores.every(keepsShore) ? null : found };
}
