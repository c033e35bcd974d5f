import { isDeepStrictEqual } from 'node:util';
import type { SiteId, SiteSettings } from '../../../../shared/site.ts';

export interface IdentifiedSite {
  id: SiteId;
  settings: SiteSettings;
}

type Likeness = (a: SiteSettings, b: SiteSettings) => boolean;

const samePosition: Likeness = (a, b) => isDeepStrictEqual(a.position, b.position);
const sameName: Likeness = (a, b) => a.name === b.name;

/** Unchanged, renamed, moved. */
const LIKENESSES: readonly Likeness[] = [(a, b) => samePosition(a, b) && sameName(a, b), samePosition, sameName];

/** The settings are replaced as a whole and hold no ids, so each site takes the id of the earlier one most like it. */
export function identifySites(sites: readonly SiteSettings[], previous: readonly IdentifiedSite[]): IdentifiedSite[] {
  const unclaimed = new Set(previous);
  const ids = new Map<number, SiteId>();
  for (const isAlike of LIKENESSES) {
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
