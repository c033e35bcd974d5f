import { isDeepStrictEqual } from 'node:util';
import { type AlertView, isRelevant } from '../../shared/alert.ts';
import type { Localized } from '../../shared/language.ts';
import { SECOND } from '../../shared/time.ts';
import type { Alert } from '../alerts/alert.ts';
import { intensityRank } from '../jma/quakes/assessment.ts';
import type { Quake } from '../jma/quakes/quake.ts';
import type { Tracked } from '../jma/quakes/tracker.ts';
import { eewRegionOf } from '../jma/telegram/index.ts';
import { dayClockOf } from '../qzss/dcr/dates.ts';

// When a satellite early warning and JMA's telegrams speak of one earthquake, and which of them speaks for it.

/** Estimates of the origin time move by seconds, and so can cross into another minute. */
const ORIGIN_SLACK = 10 * SECOND;
/** A warning for the minute next door that comes later than this after the origin is of another earthquake. */
const SLACK_LASTS = 40 * SECOND;
/** Telegrams silent for longer may have lost their line, and vouch for nothing. */
const TELEGRAMS_VOUCH_FOR = 30 * SECOND;

/** The satellites send no event id. The same minute, with the same epicentre or shared regions, has to do. */
function isSameEarthquake(alert: Alert, { estimate, status, cancelledAt }: Quake): boolean {
  if (!estimate || cancelledAt !== null || alert.drill !== (status !== 'normal')) return false;
  const regions = estimate.regions.map(({ code }) => eewRegionOf(code));
  return alert.entries.some(({ source: { report, firstAt } }) => {
    if (report.kind !== 'eew') return false;
    const slacks = firstAt - estimate.originAt <= SLACK_LASTS ? [-ORIGIN_SLACK, ORIGIN_SLACK] : [0];
    return (
      slacks.some((slack) => isDeepStrictEqual(dayClockOf(estimate.originAt + slack), report.fields.origin)) &&
      (report.fields.epicentre === estimate.hypocentre.epicentre ||
        report.fields.regions.some((code) => regions.includes(code)))
    );
  });
}

/** Of a foreshock and a main shock in one minute, a warning is of the greater. */
export function partnerOf(alert: Alert, tracked: readonly Tracked[]): Tracked | undefined {
  const magnitudeOf = ({ quake }: Tracked): number => quake.estimate?.hypocentre.magnitude ?? 0;
  return tracked
    .filter(({ quake }) => isSameEarthquake(alert, quake))
    .sort((a, b) => Number(b.quake.isWarning) - Number(a.quake.isWarning) || magnitudeOf(b) - magnitudeOf(a))[0];
}

/** The satellites expect more than the telegrams ever have. */
export const goesBeyond = (alert: Alert, { highestIntensity }: Quake): boolean =>
  highestIntensity !== null &&
  alert.live.some(({ statement }) => intensityRank(statement.intensity ?? null) > intensityRank(highestIntensity));

export const areTelegramsCurrent = ({ heardAt }: Quake, now: number): boolean => now - heardAt <= TELEGRAMS_VOUCH_FOR;

/** The sites that the other path includes and the leading one does not. */
function furtherSites({ relevance: lead }: AlertView, { relevance: other }: AlertView): Localized[] {
  if (lead.relation !== 'inside' || other.relation !== 'inside') return [];
  return other.sites.filter(({ en }) => !lead.sites.some((site) => site.en === en));
}

const withSites = (card: AlertView, more: readonly Localized[]): AlertView => ({
  ...card,
  relevance: { ...card.relevance, sites: [...card.relevance.sites, ...more] },
});

/**
 * One card, with the sites of both. The satellites' warning leads where it covers a site and the telegrams' covers none,
 * or where it goes beyond them.
 */
export function merged(telegram: AlertView, satellite: AlertView, satelliteGoesBeyond: boolean): AlertView {
  if (satellite.status !== 'in-force') {
    return telegram.status === 'in-force' || telegram.status === 'cancelled' ? telegram : satellite;
  }
  if (telegram.status !== 'in-force') return satellite;
  const telegramWarns = telegram.tone === 'warning' && isRelevant(telegram.relevance);
  if (!isRelevant(satellite.relevance)) return telegram;
  const marks = [...telegram.marks, ...satellite.marks.filter(({ type }) => type !== 'symbol')];
  if (telegramWarns && !satelliteGoesBeyond) {
    const further = furtherSites(telegram, satellite);
    return further.length > 0 ? withSites({ ...telegram, marks }, further) : telegram;
  }
  // A site figure from an outdated estimate would understate the shaking.
  const forecast = satelliteGoesBeyond ? undefined : telegram.forecast;
  const card = { ...satellite, forecast, arrivalAt: telegram.arrivalAt, marks };
  return telegramWarns ? withSites(card, furtherSites(satellite, telegram)) : card;
}
