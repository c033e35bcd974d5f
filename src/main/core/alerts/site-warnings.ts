import type { Relation } from '../../../shared/alert.ts';
import type { Localized } from '../../../shared/language.ts';
import type { SiteId } from '../../../shared/site.ts';
import { intensityRank } from '../jma/quakes/assessment.ts';
import type { QuakeState } from '../jma/quakes/tracker.ts';
import { areaKey } from '../qzss/area.ts';
import type { Policy } from './policy.ts';
import type { Entry } from './reports/entry.ts';

/** One warning in force, as it stands for one site. Both paths are put in this form, so that one rule finds the news. */
export interface SiteWarning {
  /** Null for a telegram's. */
  entry: Entry | null;
  /** Null where it is for no site in particular: for elsewhere, for everywhere, or with no site placed. */
  site: { id: SiteId; name: Localized } | null;
  relation: Relation;
  hazard: string;
  area: string;
  /** The warning's level and code. Any change is news. */
  level: string;
  instruction: string;
  occasion: string;
  /** An intensity or a height. In what a site has been told, the greatest so far. */
  size: number;
  rank: number;
  /** It revises what the site was told, so that another area or occasion is no news by itself. */
  isRevision: boolean;
  bulletin: string;
  /** The bulletin that brought it, and that later ones have only restated. */
  broughtBy: string;
  reachesThreshold: boolean;
}

/** An alert of unknown severity has no threshold to reach. */
export function reachesThreshold({ statement, source }: Entry, policy: Policy): boolean {
  const isUngraded = source.rule.isUngraded?.(source.report.fields) ?? false;
  const { grade, intensity = null } = statement;
  return isUngraded || policy.reachesThreshold({ severity: grade.severity, intensity });
}

export function warningsOfEntry(entry: Entry, policy: Policy): SiteWarning[] {
  const { source, statement, stated } = entry;
  const { rule, bulletin } = source;
  const isRevision = rule.isRevision?.(stated.fields) ?? false;
  const hazard = rule.hazard?.(stated) ?? '';
  const size = rule.size?.(stated) ?? 0;
  // The grade of shaking follows from its size, of which only a rise counts.
  const isShaking = isRevision && rule.size !== undefined;
  const common = {
    entry,
    // With a shared code, each message may be about another place.
    hazard: entry.isDefinite || isRevision ? hazard : `${hazard}/${source.report.identity}`,
    area: areaKey(statement.area),
    level: isShaking ? '' : `${statement.grade.severity}/${statement.code}`,
    instruction: entry.instruction,
    occasion: rule.occasion?.(stated, source.firstAt) ?? '',
    rank: entry.rank,
    isRevision,
    bulletin,
    broughtBy: bulletin,
    reachesThreshold: reachesThreshold(entry, policy),
  };
  const { relation, concerned } = policy.relevanceOf(statement.area);
  if (concerned.length === 0) return [{ ...common, site: null, relation, size }];
  // The height expected next door is not the site's.
  return concerned.map((site) => ({
    ...common,
    site,
    relation: site.relation,
    size: site.relation === 'neighbour' ? 0 : size,
  }));
}

export function warningsOfQuake({ assessment, status }: QuakeState, reaches: boolean, policy: Policy): SiteWarning[] {
  if (status !== 'in-force' || !assessment.deservesPopup) return [];
  const { shaken, relation, warned, intensity } = assessment;
  const unplaced = policy.sites.filter(({ position }) => position === null);
  const unsure = relation === 'unknown' && unplaced.length > 0 ? unplaced : [null];
  const targets =
    shaken.length > 0
      ? shaken.map((one) => ({ ...one, site: { id: one.id, name: one.site } }))
      : unsure.map((site) => ({ site, warned, intensity }));
  return targets.map((target) => ({
    entry: null,
    site: target.site,
    relation,
    hazard: '',
    area: '',
    level: target.warned ? 'warning' : 'forecast',
    instruction: '',
    occasion: '',
    size: intensityRank(target.intensity),
    rank: Number(target.warned),
    isRevision: true,
    bulletin: '',
    broughtBy: 'telegram',
    reachesThreshold: reaches,
  }));
}
