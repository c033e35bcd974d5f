import { isRelevant, type Relevance } from '../../shared/alert.ts';
import { type Alert, type Entry, gravest, weightOf } from './alert.ts';
import type { Policy } from './policy.ts';

// What is worth a popup.

export interface Judged {
  entry: Entry;
  relevance: Relevance;
}

/** Those of the entries that concern a site. */
export const concerning = (entries: readonly Entry[], policy: Policy): Judged[] =>
  entries
    .map((entry) => ({ entry, relevance: policy.relevanceOf(entry.statement.area) }))
    .filter(({ relevance }) => isRelevant(relevance));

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

const weight = ({ entry }: Judged): number => weightOf(entry.statement);
const isWarning = (judged: Judged): boolean => weight(judged) >= 0;
const isInside = ({ relevance }: Judged): boolean => relevance.relation === 'inside';

/** Whether an earlier part of the bulletin has already said as much to each site. */
function isTold(news: Judged, told: readonly Judged[]): boolean {
  const { source, statement } = news.entry;
  const asGrave = told.filter(
    (earlier) =>
      earlier.entry.source.bulletin === source.bulletin &&
      weight(earlier) >= weight(news) &&
      (isInside(earlier) || !isInside(news)) &&
      (!source.rule.hazardsSideBySide || earlier.entry.statement.code === statement.code),
  );
  const reached = new Set(asGrave.flatMap(({ relevance }) => relevance.sites.map(({ en }) => en)));
  return asGrave.length > 0 && news.relevance.sites.every(({ en }) => reached.has(en));
}

/**
 * One bulletin, one popup, unless a later part brings worse news for a site. A lifting pops up only when it ends the
 * last warning known for the sites: any other could be read as an all-clear for a warning that is still to be heard.
 */
export function isNews(applied: readonly Judged[], before: readonly Judged[], after: readonly Judged[]): boolean {
  const told = before.filter(({ entry }) => entry.end === null);
  if (applied.some((news) => isWarning(news) && !isTold(news, told))) return true;
  const mayHold = (judged: Judged): boolean =>
    isWarning(judged) && (judged.entry.end?.reason ?? 'unheard') === 'unheard';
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
