import type { LonLat } from '../../../shared/geography.ts';
import { liesWithin } from '../../core/geo/places/area-containment.ts';
import { EPICENTRE_DISTRICTS, TSUNAMI_GROUPS } from '../../core/geo/places/area-groups.ts';
import { partsOf } from '../../core/geo/places/area-parts.ts';
import { listedPointOf } from '../../core/geo/places/area-points.ts';
import seas from '../../core/geo/places/data/seas.json' with { type: 'json' };
import { insideEllipse } from '../../core/geo/places/ellipse.ts';
import { prefectureOfMunicipality } from '../../core/geo/places/municipalities.ts';
import { KM_PER_DEGREE, kmTo, kmToBox } from '../../core/geo/sites/distance.ts';
import { TOWNS, type Town, zonesOf } from '../../core/geo/sites/gazetteer.ts';
import type { Area, CodedArea, EllipseArea } from '../../core/qzss/area.ts';
import { WIDE_EEW_REGIONS } from '../../core/qzss/dcr/eew.ts';

/** How far outside a town an epicentre region's point or a volcano may be and still count for its prefecture. */
const REACH_KM = { epicentre: 50, volcano: 10 };

const positionOf = ([lon, lat]: LonLat) => ({ lat, lon });
const kmBeyond = (town: Town, point: LonLat): number => kmTo(positionOf(town.point), point) - town.radiusKm;
const where = (test: (town: Town) => boolean): number[] => [
  ...new Set([...TOWNS.values()].filter(test).map(({ prefecture }) => prefecture)),
];

function ofCoded({ scheme, code }: CodedArea): number[] {
  switch (scheme) {
    case 'prefecture':
      return [code];
    case 'municipality':
      return [prefectureOfMunicipality(code)];
    case 'weather':
      return [Math.floor(code / 10_000)];
    case 'eew':
      return where(({ eew }) => eew === code || (WIDE_EEW_REGIONS.get(code)?.includes(eew) ?? false));
    case 'tsunami': {
      const zones = TSUNAMI_GROUPS[code] ?? [code];
      return where(({ municipality }) => zonesOf(municipality).some((zone) => zones.includes(zone)));
    }
    case 'river':
      return partsOf({ scheme, code }).flatMap(prefecturesOf);
    case 'marine': {
      const parts = seas.filter((sea) => liesWithin({ scheme, code: sea.code }, { scheme, code }));
      return where(
        ({ municipality, point, radiusKm }) =>
          zonesOf(municipality).length > 0 && parts.some(({ box }) => kmToBox(positionOf(point), box) <= radiusKm),
      );
    }
    case 'epicentre':
    case 'volcano': {
      const districts = scheme === 'epicentre' && EPICENTRE_DISTRICTS[code];
      if (districts) return districts.flatMap((district) => prefecturesOf({ scheme: 'eew', code: district }));
      const point = listedPointOf({ scheme, code });
      return point ? where((town) => kmBeyond(town, point) <= REACH_KM[scheme]) : [];
    }
    case 'pacific-coast':
    case 'country':
      return [];
  }
}

const ofEllipse = ({ ellipse }: EllipseArea): number[] =>
  where((town) => {
    // Most towns are ruled out by their latitude alone.
    if (Math.abs(town.point[1] - ellipse.lat) * KM_PER_DEGREE > ellipse.semiMajorKm + town.radiusKm) return false;
    const beyond = kmBeyond(town, [ellipse.lon, ellipse.lat]);
    return beyond <= 0 || (beyond <= ellipse.semiMajorKm && insideEllipse(ellipse, positionOf(town.point)));
  });

const known = new Map<string, number[]>();

/** The prefectures that an area overlaps or borders. */
export function prefecturesOf(area: Area): number[] {
  if (area.scheme === 'ellipse') return ofEllipse(area);
  const key = `${area.scheme}:${area.code}`;
  const prefectures = known.get(key) ?? ofCoded(area);
  known.set(key, prefectures);
  return prefectures;
}
