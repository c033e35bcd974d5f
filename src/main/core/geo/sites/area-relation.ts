import { RELATIONS, type Relation } from '../../../../shared/alert.ts';
import type { Ellipse } from '../../../../shared/geography.ts';
import type { Area, AreaScheme, EllipseArea } from '../../qzss/area.ts';
import { WIDE_EEW_REGIONS } from '../../qzss/dcr/eew.ts';
import { JAPAN } from '../../qzss/dcx/camf.ts';
import { PREFECTURES, RIVERS } from '../../qzss/tables/index.ts';
import { liesWithin } from '../places/area-containment.ts';
import { EPICENTRE_DISTRICTS, RIVER_MUNICIPALITIES, TSUNAMI_GROUPS } from '../places/area-groups.ts';
import { partsOf } from '../places/area-parts.ts';
import { listedPointOf } from '../places/area-points.ts';
import { BUILT_IN_BOUNDARIES } from '../places/boundaries.ts';
import seas from '../places/data/seas.json' with { type: 'json' };
import { insideEllipse } from '../places/ellipse.ts';
import { prefectureOfMunicipality } from '../places/municipalities.ts';
import { kmTo, kmToBox } from './distance.ts';
import type { EffectiveAreas } from './effective-areas.ts';
import { SMALLEST_AREAS, townsOf } from './gazetteer.ts';
import { type AreaMatches, isWithin, type SiteLocation } from './site-location.ts';

/** A site that has a position. */
export interface LocatedSite {
  where: SiteLocation;
  effective: EffectiveAreas;
}

type Rule = (code: number, site: LocatedSite) => Relation;

/** For an area known only as a point: the distance within which a site is near it. */
const NEAR_KM = { epicentre: 300, volcano: 100, 'pacific-coast': 500 };
const NEAR_SEA_KM = 30;
const OTHER_MUNICIPALITY = 999;

export const nearestOf = (relations: readonly Relation[]): Relation =>
  RELATIONS.find((relation) => relations.includes(relation)) ?? 'outside';

const among = (matches: AreaMatches, codes: readonly number[]): Relation =>
  nearestOf(codes.map((code) => matches.get(code) ?? 'outside'));

/** For an alert that is about only some part of the area that it names. */
const atMostNear = (relation: Relation): Relation => (relation === 'inside' ? 'near' : relation);

const prefecture: Rule = (code, { effective }) =>
  PREFECTURES.has(code) ? among(effective.prefecture, [code]) : 'unknown';

function eew(code: number, { effective }: LocatedSite): Relation {
  if (!WIDE_EEW_REGIONS.has(code) && !SMALLEST_AREAS.eew.includes(code)) return 'unknown';
  return among(effective.eew, [code, ...(WIDE_EEW_REGIONS.get(code) ?? [])]);
}

function municipality(code: number, site: LocatedSite): Relation {
  if (code % 1000 === 0) return prefecture(prefectureOfMunicipality(code), site);
  if (code % 1000 === OTHER_MUNICIPALITY) return atMostNear(prefecture(prefectureOfMunicipality(code), site));
  const members = townsOf(code).map((town) => town.municipality);
  if (members.length > 0) return among(site.effective.municipality, [code, ...members]);
  // A code that the table lacks still begins with its prefecture.
  return prefecture(prefectureOfMunicipality(code), site) === 'outside' ? 'outside' : 'unknown';
}

function weather(code: number, { effective }: LocatedSite): Relation {
  const within = (inner: number, outer: number) =>
    liesWithin({ scheme: 'weather', code: inner }, { scheme: 'weather', code: outer });
  const members = SMALLEST_AREAS.weather.filter((region) => within(region, code));
  if (members.length === 0) return 'unknown';
  const isPartOfOwn = [...effective.weather.keys()].some((own) => members.some((member) => within(member, own)));
  return nearestOf([among(effective.weather, [code, ...members]), isPartOfOwn ? 'near' : 'outside']);
}

