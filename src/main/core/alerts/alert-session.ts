import { NOTICES, type Origin } from '../../../shared/alert.ts';
import { noticeOf } from '../../../shared/default-settings.ts';
import type { Position } from '../../../shared/geography.ts';
import { reachesIntensity } from '../../../shared/intensity.ts';
import { isDcrKind, rankOf } from '../../../shared/report.ts';
import type { Settings } from '../../../shared/settings.ts';
import type { SiteSettings, SiteView } from '../../../shared/site.ts';
import { MINUTE, SECOND } from '../../../shared/time.ts';
import type { Boundaries } from '../geo/places/boundaries.ts';
import { withBuiltInStations } from '../geo/places/stations.ts';
import { Sites } from '../geo/sites/sites.ts';
import { AlertEngine } from './engine.ts';
import type { AlertEvent } from './events.ts';
import type { Policy } from './policy.ts';

/** The settings and map data used to evaluate reports. */
export interface SessionConfig {
  settings: Settings;
  boundaries?: Boundaries;
  /** The positions of stations for PLUM, besides the built-in ones. */
  stations?: ReadonlyMap<string, Position>;
  quietsDrills?(): boolean;
}

export const siteAt = (position: Position): SiteSettings => ({ name: '', position, corrections: {} });

export const policyOf = (
  { settings, boundaries, stations, quietsDrills = () => false }: SessionConfig,
  sites = new Sites([]),
): Policy => ({
  settings,
  boundaries,
  stations: withBuiltInStations(stations),
  sites: sites.view(),
  validity: settings.validityMinutes * MINUTE,
  popupDuration: settings.popupSeconds * SECOND,
  noticeOf({ kind, drill }) {
    const limit = isDcrKind(kind) ? settings.drillNotice : settings.testNotice;
    const notice = noticeOf(kind, settings);
    return drill && NOTICES.indexOf(limit) > NOTICES.indexOf(notice) ? limit : notice;
  },
  reachesThreshold: ({ severity, intensity }) =>
    rankOf(severity) >= rankOf(settings.leastSeverity) && reachesIntensity(intensity, settings.leastIntensity),
  quietsDrills,
  relevanceOf: sites.relevanceOf,
});

/** For fast playback: scales the popup time, so that a popup lasts the same real time at any speed. */
export const withPopupTimeScaled = (sessionConfig: SessionConfig, speed: number): SessionConfig => ({
  ...sessionConfig,
  settings: { ...sessionConfig.settings, popupSeconds: sessionConfig.settings.popupSeconds * speed },
});

/** An alert engine together with the user's sites, which it updates from the receiver's fix. */
export class AlertSession {
  readonly engine: AlertEngine;
  #sessionConfig: SessionConfig;
  #sites: Sites;
  fix: Position | null = null;

  constructor(sessionConfig: SessionConfig, origin: Origin = 'live') {
    this.#sessionConfig = sessionConfig;
    this.#sites = new Sites(sessionConfig.settings.sites, sessionConfig.boundaries);
    this.engine = new AlertEngine(policyOf(sessionConfig, this.#sites), origin);
  }

  get sites(): SiteView[] {
    return [...this.engine.policy.sites];
  }

  configure(sessionConfig: SessionConfig, now: number): AlertEvent[] {
    const { settings, boundaries } = sessionConfig;
    // Rebuild the sites only when they change, since rebuilding resets their hysteresis.
    if (settings.sites !== this.#sessionConfig.settings.sites || boundaries !== this.#sessionConfig.boundaries) {
      this.#sites = new Sites(settings.sites, boundaries, this.#sites);
      if (this.fix) this.#sites.moveReceiver(this.fix);
    }
    this.#sessionConfig = sessionConfig;
    return this.#reapplyPolicy(now);
  }

  move({ lat, lon }: Position, now: number): AlertEvent[] {
    this.fix = { lat, lon };
    return this.#sites.moveReceiver(this.fix) ? this.#reapplyPolicy(now) : [];
  }

  #reapplyPolicy(now: number): AlertEvent[] {
    return this.engine.setPolicy(policyOf(this.#sessionConfig, this.#sites), now);
  }
}
