import type { AreaScheme, CodedArea } from '../../qzss/area.ts';
import { WIDE_EEW_REGIONS } from '../../qzss/dcr/eew.ts';
import { JAPAN } from '../../qzss/dcx/camf.ts';
import { codesFrom, RIVER_BUREAUS, RIVER_MUNICIPALITIES, TSUNAMI_GROUPS, WEATHER_GROUPS } from './area-groups.ts';
import marine from './data/marine.json' with { type: 'json' };
import {
  type MunicipalityPlace,
  municipalitiesBehind,
  municipalitiesWhere,
  prefectureOfMunicipality,
} from './municipalities.ts';

export const areasOf = (scheme: AreaScheme, codes: readonly number[] = []): CodedArea[] =>
  codes.map((code) => ({ scheme, code }));

/** The code, in the scheme given by `codeOf`, that covers exactly these municipalities, if there is one. */
function codeCovering(members: MunicipalityPlace[], codeOf: (place: MunicipalityPlace) => number): number | undefined {
  const [code, other] = new Set(members.map(codeOf));
  const isWhole =
    other === undefined && municipalitiesWhere((place) => codeOf(place) === code).length === members.length;
  return isWhole ? code : undefined;
}

export function prefectureOrMembers(members: MunicipalityPlace[]): CodedArea[] {
  const prefecture = codeCovering(members, ({ code }) => prefectureOfMunicipality(code));
  if (prefecture) return areasOf('prefecture', [prefecture]);
  return members.map(({ code }) => ({ scheme: 'municipality', code }));
}

function eewParts(code: number): CodedArea[] {
  const regions = WIDE_EEW_REGIONS.get(code);
  if (!regions) return prefectureOrMembers(municipalitiesWhere(({ eew }) => eew === code));
  const members = municipalitiesWhere(({ eew }) => regions.includes(eew));
  const prefecture = codeCovering(members, (place) => prefectureOfMunicipality(place.code));
  return prefecture ? areasOf('prefecture', [prefecture]) : areasOf('eew', regions);
}

function weatherMembers(code: number): MunicipalityPlace[] {
  const contains = (subregion: number) =>
    WEATHER_GROUPS[code]?.includes(subregion) ?? (subregion === code || subregion - (subregion % 1000) === code);
  return municipalitiesWhere(({ weather }) => contains(weather));
}

export const weatherSubregions = (code: number): CodedArea[] =>
  areasOf('weather', [...new Set(weatherMembers(code).map(({ weather }) => weather))]);

function weatherParts(code: number): CodedArea[] {
  const members = weatherMembers(code);
  const eew = codeCovering(members, (place) => place.eew);
  return eew ? areasOf('eew', [eew]) : prefectureOrMembers(members);
}

function municipalityParts(code: number): CodedArea[] {
  // pp000 is a whole prefecture, and pp999 a place in it that the table lacks.
  if (code % 1000 === 0 || code % 1000 === 999) return areasOf('prefecture', [prefectureOfMunicipality(code)]);
  return areasOf('municipality', municipalitiesBehind(code));
}

/** For a river that JMA's table of municipalities lacks, its code gives a prefecture or a bureau. */
function riverParts(code: number): CodedArea[] {
  if (RIVER_MUNICIPALITIES[code]) return areasOf('municipality', RIVER_MUNICIPALITIES[code]);
  const head = Math.floor(code / 1e10);
  return areasOf('prefecture', RIVER_BUREAUS[head] ?? [head]);
}

const marineParts = (code: number): CodedArea[] =>
  marine
    .filter((sea) => sea.code !== code && sea.code - (sea.code % 100) === code)
    .map((sea) => ({ scheme: 'marine', code: sea.code }));

const PARTS: Partial<Record<AreaScheme, (code: number) => CodedArea[]>> = {
  country: (code) => (code === JAPAN ? areasOf('prefecture', codesFrom(1, 47)) : []),
  eew: eewParts,
  marine: marineParts,
  municipality: municipalityParts,
  river: riverParts,
  tsunami: (code) => areasOf('tsunami', TSUNAMI_GROUPS[code]),
  weather: weatherParts,
};

/** The same area expressed as other, usually smaller, areas. Empty if it cannot be divided or is unknown. */
export const partsOf = ({ scheme, code }: CodedArea): CodedArea[] => PARTS[scheme]?.(code) ?? [];
