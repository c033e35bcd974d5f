import { isRelevant, type Relevance } from '../../shared/alert.ts';
import { type Alert, type Entry, fineWeightOf, gravest } from './alert.ts';
import type { Policy } from './policy.ts';
import { restates } from './rules.ts';

// What is worth a popup, or a contact's firing again.

export interface Judged {
  entry: Entry;
  relevance: Relevance;
}

const judged = (entries: readonly Entry[], policy: Policy): Judged[] =>
  entries.map((entry) => ({ entry, relevance: policy.relevanceOf(entry.statement.area) }));

/** Those of the entries that concern a site. */
export const concerning = (entries: readonly Entry[], policy: Policy): Judged[] =>
  judged(entries, policy).filter(({ relevance }) => isRelevant(relevance));

/** Those that also reach the user's thresholds. A lifting has none to reach, nor has an alert of unknown severity. */
export const alarming = (entries: readonly Entry[], policy: Policy): Judged[] =>
  concerning(entries, policy).filter(({ entry: { statement, source } }) => {
    const { grade, intensity = null } = statement;
    const { kind, fields } = source.report;
    const isUngraded = kind === 'unknown' || ('severity' in fields && fields.severity === 0);
    return grade.lifted || isUngraded || policy.reachesThreshold({ severity: grade.severity, intensity });
  });

export const gravestHere = (alert: Alert, policy: Policy): Entry | undefined =>
  gravest(concerning(alert.live, policy).map(({ entry }) => entry));

/** False where the user wants no popup for such an alert. */
export function raisePopup(alert: Alert, policy: Policy, now: number): boolean {
  if (policy.noticeOf(alert) !== 'popup' || (alert.drill && policy.quietsDrills())) return false;
  alert.popupSince = now;
  alert.hasAlarmed = true;
  return true;
}

const weight = ({ entry }: Judged): number => fineWeightOf(entry);
const isWarning = (one: Judged): boolean => weight(one) >= 0;
const isInside = ({ relevance }: Judged): boolean => relevance.relation === 'inside';

/** Whether earlier warnings have said as much to each site that it concerns. */
function isMatched(news: Judged, earlier: readonly Judged[]): boolean {
  const asGrave = earlier.filter((one) => weight(one) >= weight(news) && (isInside(one) || !isInside(news)));
  if (!isRelevant(news.relevance)) return asGrave.length > 0;
  const here = asGrave.filter(({ relevance }) => isRelevant(relevance));
  const reached = new Set(here.flatMap(({ relevance }) => relevance.sites.map(({ en }) => en)));
  return here.length > 0 && news.relevance.sites.every(({ en }) => reached.has(en));
}

/** Whether an earlier part of the bulletin has already said as much. */
function isTold(news: Judged, told: readonly Judged[]): boolean {
  const { source, statement } = news.entry;
  const isAlike = ({ entry }: Judged): boolean =>
    entry.source.bulletin === source.bulletin &&
    (!source.rule.hazardsSideBySide || entry.statement.code === statement.code);
  return isMatched(news, told.filter(isAlike));
}

/** The warnings just applied that say more than those in force before: to another site, of another danger, or graver. */
export function addedWarnings(applied: readonly Entry[], before: readonly Entry[], policy: Policy): Entry[] {
  const held = judged(before, policy);
  const isAdded = (news: Judged): boolean => {
    const { source, statement } = news.entry;
    const isAlike = ({ entry }: Judged): boolean =>
      restates([source.report, statement], [entry.source.report, entry.statement]);
    return isWarning(news) && !isMatched(news, held.filter(isAlike));
  };
  return judged(applied, policy)
    .filter(isAdded)
    .map(({ entry }) => entry);
}

/**
 * One bulletin, one popup, unless a later part brings worse news for a site. A lifting pops up only when it ends the
 * last warning known for the sites: any other could be read as an all-clear for a warning that is still to be heard.
 */
export function isNews(applied: readonly Judged[], before: readonly Judged[], after: readonly Judged[]): boolean {
  const told = before.filter(({ entry }) => entry.end === null);
  if (applied.some((news) => isWarning(news) && !isTold(news, told))) return true;
  const mayHold = (one: Judged): boolean => isWarning(one) && (one.entry.end?.reason ?? 'unheard') === 'unheard';
  return applied.length > 0 && before.some(mayHold) && !after.some(mayHold);
}

/** The warning that a site has just moved into, or been set inside. */
export function enteredWarning(before: readonly Judged[], after: readonly Judged[]): Entry | undefined {
  const gravestBefore = Math.max(-1, ...before.map(weight));
  const entered = after.filter(isWarning).filter((now) => {
    const was = before.find(({ entry }) => entry === now.entry);
    if (!was) return isInside(now) || weight(now) > gravestBefore;
    // With no site everything was told, so the first fix is no news.
    if (was.relevance.relation === 'no-site' || was.relevance.relation === 'unknown') return false;
    return isInside(now) && (!isInside(was) || now.relevance.sites.length > was.relevance.sites.length);
  });
  return entered.sort((a, b) => weight(b) - weight(a))[0]?.entry;
}
