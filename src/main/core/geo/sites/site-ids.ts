import { isDeepStrictEqual } from 'node:util';
import type { SiteId, SiteSettings } from '../../../../shared/site.ts';

export interface IdentifiedSite {
  id: SiteId;
  settings: SiteSettings;
}

type SiteMatcher = (a: SiteSettings, b: SiteSettings) => boolean;

const samePosition: SiteMatcher = (a, b) => isDeepStrictEqual(a.position, b.position);
const sameName: SiteMatcher = (a, b) => a.name === b.name;

/** Unchanged, renamed, moved. */
const MATCHERS: readonly SiteMatcher[] = [(a, b) => samePosition(a, b) && sameName(a, b), samePosition, sameName];

/** Settings are replaced as a whole and have no ids, so each site takes the id of the most similar previous site. */
export function carryOverSiteIds(
  sites: readonly SiteSettings[],
  previous: readonly IdentifiedSite[],
): IdentifiedSite[] {
  const unclaimed = new Set(previous);
  const ids = new Map<number, SiteId>();
  for (const isAlike of MATCHERS) {
    for (const [index, settings] of sites.entries()) {
      const match = ids.has(index) ? undefined : [...unclaimed].find((site) => isAlike(site.settings, settings));
      if (!match) continue;
      unclaimed.delete(match);
      ids.set(index, match.id);
    }
  }
  let lastId = Math.max(0, ...previous.map(({ id }) => id));
  return sites.map((settings, index) => ({ id: ids.get(index) ?? ++lastId, settings }));
}
