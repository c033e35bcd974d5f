import { type AreaKey, SINGLE_AREAS, type SingleArea, type SiteSettings } from '../../../../shared/site.ts';
import { neighboursOf, TOWNS, type Town, townsIn, townsOf, zonesOf } from './gazetteer.ts';
import type { AreaMatches, SiteLocation } from './site-location.ts';

type Corrections = SiteSettings['corrections'];

/** The areas that count for a site, once the user has had a say. */
export interface EffectiveAreas extends Record<AreaKey, AreaMatches> {
  neighbours: readonly number[];
}

export const matchedCodes = (held: AreaMatches, how: 'inside' | 'near'): number[] =>
  [...held].filter(([, relation]) => relation === how).map(([code]) => code);

const heldAs = (how: 'inside' | 'near', codes: readonly number[]): AreaMatches =>
  new Map(codes.map((code) => [code, how]));

/** Keeps the order, and for each area the surer word. */
function merged(...all: AreaMatches[]): AreaMatches {
  const result = new Map<number, 'inside' | 'near'>();
  for (const [code, how] of all.flatMap((held) => [...held])) if (result.get(code) !== 'inside') result.set(code, how);
  return result;
}

/** The areas of a site that is somewhere in these municipalities. */
function areasOfTowns(towns: readonly Town[], key: SingleArea): AreaMatches {
  const codes = [...new Set(towns.map((town) => town[key]))];
  return heldAs(codes.length === 1 ? 'inside' : 'near', codes);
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
  if (municipality && chosen.length > 0) return from(chosen, heldAs('inside', [municipality]));
  if (!prefecture || townsIn(prefecture).length === 0) return areas;
  const possible = [...areas.municipality.keys()]
    .flatMap((code) => TOWNS.get(code) ?? [])
    .filter((town) => town.prefecture === prefecture);
  const [likeliest] = possible;
  return likeliest ? from(possible, heldAs('inside', [likeliest.municipality])) : from(townsIn(prefecture), new Map());
}

/** The nearest shore, and the shores of the municipality however far inland the site is. */
function zonesAround(nearby: AreaMatches, municipalities: AreaMatches, isChosen: boolean): AreaMatches {
  const possible = [...municipalities.keys()].flatMap(zonesOf);
  if (isChosen) return merged(heldAs('inside', possible), nearby);
  const own = matchedCodes(nearby, 'inside').length > 0 ? [] : matchedCodes(municipalities, 'inside').flatMap(zonesOf);
  return merged(nearby, heldAs('inside', own), heldAs('near', possible));
}

function corrected({ areas }: SiteLocation, corrections: Corrections): EffectiveAreas {
  const { municipality, ...regions } = narrowed(areas, corrections);
  const region = (key: keyof typeof regions): AreaMatches => {
    const code = corrections[key];
    return code ? heldAs('inside', [code]) : regions[key];
  };
  const tsunami = corrections.tsunami
    ? heldAs('inside', corrections.tsunami)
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
 * Corrections are made for one place, and a receiver can be carried off. Once they no longer fit its fix, `astray`
 * has the areas of the fix, which then count as well.
 */
export function effectiveAreasOf(
  where: SiteLocation,
  corrections: Corrections,
): { own: EffectiveAreas; astray: EffectiveAreas | null } {
  const own = corrected(where, corrections);
  if (!where.trail) return { own, astray: null };
  const found = corrected(where, {});
  const overlaps = (key: SingleArea) =>
    own[key].size === 0 || [...own[key].keys()].some((code) => found[key].has(code));
  const shores = matchedCodes(found.tsunami, 'inside');
  const keepsShore = (zone: number) => own.tsunami.has(zone) || own.neighbours.includes(zone);
  return { own, astray: SINGLE_AREAS.every(overlaps) && shores.every(keepsShore) ? null : found };
}
