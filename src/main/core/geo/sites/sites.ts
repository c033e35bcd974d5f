import { isRelevant, type Relation, type Relevance } from '../../../../shared/alert.ts';
import type { Position } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { SiteId, SiteSettings, SiteView } from '../../../../shared/site.ts';
import type { Area } from '../../qzss/area.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../places/boundaries.ts';
import { type LocatedSite, nearestOf, relationTo } from './area-relation.ts';
import { kmTo } from './distance.ts';
import { effectiveAreasOf } from './effective-areas.ts';
import { carryOverSiteIds, type IdentifiedSite } from './site-ids.ts';
import { fixedAt, movedTo, type SiteLocation, STEP_KM } from './site-location.ts';
import { siteName, siteView } from './view.ts';

export interface SiteRelation {
  id: SiteId;
  name: Localized;
  relation: Relation;
}

export interface AreaRelevance extends Relevance {
  /** Every site that the area concerns; `sites` lists only the nearest. */
  concerned: SiteRelation[];
}

export type RelevanceOf = (area: Area | null) => AreaRelevance;

interface Site extends IdentifiedSite {
  name: Localized;
  /** Empty without a position. Two for a receiver that has left the place its corrections were made for. */
  placements: LocatedSite[];
}

function placed(site: Omit<Site, 'placements'>, where: SiteLocation | null): Site {
  if (!where) return { ...site, placements: [] };
  const { own, atFix } = effectiveAreasOf(where, site.settings.corrections);
  return { ...site, placements: (atFix ? [own, atFix] : [own]).map((effective) => ({ where, effective })) };
}

const forNoSite = (relation: Relation): AreaRelevance => ({ relation, sites: [], siteIds: [], concerned: [] });

function computeRelevance(sites: readonly Site[], area: Area): AreaRelevance {
  if (sites.every(({ placements }) => placements.length === 0)) return forNoSite('no-site');
  const all = sites.map(
    ({ id, name, placements }): SiteRelation => ({
      id,
      name,
      relation:
        placements.length === 0 ? 'unknown' : nearestOf(placements.map((placement) => relationTo(area, placement))),
    }),
  );
  const relation = nearestOf(all.map((site) => site.relation));
  const nearest = all.filter((site) => site.relation === relation);
  return {
    relation,
    sites: nearest.map(({ name }) => name),
    siteIds: nearest.map(({ id }) => id),
    concerned: all.filter(isRelevant),
  };
}

function snapshotOf(sites: readonly Site[]): RelevanceOf {
  const cache = new WeakMap<Area, AreaRelevance>();
  return (area) => {
    if (!area) return forNoSite('everywhere');
    const relevance = cache.get(area) ?? computeRelevance(sites, area);
    cache.set(area, relevance);
    return relevance;
  };
}

/** The watched sites, and the relevance of any area to them. */
export class Sites {
  readonly #boundaries: Boundaries;
  #sites: readonly Site[];
  #receiver: SiteLocation | undefined;
  #relevanceOf: RelevanceOf;

  /** `previous` are the sites before a change of the settings, whose ids carry over. */
  constructor(settings: readonly SiteSettings[], boundaries: Boundaries = BUILT_IN_BOUNDARIES, previous?: Sites) {
    this.#boundaries = boundaries;
    this.#sites = carryOverSiteIds(settings, previous ? previous.#sites : []).map(({ id, settings: site }, index) =>
      placed({ id, settings: site, name: siteName(site, index) }, site.position && fixedAt(site.position, boundaries)),
    );
    this.#relevanceOf = snapshotOf(this.#sites);
  }

  /** Applies a receiver fix. Returns true if a site moved. */
  moveReceiver({ lat, lon }: Position): boolean {
    const isOnEarth = Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
    if (!isOnEarth || this.#sites.every(({ settings }) => settings.position)) return false;
    if (this.#receiver && kmTo(this.#receiver.position, [lon, lat]) < STEP_KM) return false;

    const receiver = movedTo({ lat, lon }, this.#boundaries, this.#receiver);
    this.#receiver = receiver;
    this.#sites = this.#sites.map((site) => (site.settings.position ? site : placed(site, receiver)));
    this.#relevanceOf = snapshotOf(this.#sites);
    return true;
  }

  /** A snapshot: its results do not change when the receiver moves later. */
  get relevanceOf(): RelevanceOf {
    return this.#relevanceOf;
  }

  view(): SiteView[] {
    return this.#sites.map(({ id, name, placements }) => siteView(id, name, placements));
  }
}