function tsunami(code: number, { effective }: LocatedSite): Relation {
  const zones = TSUNAMI_GROUPS[code];
  if (!zones && !BUILT_IN_BOUNDARIES.has(`tsunami:${code}`)) return 'unknown';
  const codes = [code, ...(zones ?? [])];
  const isNeighbour = codes.some((zone) => effective.neighbours.includes(zone));
  return nearestOf([among(effective.tsunami, codes), isNeighbour ? 'neighbour' : 'outside']);
}

function river(code: number, site: LocatedSite): Relation {
  const regions = RIVERS.has(code) || RIVER_MUNICIPALITIES[code] ? partsOf({ scheme: 'river', code }) : [];
  return regions.length > 0 ? atMostNear(nearestOf(regions.map((region) => relationTo(region, site)))) : 'unknown';
}

function marine(code: number, { where, effective }: LocatedSite): Relation {
  const parts = seas.filter((sea) => liesWithin({ scheme: 'marine', code: sea.code }, { scheme: 'marine', code }));
  if (parts.length === 0) return 'unknown';
  const isInland = effective.prefecture.size > 0 && effective.tsunami.size === 0 && where.areas.tsunami.size === 0;
  const isNear = isWithin(where, (at, margin) => parts.some(({ box }) => kmToBox(at, box) <= NEAR_SEA_KM + margin));
  return isNear && !isInland ? 'near' : 'outside';
}

function byPoint(scheme: keyof typeof NEAR_KM): Rule {
  return (code, { where }) => {
    const point = listedPointOf({ scheme, code });
    if (!point) return 'unknown';
    return isWithin(where, (at, margin) => kmTo(at, point) <= NEAR_KM[scheme] + margin) ? 'near' : 'outside';
  };
}

function epicentre(code: number, site: LocatedSite): Relation {
  const districts = EPICENTRE_DISTRICTS[code];
  if (!districts) return byPoint('epicentre')(code, site);
  return atMostNear(nearestOf(districts.map((district) => eew(district, site))));
}

function country(code: number, { where }: LocatedSite): Relation {
  return code === JAPAN || BUILT_IN_BOUNDARIES.has(`country:${code}`) ? among(where.areas.country, [code]) : 'unknown';
}

function oneEllipse(shape: Ellipse, issuer: EllipseArea['country'], site: LocatedSite): Relation {
  const isInside = isWithin(site.where, (at, margin) =>
    insideEllipse({ ...shape, semiMajorKm: shape.semiMajorKm + margin, semiMinorKm: shape.semiMinorKm + margin }, at),
  );
  if (!isInside) return 'outside';
  // Clip the ellipse to the issuing country, if any. A site on the open sea is in no other country, so it is near.
  const countryRelation = issuer === null ? 'inside' : country(issuer, site);
  if (countryRelation === 'unknown') return 'inside';
  return countryRelation === 'outside' && site.where.areas.country.size === 0 ? 'near' : countryRelation;
}

/** Where the two ellipses overlap, only the main one applies: CAMF 1.0, section 3.7.3. */
function ellipse({ ellipse: main, second, country: issuer }: EllipseArea, site: LocatedSite): Relation {
  const relation = oneEllipse(main, issuer, site);
  if (relation !== 'outside' || !second) return relation;
  return oneEllipse(second, issuer, site) === 'outside' ? 'outside' : 'neighbour';
}

const RULES: Record<AreaScheme, Rule> = {
  eew,
  epicentre,
  prefecture,
  tsunami,
  'pacific-coast': byPoint('pacific-coast'),
  municipality,
  volcano: byPoint('volcano'),
  weather,
  river,
  marine,
  country,
};

/** The relation between an area and one site. docs/reference/areas.md gives the rules. */
export function relationTo(area: Area, site: LocatedSite): Relation {
  return area.scheme === 'ellipse' ? ellipse(area, site) : RULES[area.scheme](area.code, site);
}
