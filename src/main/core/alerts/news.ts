import { isRelevant } from '../../../shared/alert.ts';
import { intensityRank } from '../jma/quakes/assessment.ts';
import type { SiteWarning } from './site-warnings.ts';

// What is news for a site, given what it has been told. docs/alerts.md states the rules.

const isByTelegram = ({ entry }: SiteWarning): boolean => entry === null;
const isSameSite = (told: SiteWarning, warning: SiteWarning): boolean =>
  told.site === null || warning.site === null || told.site.id === warning.site.id;

/** Whether a warning was told to the same site about the same danger, and as surely: "next door" is not "here". */
function isComparable(told: SiteWarning, warning: SiteWarning): boolean {
  if (told.hazard !== warning.hazard || isByTelegram(told) !== isByTelegram(warning)) return false;
  if (!isRelevant(warning)) return true;
  if (!isRelevant(told) || !isSameSite(told, warning)) return false;
  // A site that could not be placed was told of this very area, so its first fix is no news.
  const wasUnplaced = (told.relation === 'no-site' || told.relation === 'unknown') && told.area === warning.area;
  return warning.relation !== 'inside' || told.relation === 'inside' || wasUnplaced;
}

const isSameEvent = (told: SiteWarning, warning: SiteWarning): boolean =>
  told.instruction === warning.instruction && (warning.isRevision || told.occasion === warning.occasion);

function restates(warning: SiteWarning, told: SiteWarning, everyUpdate: boolean): boolean {
  const sameArea = told.area === warning.area || (warning.isRevision && warning.site !== null);
  const saysTheSame = told.level === warning.level && told.size >= warning.size && isSameEvent(told, warning);
  return sameArea && saysTheSame && (!everyUpdate || told.bulletin === warning.bulletin);
}

/** One bulletin, one popup, unless a later part is graver. */
const sharesPopup = (warning: SiteWarning, told: SiteWarning): boolean =>
  told.broughtBy === warning.bulletin && told.rank >= warning.rank && told.area !== warning.area;

/** For a report or telegram: a new alert, area or river, another level or instruction, or a greater size. */
export const isNews = (warning: SiteWarning, told: readonly SiteWarning[], everyUpdate: boolean): boolean =>
  !told.some(
    (one) =>
      one.reachesThreshold &&
      isComparable(one, warning) &&
      (restates(warning, one, everyUpdate) || sharesPopup(warning, one)),
  );

/** For a site that has moved or been added: it has entered a warned area, or come near a graver warning. */
export const isEntered = (warning: SiteWarning, told: readonly SiteWarning[]): boolean =>
  !told.some(
    (one) =>
      isComparable(one, warning) &&
      one.rank >= warning.rank &&
      (warning.relation !== 'inside' || (one.area === warning.area && one.size >= warning.size)),
  );

/** For the outputs: a warning to a further site, of another danger, or graver. An easing adds nothing. */
export const isAdded = (warning: SiteWarning, told: readonly SiteWarning[]): boolean =>
  !told.some((one) => isComparable(one, warning) && one.rank >= warning.rank && isSameEvent(one, warning));

/**
 * Whether the other path has already warned the site of this earthquake. The satellites give no intensity for a site,
 * so the first telegram after them is news only if it exceeds their highest anywhere.
 */
export function isToldByOtherPath(
  warning: SiteWarning,
  told: readonly SiteWarning[],
  telegramsVouch: boolean,
): boolean {
  const toSite = told.filter((one) => one.reachesThreshold && isRelevant(one) && isSameSite(one, warning));
  const byTelegram = toSite.filter(isByTelegram);
  if (!isByTelegram(warning)) return telegramsVouch && byTelegram.some(({ level }) => level === 'warning');
  // "Or more" has no upper limit, and so no intensity.
  const limitOf = ({ entry, size }: SiteWarning): number =>
    entry ? intensityRank(entry.statement.intensity ?? '7') : size;
  const hasRisen = (byTelegram.length > 0 ? byTelegram : toSite).every((one) => limitOf(one) < warning.size);
  return byTelegram.length < toSite.length && !hasRisen;
}

const keyOf = ({ entry, site, hazard, area, level }: SiteWarning): string =>
  [entry === null, site?.id, hazard, area, level].join('|');

/** What the sites have been told, once these warnings are on the screen. A figure that dips and returns is no news. */
export function toldAfter(
  warnings: readonly SiteWarning[],
  told: readonly SiteWarning[],
  everyUpdate: boolean,
): SiteWarning[] {
  const before = new Map(told.map((one) => [keyOf(one), one]));
  return warnings.map((warning) => {
    const earlier = before.get(keyOf(warning));
    if (!earlier || !restates(warning, earlier, everyUpdate)) return warning;
    const reachesThreshold = warning.reachesThreshold || (earlier.reachesThreshold && earlier.size > warning.size);
    return { ...warning, size: earlier.size, broughtBy: earlier.broughtBy, reachesThreshold };
  });
}

/** A telegram's forecast can leave a site out and take it in again. What it told stays told. */
export function droppedForecasts(warnings: readonly SiteWarning[], told: readonly SiteWarning[]): SiteWarning[] {
  const present = new Set(warnings.map(keyOf));
  return told.filter((one) => isByTelegram(one) && !present.has(keyOf(one)));
}
