import { type Localized, sameInBoth } from '../../../../shared/language.ts';
import type { AreaKey, SingleArea, SiteAreas, SiteId, SiteSettings, SiteView } from '../../../../shared/site.ts';
import { JAPAN } from '../../qzss/dcx/camf.ts';
import { COUNTRIES, MUNICIPALITIES } from '../../qzss/tables/index.ts';
import type { LocatedSite } from './area-relation.ts';
import { type EffectiveAreas, matchedCodes } from './effective-areas.ts';

/** Worded to fit in a sentence: "Includes this site". A municipality's name is used only if the user chose it. */
export function siteName({ name, corrections }: SiteSettings, index: number): Localized {
  if (name) return sameInBoth(name);
  if (index === 0) return { ja: 'この地点', en: 'this site' };
  const chosen = MUNICIPALITIES.get(corrections.municipality ?? 0);
  if (chosen) return { ja: chosen.ja, en: chosen.en.replace(/, .*/, '') };
  return { ja: `地点${index + 1}`, en: `site ${index + 1}` };
}

export function areasOf(effective: EffectiveAreas): SiteAreas {
  const likeliest = (key: SingleArea): number | null => [...effective[key].keys()][0] ?? null;
  return {
    municipality: matchedCodes(effective.municipality, 'inside')[0] ?? null,
    prefecture: likeliest('prefecture'),
    eew: likeliest('eew'),
    weather: likeliest('weather'),
    tsunami: matchedCodes(effective.tsunami, 'inside'),
    tsunamiNeighbours: [...effective.neighbours],
  };
}

export function siteView(id: SiteId, name: Localized, placements: readonly LocatedSite[]): SiteView {
  const [own, atFix] = placements;
  const areas = own ? areasOf(own.effective) : null;
  const others = (key: AreaKey): number[] => {
    const shown = [areas?.[key], key === 'tsunami' ? areas?.tsunamiNeighbours : null].flat();
    const counted = new Set(placements.flatMap(({ effective }) => [...effective[key].keys()]));
    return [...counted].filter((code) => !shown.includes(code));
  };
  const [country = JAPAN] = own?.where.areas.country.keys() ?? [];
  return {
    id,
    name,
    position: own?.where.position ?? null,
    areas,
    alsoCounted: {
      municipality: others('municipality'),
      prefecture: others('prefecture'),
      eew: others('eew'),
      weather: others('weather'),
      tsunami: others('tsunami'),
    },
    country: country === JAPAN ? null : (COUNTRIES.get(country) ?? null),
    strayed: atFix !== undefined,
  };
}
