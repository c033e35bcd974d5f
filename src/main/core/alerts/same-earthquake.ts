import { isDeepStrictEqual } from 'node:util';
import { type AlertView, isRelevant } from '../../../shared/alert.ts';
import { SECOND } from '../../../shared/time.ts';
import { intensityRank } from '../jma/quakes/assessment.ts';
import type { Quake } from '../jma/quakes/quake.ts';
import type { TrackedQuake } from '../jma/quakes/tracker.ts';
import { eewRegionOf } from '../jma/telegram/index.ts';
import { dayClockOf } from '../qzss/dcr/dates.ts';
import type { Alert } from './reports/alert.ts';

// When a satellite early warning and JMA's telegrams speak of one earthquake, and which of them speaks for it.

/** Estimates of the origin time move by seconds, and so can cross into another minute. */
const ORIGIN_SLACK = 10 * SECOND;
/** A warning for the minute next door that comes later than this after the origin is of another earthquake. */
const SLACK_LASTS = 40 * SECOND;
/** Telegrams silent for longer may have lost their line, and vouch for nothing. */
const TELEGRAMS_VOUCH_FOR = 30 * SECOND;

/** The satellites send no event id. The same minute, with the same epicentre or shared regions, has to do. */
function isSameEarthquake(alert: Alert, { estimate, status, cancelledAt, heardAt, issuedAt }: Quake): boolean {
  if (!estimate || cancelledAt !== null || alert.id.drill !== (status !== 'normal')) return false;
  const regions = estimate.regions.map(({ code }) => eewRegionOf(code));
  return alert.current.some(({ source: { report, firstAt } }) => {
    if (report.kind !== 'eew') return false;
    // By the telegrams' time, since the monitor's clock may be wrong.
    const slacks =
      firstAt - (heardAt - issuedAt) - estimate.originAt <= SLACK_LASTS ? [-ORIGIN_SLACK, ORIGIN_SLACK] : [0];
    return (
      slacks.some((slack) => isDeepStrictEqual(dayClockOf(estimate.originAt + slack), report.fields.origin)) &&
      (report.fields.epicentre === estimate.hypocentre.epicentre ||
        report.fields.regions.some((code) => regions.includes(code)))
    );
  });
}

/** Of a foreshock and a main shock in one minute, a warning is of the greater. */
export function partnerOf(alert: Alert, tracked: readonly TrackedQuake[]): TrackedQuake | undefined {
  const magnitudeOf = ({ quake }: TrackedQuake): number => quake.estimate?.hypocentre.magnitude ?? 0;
  return tracked
    .filter(({ quake }) => isSameEarthquake(alert, quake))
    .sort((a, b) => Number(b.quake.isWarning) - Number(a.quake.isWarning) || magnitudeOf(b) - magnitudeOf(a))[0];
}

/** The satellites expect more than the telegrams ever have. */
export const goesBeyond = (alert: Alert, { highestIntensity }: Quake): boolean =>
  highestIntensity !== null &&
  alert.current.some(({ statement }) => intensityRank(statement.intensity ?? null) > intensityRank(highestIntensity));

export const areTelegramsCurrent = ({ heardAt }: Quake, now: number): boolean => now - heardAt <= TELEGRAMS_VOUCH_FOR;

/** The leading card, with the sites that only the other path includes. Null if there are none. */
function withSitesOf(other: AlertView, lead: AlertView): AlertView | null {
  const [own, more] = [lead.relevance, other.relevance];
  if (own.relation !== 'inside' || more.relation !== 'inside') return null;
  const isFurther = more.siteIds.map((id) => !own.siteIds.includes(id));
  if (!isFurther.includes(true)) return null;
  const sites = [...own.sites, ...more.sites.filter((_, index) => isFurther[index])];
  const siteIds = [...own.siteIds, ...more.siteIds.filter((_, index) => isFurther[index])];
  return { ...lead, relevance: { ...own, sites, siteIds } };
}

/**
 * One card, with the sites of both. The satellites' warning leads where it covers a site and the telegrams' covers none,
 * or where it goes beyond them.
 */
export function mergeViews(telegram: AlertView, satellite: AlertView, satelliteGoesBeyond: boolean): AlertView {
  if (satellite.status !== 'in-force') {
    return telegram.status === 'in-force' || telegram.status === 'cancelled' ? telegram : satellite;
  }
  if (telegram.status !== 'in-force') return satellite;
  const telegramWarns = telegram.tone === 'warning' && isRelevant(telegram.relevance);
  if (!isRelevant(satellite.relevance)) return telegram;
  const marks = [...telegram.marks, ...satellite.marks.filter(({ type }) => type !== 'symbol')];
  if (telegramWarns && !satelliteGoesBeyond) return withSitesOf(satellite, { ...telegram, marks }) ?? telegram;
  // A site figure from an outdated estimate would understate the shaking.
  const forecast = satelliteGoesBeyond ? undefined : telegram.forecast;
  const card = { ...satellite, forecast, arrivalAt: telegram.arrivalAt, marks };
  return (telegramWarns && withSitesOf(telegram, card)) || card;
}
