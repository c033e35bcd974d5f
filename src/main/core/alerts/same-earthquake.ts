import { isDeepStrictEqual } from 'node:util';
import { type AlertView, isRelevant } from '../../../shared/alert.ts';
import { SECOND } from '../../../shared/time.ts';
import { intensityRank } from '../jma/quakes/assessment.ts';
import type { Quake } from '../jma/quakes/quake.ts';
import type { TrackedQuake } from '../jma/quakes/tracker.ts';
import { eewRegionOf } from '../jma/telegram/index.ts';
import { dayClockOf } from '../qzss/dcr/dates.ts';
import type { Alert } from './reports/alert.ts';

// Matches a satellite early warning to the JMA telegrams for the same earthquake, and merges their views.

/** Estimates of the origin time move by seconds, and so can cross into another minute. */
const ORIGIN_SLACK = 10 * SECOND;
/** Allow that slack only for warnings received this soon after the origin; a later one is for another earthquake. */
const SLACK_WINDOW = 40 * SECOND;
/** After this long without a telegram the link may be down, so telegrams no longer suppress satellite popups. */
const TELEGRAM_TIMEOUT = 30 * SECOND;

/** The satellites send no event id, so match on the origin minute plus the same epicentre or a shared region. */
function isSameEarthquake(alert: Alert, { estimate, status, cancelledAt, heardAt, issuedAt }: Quake): boolean {
  if (!estimate || cancelledAt !== null || alert.id.drill !== (status !== 'normal')) return false;
  const regions = estimate.regions.map(({ code }) => eewRegionOf(code));
  return alert.current.some(({ source: { report, firstAt } }) => {
    if (report.kind !== 'eew') return false;
    // Measure by the telegrams' time, since the monitor's clock may be wrong.
    const slacks =
      firstAt - (heardAt - issuedAt) - estimate.originAt <= SLACK_WINDOW ? [-ORIGIN_SLACK, ORIGIN_SLACK] : [0];
    return (
      slacks.some((slack) => isDeepStrictEqual(dayClockOf(estimate.originAt + slack), report.fields.origin)) &&
      (report.fields.epicentre === estimate.hypocentre.epicentre ||
        report.fields.regions.some((code) => regions.includes(code)))
    );
  });
}

/** The earthquake that an early warning is about. If several match, prefers one with a warning, then the largest. */
export function findMatchingQuake(alert: Alert, tracked: readonly TrackedQuake[]): TrackedQuake | undefined {
  const magnitudeOf = ({ quake }: TrackedQuake): number => quake.estimate?.hypocentre.magnitude ?? 0;
  return tracked
    .filter(({ quake }) => isSameEarthquake(alert, quake))
    .sort((a, b) => Number(b.quake.isWarning) - Number(a.quake.isWarning) || magnitudeOf(b) - magnitudeOf(a))[0];
}

/** Whether the satellite warning expects a higher intensity than any telegram has. */
export const exceedsTelegrams = (alert: Alert, { highestIntensity }: Quake): boolean =>
  highestIntensity !== null &&
  alert.current.some(({ statement }) => intensityRank(statement.intensity ?? null) > intensityRank(highestIntensity));

export const areTelegramsCurrent = ({ heardAt }: Quake, now: number): boolean => now - heardAt <= TELEGRAM_TIMEOUT;

/** `lead`, plus the sites that only `other` includes. Null if there are no such sites. */
function withSitesOf(other: AlertView, lead: AlertView): AlertView | null {
  const [own, more] = [lead.relevance, other.relevance];
  if (own.relation !== 'inside' || more.relation !== 'inside') return null;
  const isExtra = more.siteIds.map((id) => !own.siteIds.includes(id));
  if (!isExtra.includes(true)) return null;
  const sites = [...own.sites, ...more.sites.filter((_, index) => isExtra[index])];
  const siteIds = [...own.siteIds, ...more.siteIds.filter((_, index) => isExtra[index])];
  return { ...lead, relevance: { ...own, sites, siteIds } };
}

/**
 * Merges both views of one earthquake, with the sites of both. The satellite view leads if it covers a site and either
 * the telegram warns none, or the satellite expects a higher intensity.
 */
export function mergeViews(telegram: AlertView, satellite: AlertView, satelliteExceeds: boolean): AlertView {
  if (satellite.status !== 'in-force') {
    return telegram.status === 'in-force' || telegram.status === 'cancelled' ? telegram : satellite;
  }
  if (telegram.status !== 'in-force') return satellite;
  const telegramWarns = telegram.tone === 'warning' && isRelevant(telegram.relevance);
  if (!isRelevant(satellite.relevance)) return telegram;
  const marks = [...telegram.marks, ...satellite.marks.filter(({ type }) => type !== 'symbol')];
  if (telegramWarns && !satelliteExceeds) return withSitesOf(satellite, { ...telegram, marks }) ?? telegram;
  // A site figure from an outdated estimate would understate the shaking.
  const forecast = satelliteExceeds ? undefined : telegram.forecast;
  const card = { ...satellite, forecast, arrivalAt: telegram.arrivalAt, marks };
  return (telegramWarns && withSitesOf(telegram, card)) || card;
}
