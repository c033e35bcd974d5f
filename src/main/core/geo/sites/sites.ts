import { isRelevant, type Relation, type Relevance } from '../../../../shared/alert.ts';
import type { Position } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { SiteId, SiteSettings, SiteView } from '../../../../shared/site.ts';
import type { Area } from '../../qzss/area.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../places/boundaries.ts';
import { type LocatedSite, nearestOf, relationTo } from './area-relation.ts';
import { kmTo } from './distance.ts';
import { effectiveAreasOf } from './effective-areas.ts';
import { type IdentifiedSite, identifySites } from './site-ids.ts';
import { fixedAt, movedTo, type SiteLocation, STEP_KM } from './site-location.ts';
import { siteName, siteView } from './view.ts';

export interface SiteRelation {
  id: SiteId;
  name: Localized;
  relation: Relation;
}

export interface AreaRelevance extends Relevance {
  /** Every site that the area concerns, where `sites` has only the nearest. */
  concerned: SiteRelation[];
}

export type RelevanceOf = (area: Area | null) => AreaRelevance;

interface Site extends IdentifiedSite {
  name: Localized;
  /** None without a position, and two for a receiver that has left the place of its corrections. */
  readings: LocatedSite[];
}

function placed(site: Omit<Site, 'readings'>, where: SiteLocation | null): Site {
  if (!where) return { ...site, readings: [] };
  const { own, astray } = effectiveAreasOf(where, site.settings.corrections);
  return { ...site, readings: (astray ? [own, astray] : [own]).map((standing) => ({ where, standing })) };
}

const forNoSite = (relation: Relation): AreaRelevance => ({ relation, sites: [], siteIds: [], concerned: [] });

function judge(sites: readonly Site[], area: Area): AreaRelevance {
  if (sites.every(({ readings }) => readings.length === 0)) return forNoSite('no-site');
  const all = sites.map(
    ({ id, name, readings }): SiteRelation => ({
      id,
      name,
      relation: readings.length === 0 ? 'unknown' : nearestOf(readings.map((reading) => relationTo(area, reading))),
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
  const answers = new WeakMap<Area, AreaRelevance>();
  return (area) => {
    if (!area) return forNoSite('everywhere');
    const answer = answers.get(area) ?? judge(sites, area);
    answers.set(area, answer);
    return answer;
  };
}

/** The watched sites, and how any area stands to them. */
export class Sites {
  readonly #boundaries: Boundaries;
  #sites: readonly Site[];
  #receiver: SiteLocation | undefined;
  #relevanceOf: RelevanceOf;

  /** `previous` are the sites before a change of the settings, whose ids carry over. */
  constructor(settings: readonly SiteSettings[], boundaries: Boundaries = BUILT_IN_BOUNDARIES, previous?: Sites) {
    this.#boundaries = boundaries;
    this.#sites = identifySites(settings, previous ? previous.#sites : []).map(({ id, settings: site }, index) =>
      placed({ id, settings: site, name: siteName(site, index) }, site.position && fixedAt(site.position, boundaries)),
    );
    this.#relevanceOf = snapshotOf(this.#sites);
  }

  /** Takes a fix. True if a site moved with it. */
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

  /** A snapshot: it keeps its answers when the receiver moves on. */
  get relevanceOf(): RelevanceOf {
    return this.#relevanceOf;
  }

  view(): SiteView[] {
    return this.#sites.map(({ id, name, readings }) => siteView(id, name, readings));
  }
}
