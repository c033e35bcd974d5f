import type { AlertView } from '../../../../shared/alert.ts';
import type { Position } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import {
  type EvacuationPlace,
  type Guidance,
  HAZARD_TYPE_NAMES,
  type HazardType,
  type TileLayer,
} from '../../../../shared/maps-api.ts';
import type { SiteView } from '../../../../shared/site.ts';
import { kmTo } from '../sites/distance.ts';
import { isMiddleOfMunicipality } from '../sites/municipality-search.ts';
import { directionsFrom, isInRing, type Ring } from './directions.ts';
import { wayText } from './way.ts';

const PLACES_SHOWN = 3;
const PLACES_WITHIN_KM = 10;

const LAYERS: Partial<Record<HazardType, TileLayer[]>> = {
  tsunami: ['tsunami'],
  flood: ['flood'],
  surge: ['surge'],
  landslide: ['debris-flow', 'steep-slope', 'landslip'],
};

const ROUGH_POSITION: Localized = {
  ja: 'この地点の位置は市区町村の中ほどに置いた仮のものなので、距離や方角は示せません。設定で正確な位置を指定してください。',
  en: 'This site is only placed in the middle of its municipality, so no distance or direction can be given. Set its exact position in Settings.',
};

/** What the user has saved. */
export interface SavedMaps {
  /** Null if no list is saved. May include places that are somewhat further away. */
  placesNear(position: Position, km: number, hazard: HazardType): EvacuationPlace[] | null;
  /** Whether the layer was saved for that position, even if it is blank there. */
  covers(layer: TileLayer, position: Position): boolean;
}

function ringsOf({ marks }: AlertView, ...roles: string[]): Ring[] {
  return marks.flatMap((mark) => (mark.type === 'ellipse' && roles.includes(mark.role) ? [mark.ring] : []));
}

const areasToLeave = (alert: AlertView): Ring[] =>
  alert.evacuation?.order === 'leave' ? ringsOf(alert, 'leave', 'target') : ringsOf(alert, 'leave');

function nearestPlaces(from: Position, hazard: HazardType, toLeave: readonly Ring[], saved: SavedMaps) {
  const nearby = saved.placesNear(from, PLACES_WITHIN_KM, hazard);
  const places: Guidance['places'] = [];
  const byDistance = (nearby ?? [])
    .map((place) => ({ place, km: kmTo(from, [place.lon, place.lat]) }))
    .sort((a, b) => a.km - b.km);
  for (const { place, km } of byDistance) {
    if (km > PLACES_WITHIN_KM || places.length === PLACES_SHOWN) break;
    // Some municipalities list one place several times, once for each set of hazards.
    const isRepeat = places.some(
      ({ name, lat, lon }) => name === place.name || (lat === place.lat && lon === place.lon),
    );
    if (isRepeat || toLeave.some((ring) => isInRing(place, ring))) continue;
    places.push({ ...place, way: wayText(from, [place.lon, place.lat]) });
  }
  const name = HAZARD_TYPE_NAMES[hazard];
  const none = {
    ja: `保存した一覧には、${PLACES_WITHIN_KM} km 以内に案内できる指定緊急避難場所（${name.ja}）がありません。市区町村の案内に従ってください。`,
    en: `The saved list has no usable evacuation place for ${name.en} within ${PLACES_WITHIN_KM} km. Follow your municipality's guidance.`,
  };
  return { places, note: nearby && places.length === 0 ? none : null };
}

/** Where to go from each site that the alert concerns. `alerts` are all those on the screen. */
export function guidanceFor(
  alert: AlertView,
  alerts: readonly AlertView[],
  sites: readonly SiteView[],
  saved: SavedMaps,
): Guidance[] {
  if (!alert.evacuation || alert.relevance.relation === 'outside') return [];
  const { hazard, order } = alert.evacuation;
  // A drill's area to leave must not hide a place during a real alert.
  const toLeave = alerts
    .filter((other) => other.origin === alert.origin && (alert.drill || !other.drill))
    .flatMap(areasToLeave);
  const areas = { headTo: ringsOf(alert, 'head-to'), hasAreaToLeave: areasToLeave(alert).length > 0, toLeave };

  return sites.flatMap(({ id, name, position }): Guidance[] => {
    if (!position || !alert.relevance.siteIds.includes(id)) return [];
    const directions = directionsFrom(position, areas);
    const { places, note } =
      hazard && order !== 'stay' ? nearestPlaces(position, hazard, toLeave, saved) : { places: [], note: null };
    const guidance = {
      siteId: id,
      site: name,
      position,
      hazard,
      layers: ((hazard && LAYERS[hazard]) ?? []).filter((layer) => saved.covers(layer, position)),
      hasStreets: saved.covers('streets', position),
    };
    const wouldMislead = isMiddleOfMunicipality(position) && directions.length + places.length > 0;
    return [
      wouldMislead
        ? { ...guidance, directions: [], places: [], note: ROUGH_POSITION }
        : { ...guidance, directions, places, note },
    ];
  });
}
