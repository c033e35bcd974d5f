import type { Relation } from '../../../../shared/alert.ts';
import type { Position } from '../../../../shared/geography.ts';
import { INTENSITIES, type Intensity } from '../../../../shared/intensity.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { Settings } from '../../../../shared/settings.ts';
import type { SiteId, SiteView } from '../../../../shared/site.ts';
import { SECOND } from '../../../../shared/time.ts';
import {
  classOf,
  distanceKm,
  intensityFromSource,
  intensityFromStations,
  quakeRegionsOf,
  travelSeconds,
} from '../forecast/index.ts';
import { DEEPEST_KM } from '../forecast/intensity.ts';
import { eewRegionOf } from '../telegram/index.ts';
import type { Forecast, RegionForecast, Warning } from '../telegram/telegram.ts';
import type { Quake } from './quake.ts';

export interface ForecastContext {
  sites: readonly SiteView[];
  settings: Settings;
  stations: ReadonlyMap<string, Position>;
}

export interface SiteAssessment {
  id: SiteId;
  site: Localized;
  ours: Intensity | null;
  /** Our estimate from the hypocentre is so far above JMA's maximum intensity that JMA's is used instead. */
  isImplausible: boolean;
  regional: RegionForecast | null;
  /** The higher of our estimate and JMA's regional forecast. */
  intensity: Intensity | null;
  warned: boolean;
  arrivalAt: number | null;
}

export type Doubt = 'low-accuracy' | '100-gal' | 'deep';

/** The expected effect of an earthquake on the sites. */
export interface Assessment {
  /** The site that will shake most; null where no site has a position. */
  worst: SiteAssessment | null;
  /** The sites that are warned, or expected to shake enough for a popup. */
  shaken: SiteAssessment[];
  relation: Relation;
  intensity: Intensity | null;
  /** JMA's warning covers a site, or may cover one that has no position. */
  warned: boolean;
  doubt: Doubt | null;
  /** The user has chosen not to act on a report with this doubt. */
  withheld: boolean;
  deservesPopup: boolean;
}

/** The level method reports only strong shaking at one station. Sites within this distance take its intensity. */
const NEAR_STATION_KM = 50;

export const intensityRank = (intensity: Intensity | null): number => (intensity ? INTENSITIES.indexOf(intensity) : -1);
const highest = (...all: (Intensity | null)[]): Intensity | null =>
  INTENSITIES[Math.max(...all.map(intensityRank))] ?? null;

/** The hypocentre, or null if it is incomplete or a placeholder that must not be used in calculations. */
export function sourceOf({ basis, hypocentre: { lat, lon, depthKm, magnitude } }: Forecast | Warning) {
  if (basis === 'level' || basis === 'assumed' || lat === null || lon === null || depthKm === null) return null;
  return { lat, lon, depthKm, magnitude };
}

function ownIntensity(
  quake: Quake,
  estimate: Forecast | Warning,
  position: Position,
  amplification: number,
  { stations }: ForecastContext,
) {
  const source = sourceOf(estimate);
  const values = (quake.realtime?.stations ?? []).flatMap(({ code, value }) =>
    value === null ? [] : { code, intensity: value },
  );
  const [computed = null, observed = null] = [
    source && source.magnitude !== null
      ? intensityFromSource({ ...source, magnitude: source.magnitude }, position, amplification)
      : null,
    intensityFromStations(values, stations, position, amplification),
  ].map((measured) => (measured === null ? null : classOf(measured)));
  return { computed, observed };
}

/** Guards against a wrong magnitude. One class above JMA is allowed for soft ground; "or more" sets no limit. */
const isFarAboveJma = (computed: Intensity | null, { maxIntensity, maxOrMore }: Forecast | Warning): boolean =>
  maxIntensity !== null && !maxOrMore && intensityRank(computed) > intensityRank(maxIntensity) + 1;

