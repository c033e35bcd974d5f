import type { Localized } from '../../../shared/language.ts';
import type { AreaChoice, AreaChoices } from '../../../shared/site-api.ts';
import coasts from '../../core/geo/places/data/coasts.json' with { type: 'json' };
import { SMALLEST_AREAS, WEATHER_NAMES } from '../../core/geo/sites/gazetteer.ts';
import { MUNICIPALITY_CODES, searchMunicipalities } from '../../core/geo/sites/municipality-search.ts';
import { EEW_REGIONS, MUNICIPALITIES, PREFECTURES, TSUNAMI_ZONES } from '../../core/qzss/tables/index.ts';

const named = (codes: readonly number[], names: ReadonlyMap<number, Localized>): AreaChoice[] =>
  codes.flatMap((code) => {
    const name = names.get(code);
    return name ? [{ code, name }] : [];
  });

export const siteHandlers = {
  searchMunicipalities: ({ query }: { query: string }) => searchMunicipalities(query),
  getAreaChoices: (): AreaChoices => ({
    prefecture: named(SMALLEST_AREAS.prefecture, PREFECTURES),
    municipality: named(MUNICIPALITY_CODES, MUNICIPALITIES),
    eew: named(SMALLEST_AREAS.eew, EEW_REGIONS),
    weather: named(SMALLEST_AREAS.weather, WEATHER_NAMES),
    tsunami: named(
      coasts.map(({ code }) => code),
      TSUNAMI_ZONES,
    ),
  }),
};
