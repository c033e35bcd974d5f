import { type AlertView, isOnlyExclusion, isRelevant, type Notice, type Origin } from '../../../shared/alert.ts';
import type { Localized } from '../../../shared/language.ts';
import type { AlertKind } from '../../../shared/report.ts';
import type { SiteId } from '../../../shared/site.ts';
import type { TrackedQuake } from '../jma/quakes/tracker.ts';
import { quakeMarks, quakeView } from '../jma/quakes/view.ts';
import { type AlertId, publicAlertId } from './alert-id.ts';
import type { Policy } from './policy.ts';
import type { Alert } from './reports/alert.ts';
import type { Entry } from './reports/entry.ts';
import { goesBeyond, mergeViews } from './same-earthquake.ts';
import { type SiteWarning, warningsOfEntry, warningsOfQuake } from './site-warnings.ts';
import { alertView } from './view.ts';

/**
 * One alert as the user knows it: one id, one icon, one popup. It shows one story of the satellites, or one earthquake
 * with whatever the telegrams and the satellites say of it.
 */
export class Card {
  readonly id: AlertId;
  readonly publicId: string;
  readonly kind: AlertKind;
  readonly #origin: Origin;
  readonly alerts = new Set<Alert>();
  quake: TrackedQuake | null = null;
  /** What the sites have been told, and what holds elsewhere. */
  told: SiteWarning[] = [];
  /** The sites that an update took out of its area. */
  readonly excluded = new Map<SiteId, Localized>();
  /** It has had a popup at some time. */
  hasAlarmed = false;
  /** The outputs last heard that it is in force. */
  isAnnounced = false;
  #views: { summary?: AlertView | null; drawn?: AlertView | null } = {};

  constructor(id: AlertId, origin: Origin) {
    this.id = id;
    this.publicId = publicAlertId(origin, id);
    this.kind = id.source === 'telegram' ? 'eew' : id.source;
    this.#origin = origin;
  }

  /** Call it after any change to the card, its parts or the policy. */
  invalidate(): void {
    this.#views = {};
  }

  noticeOf(policy: Policy): Notice {
    if (this.quake?.quake.status === 'test' && policy.settings.testNotice !== 'popup')
      return policy.settings.testNotice;
    return policy.noticeOf({ kind: this.kind, drill: this.id.drill && this.quake?.quake.status !== 'test' });
  }

  /** A faint tremor that was only ever a telegram is not worth a reminder once it is over. */
  isListed(policy: Policy): boolean {
    const isForgettable = this.alerts.size === 0 && !this.hasAlarmed && this.quake?.state?.status !== 'in-force';
    return !isForgettable && this.noticeOf(policy) !== 'log';
  }

  warnings(policy: Policy): SiteWarning[] {
    const entries = [...this.alerts].flatMap(({ current }) => current.filter(({ isInForce }) => isInForce));
    const bySatellite = entries.flatMap((entry) => warningsOfEntry(entry, policy));
    if (!this.quake?.state) return bySatellite;
    const { quake, state } = this.quake;
    const reaches = policy.reachesThreshold(quakeView(this.publicId, quake, state));
    return [...bySatellite, ...warningsOfQuake(state, reaches, policy)];
  }

  /** Whether any site is under one of its warnings. */
  get warnsSite(): boolean {
    return this.told.some(isRelevant);
  }

  /** With nothing for the map. Null if there is nothing to show. */
  summary(policy: Policy): AlertView | null {
    this.#views.summary ??= this.#view(policy, { drawn: false, withheldToo: true });
    return this.#views.summary;
  }

  view(policy: Policy): AlertView | null {
    this.#views.drawn ??= this.#view(policy, { drawn: true, withheldToo: true });
    return this.#views.drawn;
  }

  /** For sound and outputs, which a telegram that the user chose not to act on must not reach. */
  announced(policy: Policy): AlertView | null {
    const isWithheld = this.quake?.state?.assessment.withheld && this.quake.state.status === 'in-force';
    return isWithheld ? this.#view(policy, { drawn: false, withheldToo: false }) : this.summary(policy);
  }

  /** The card as if it held these entries alone: once for those that concern a site, and once for the others. */
  partsOf(entries: readonly Entry[], policy: Policy): AlertView[] {
    const [alert] = this.alerts;
    const options = { id: this.publicId, origin: this.#origin, policy, drawn: false };
    return [true, false].flatMap((isHere) => {
      const part = entries.filter(({ statement }) => isRelevant(policy.relevanceOf(statement.area)) === isHere);
      return (alert && alertView(alert, options, part)) ?? [];
    });
  }

  #view(policy: Policy, { drawn, withheldToo }: { drawn: boolean; withheldToo: boolean }): AlertView | null {
    const { publicId: id, quake: tracked } = this;
    let view: AlertView | null = null;
    if (tracked?.state && withheldToo) {
      const marks = drawn ? quakeMarks(tracked.quake, tracked.state, policy.boundaries) : [];
      view = { ...quakeView(id, tracked.quake, tracked.state), marks };
    }
    const hexes: string[] = [];
    for (const alert of this.alerts) {
      const satellite = alertView(alert, { id, origin: this.#origin, policy, drawn });
      if (!satellite) continue;
      hexes.push(...satellite.hexes);
      view = view && tracked ? mergeViews(view, satellite, goesBeyond(alert, tracked.quake)) : satellite;
    }
    if (!view) return null;
    const whole = { ...view, excludedSites: [...this.excluded.values()], hexes };
    // The instruction is for those inside the area, and under "no longer includes this site" it would confuse.
    return isOnlyExclusion(whole) ? { ...whole, action: null } : whole;
  }
}
