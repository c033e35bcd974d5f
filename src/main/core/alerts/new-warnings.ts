import { isRelevant } from '../../../shared/alert.ts';
import { intensityRank } from '../jma/quakes/assessment.ts';
import type { SiteWarning } from './site-warnings.ts';

// Decides which warnings are new for a site, given those it was already notified of. See docs/reference/alert-rules.md.

const isByTelegram = ({ entry }: SiteWarning): boolean => entry === null;
const isSameSite = (notified: SiteWarning, warning: SiteWarning): boolean =>
  notified.site === null || warning.site === null || notified.site.id === warning.site.id;

/** Whether `notified` was for the same site and hazard, and at least as close: "neighbour" does not cover "inside". */
function isComparable(notified: SiteWarning, warning: SiteWarning): boolean {
  if (notified.hazard !== warning.hazard || isByTelegram(notified) !== isByTelegram(warning)) return false;
  if (!isRelevant(warning)) return true;
  if (!isRelevant(notified) || !isSameSite(notified, warning)) return false;
  // A site with no position was already notified of this area, so its first fix does not notify it again.
  const wasUnplaced =
    (notified.relation === 'no-site' || notified.relation === 'unknown') && notified.area === warning.area;
  return warning.relation !== 'inside' || notified.relation === 'inside' || wasUnplaced;
}

const isSameEvent = (notified: SiteWarning, warning: SiteWarning): boolean =>
  notified.instruction === warning.instruction && (warning.isRevision || notified.occurrence === warning.occurrence);

function restates(warning: SiteWarning, notified: SiteWarning, everyUpdate: boolean): boolean {
  const sameArea = notified.area === warning.area || (warning.isRevision && warning.site !== null);
  const isUnchanged =
    notified.level === warning.level && notified.size >= warning.size && isSameEvent(notified, warning);
  return sameArea && isUnchanged && (!everyUpdate || notified.bulletin === warning.bulletin);
}

/** The parts of one bulletin share one popup, unless a later part is more severe. */
const sharesPopup = (warning: SiteWarning, notified: SiteWarning): boolean =>
  notified.firstBulletin === warning.bulletin && notified.rank >= warning.rank && notified.area !== warning.area;

/** Whether a report or telegram brings a new alert, area or river, another level or instruction, or a greater size. */
export const isNews = (warning: SiteWarning, notified: readonly SiteWarning[], everyUpdate: boolean): boolean =>
  !notified.some(
    (one) =>
      one.reachesThreshold &&
      isComparable(one, warning) &&
      (restates(warning, one, everyUpdate) || sharesPopup(warning, one)),
  );

/** Whether a moved or added site has entered a warned area, or come near a more severe warning. */
export const hasEntered = (warning: SiteWarning, notified: readonly SiteWarning[]): boolean =>
  !notified.some(
    (one) =>
      isComparable(one, warning) &&
      one.rank >= warning.rank &&
      (warning.relation !== 'inside' || (one.area === warning.area && one.size >= warning.size)),
  );

/** Whether the outputs count a warning as added: another site, another hazard or more severe. A downgrade is not. */
export const isAdded = (warning: SiteWarning, notified: readonly SiteWarning[]): boolean =>
  !notified.some((one) => isComparable(one, warning) && one.rank >= warning.rank && isSameEvent(one, warning));

/**
 * Whether the other source (satellite or telegram) has already warned the site of this earthquake. Satellites give no
 * intensity for a site, so the first telegram after them is new only if it exceeds their maximum intensity.
 */
export function isNotifiedByOtherSource(
  warning: SiteWarning,
  notified: readonly SiteWarning[],
  telegramsSuffice: boolean,
): boolean {
  const toSite = notified.filter((one) => one.reachesThreshold && isRelevant(one) && isSameSite(one, warning));
  const byTelegram = toSite.filter(isByTelegram);
  if (!isByTelegram(warning)) return telegramsSuffice && byTelegram.some(({ level }) => level === 'warning');
  // An "or more" warning has no upper limit and so no `intensity`: treat it as 7.
  const limitOf = ({ entry, size }: SiteWarning): number =>
    entry ? intensityRank(entry.statement.intensity ?? '7') : size;
  const hasRisen = (byTelegram.length > 0 ? byTelegram : toSite).every((one) => limitOf(one) < warning.size);
  return byTelegram.length < toSite.length && !hasRisen;
}

const keyOf = ({ entry, site, hazard, area, level }: SiteWarning): string =>
  [entry === null, site?.id, hazard, area, level].join('|');

/** The notified list after these warnings. It keeps peak sizes, so a value that dips and recovers is not new. */
export function notifiedAfter(
  warnings: readonly SiteWarning[],
  notified: readonly SiteWarning[],
  everyUpdate: boolean,
): SiteWarning[] {
  const before = new Map(notified.map((one) => [keyOf(one), one]));
  return warnings.map((warning) => {
    const earlier = before.get(keyOf(warning));
    if (!earlier || !restates(warning, earlier, everyUpdate)) return warning;
    const reachesThreshold = warning.reachesThreshold || (earlier.reachesThreshold && earlier.size > warning.size);
    return { ...warning, size: earlier.size, firstBulletin: earlier.firstBulletin, reachesThreshold };
  });
}

/** The notified forecasts missing from the latest telegram. They are kept, since a site can drop out and return. */
export function droppedForecasts(warnings: readonly SiteWarning[], notified: readonly SiteWarning[]): SiteWarning[] {
  const present = new Set(warnings.map(keyOf));
  return notified.filter((one) => isByTelegram(one) && !present.has(keyOf(one)));
}
