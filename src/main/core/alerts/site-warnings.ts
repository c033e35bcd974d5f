import type { Relation } from '../../../shared/alert.ts';
import type { Localized } from '../../../shared/language.ts';
import type { SiteId } from '../../../shared/site.ts';
import { intensityRank } from '../jma/quakes/assessment.ts';
import type { QuakeState } from '../jma/quakes/tracker.ts';
import { areaKey } from '../qzss/area.ts';
import type { Policy } from './policy.ts';
import type { Entry } from './reports/entry.ts';

/** One warning in force for one site. Satellite and telegram warnings share this form, so the same rules apply. */
export interface SiteWarning {
  /** Null for a warning from a telegram. */
  entry: Entry | null;
  /** Null if the warning is for no particular site: it is for elsewhere or everywhere, or no site has a position. */
  site: { id: SiteId; name: Localized } | null;
  relation: Relation;
  hazard: string;
  area: string;
  /** The warning's level and code. Any change counts as a new warning. */
  level: string;
  instruction: string;
  occurrence: string;
  /** An intensity or a height. In `Card.notified`, the highest so far. */
  size: number;
  rank: number;
  /** The warning revises an earlier one, so a different area or occurrence alone does not make it new. */
  isRevision: boolean;
  bulletin: string;
  /** The bulletin that first issued the warning; later ones only restated it. */
  firstBulletin: string;
  reachesThreshold: boolean;
}

/** An alert of unknown severity passes every threshold. */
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
  // A shaking warning's level follows from its size, and only a rise in size counts, so the level is left empty.
  const isShaking = isRevision && rule.size !== undefined;
  const common = {
    entry,
    // An "other" code may mean a different place in each message, so each message counts as its own hazard.
    hazard: entry.isDefinite || isRevision ? hazard : `${hazard}/${source.report.identity}`,
    area: areaKey(statement.area),
    level: isShaking ? '' : `${statement.grade.severity}/${statement.code}`,
    instruction: entry.instruction,
    occurrence: rule.occurrence?.(stated, source.firstAt) ?? '',
    rank: entry.rank,
    isRevision,
    bulletin,
    firstBulletin: bulletin,
    reachesThreshold: reachesThreshold(entry, policy),
  };
  const { relation, concerned } = policy.relevanceOf(statement.area);
  if (concerned.length === 0) return [{ ...common, site: null, relation, size }];
  // The height expected in a neighbouring zone does not apply to the site.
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
  const fallbackSites = relation === 'unknown' && unplaced.length > 0 ? unplaced : [null];
  const targets =
    shaken.length > 0
      ? shaken.map((one) => ({ ...one, site: { id: one.id, name: one.site } }))
      : fallbackSites.map((site) => ({ site, warned, intensity }));
  return targets.map((target) => ({
    entry: null,
    site: target.site,
    relation,
    hazard: '',
    area: '',
    level: target.warned ? 'warning' : 'forecast',
    instruction: '',
    occurrence: '',
    size: intensityRank(target.intensity),
    rank: Number(target.warned),
    isRevision: true,
    bulletin: '',
    firstBulletin: 'telegram',
    reachesThreshold: reaches,
  }));
}