function assessSite(
  quake: Quake,
  estimate: Forecast | Warning,
  index: number,
  forecastContext: ForecastContext,
): SiteAssessment | null {
  const site = forecastContext.sites[index];
  if (!site?.position) return null;
  const { position } = site;
  const own = quakeRegionsOf(site);
  const containsSite = (code: number): boolean =>
    own.length > 0 ? own.includes(code) : eewRegionOf(code) === site.areas?.eew;
  const [regional = null] = estimate.regions
    .filter(({ code }) => containsSite(code))
    .sort((a, b) => intensityRank(b.upper) - intensityRank(a.upper));
  const amplification = forecastContext.settings.sites[index]?.amplification ?? 1;
  const { computed, observed } = ownIntensity(quake, estimate, position, amplification, forecastContext);
  const isImplausible = isFarAboveJma(computed, estimate);
  const { lat, lon } = estimate.hypocentre;
  const nearStation =
    estimate.basis === 'level' && lat !== null && lon !== null && distanceKm({ lat, lon }, position) <= NEAR_STATION_KM;
  const source = sourceOf(estimate);
  const regionalArrival = typeof regional?.arrival === 'number' ? regional.arrival : null;
  return {
    id: site.id,
    site: site.name,
    ours: highest(computed, observed),
    isImplausible,
    regional,
    intensity: highest(
      isImplausible ? null : computed,
      observed,
      regional?.upper ?? null,
      nearStation || isImplausible ? estimate.maxIntensity : null,
    ),
    warned: [...quake.warnedRegions].some(containsSite),
    arrivalAt: source
      ? Math.round(estimate.originAt + travelSeconds('S', source.depthKm, distanceKm(source, position)) * SECOND)
      : regionalArrival,
  };
}

function doubtOf(estimate: Forecast | Warning): Doubt | null {
  if (estimate.basis === 'level') return '100-gal';
  if (estimate.basis !== 'several') return 'low-accuracy';
  return (estimate.hypocentre.depthKm ?? 0) > DEEPEST_KM ? 'deep' : null;
}

export function assess(quake: Quake, estimate: Forecast | Warning, forecastContext: ForecastContext): Assessment {
  const { settings, sites } = forecastContext;
  const all = sites.flatMap((_, index) => assessSite(quake, estimate, index, forecastContext) ?? []);
  const [worst = null] = all.sort(
    (a, b) => Number(b.warned) - Number(a.warned) || intensityRank(b.intensity) - intensityRank(a.intensity),
  );
  const isStrong = (intensity: Intensity | null): boolean =>
    intensityRank(intensity) >= intensityRank(settings.forecastLeastIntensity);
  const shaken = all.filter(({ warned, intensity }) => warned || isStrong(intensity));
  const doubt = doubtOf(estimate);

  // For a site with no position, assume the worst.
  const unplaced = shaken.length === 0 && (worst === null || all.length < sites.length);
  const mayBeShaken = unplaced && (quake.isWarning || isStrong(estimate.maxIntensity));
  const intensity = mayBeShaken || worst === null ? estimate.maxIntensity : worst.intensity;
  const warned = worst?.warned === true || (unplaced && quake.isWarning);
  // No intensity is forecast for a deep hypocentre, so there is nothing to compare with the threshold.
  const hasNoForecast = doubt === 'deep' && intensity === null && !quake.isWarning;
  const actsOnDoubt = {
    '100-gal': settings.actOn100Gal,
    'low-accuracy': settings.actOnLowAccuracy,
    deep: !hasNoForecast || settings.actOnDeep,
  };
  const withheld = !warned && doubt !== null && !actsOnDoubt[doubt];

  let relation: Relation = intensityRank(intensity) >= 1 ? 'near' : 'outside';
  if (shaken.length > 0) relation = 'inside';
  else if (worst === null) relation = 'no-site';
  else if (mayBeShaken || (hasNoForecast && !withheld)) relation = 'unknown';
  const deservesPopup = !withheld && (shaken.length > 0 || mayBeShaken || hasNoForecast);
  return { worst, shaken, relation, intensity, warned, doubt, withheld, deservesPopup };
}
