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
import { exceedsTelegrams, mergeViews } from './same-earthquake.ts';
import { type SiteWarning, warningsOfEntry, warningsOfQuake } from './site-warnings.ts';
import { alertView } from './view.ts';

/**
 * One alert as the user sees it, with one id, icon and popup. It shows either one satellite alert, or one earthquake
 * with all its telegrams and satellite warnings.
 */
export class Card {
  readonly id: AlertId;
  readonly publicId: string;
  readonly kind: AlertKind;
  readonly #origin: Origin;
  readonly alerts = new Set<Alert>();
  quake: TrackedQuake | null = null;
  /** The warnings that the sites have been notified of, plus those in force elsewhere. */
  notified: SiteWarning[] = [];
  /** The sites that an update removed from the alert's area. */
  readonly excluded = new Map<SiteId, Localized>();
  /** The card has raised a popup at least once. */
  hasAlarmed = false;
  /** The last announcement to the outputs said that the alert is in force. */
  isAnnounced = false;
  #views: { summary?: AlertView | null; drawn?: AlertView | null } = {};

  constructor(id: AlertId, origin: Origin) {
    this.id = id;
    this.publicId = publicAlertId(origin, id);
    this.kind = id.source === 'telegram' ? 'eew' : id.source;
    this.#origin = origin;
  }

  /** Clears the cached views. Call after any change to the card, its alerts, its earthquake or the policy. */
  invalidate(): void {
    this.#views = {};
  }

  noticeOf(policy: Policy): Notice {
    if (this.quake?.quake.status === 'test' && policy.settings.testNotice !== 'popup')
      return policy.settings.testNotice;
    return policy.noticeOf({ kind: this.kind, drill: this.id.drill && this.quake?.quake.status !== 'test' });
  }

  /** Whether the card is shown. An ended earthquake known only from telegrams is hidden if it never raised a popup. */
  isListed(policy: Policy): boolean {
    const isMinorAndOver = this.alerts.size === 0 && !this.hasAlarmed && this.quake?.state?.status !== 'in-force';
    return !isMinorAndOver && this.noticeOf(policy) !== 'log';
  }

  warnings(policy: Policy): SiteWarning[] {
    const entries = [...this.alerts].flatMap(({ current }) => current.filter(({ isInForce }) => isInForce));
    const bySatellite = entries.flatMap((entry) => warningsOfEntry(entry, policy));
    if (!this.quake?.state) return bySatellite;
    const { quake, state } = this.quake;
    const reaches = policy.reachesThreshold(quakeView(this.publicId, quake, state));
    return [...bySatellite, ...warningsOfQuake(state, reaches, policy)];
  }

  /** Whether any of the card's warnings applies to a site. */
  get warnsSite(): boolean {
    return this.notified.some(isRelevant);
  }

  /** The view without map marks. Null if there is nothing to show. */
  summary(policy: Policy): AlertView | null {
    this.#views.summary ??= this.#view(policy, { drawn: false, includeWithheld: true });
    return this.#views.summary;
  }

  view(policy: Policy): AlertView | null {
    this.#views.drawn ??= this.#view(policy, { drawn: true, includeWithheld: true });
    return this.#views.drawn;
  }

  /** The view for sound and outputs. It omits a telegram that the user chose not to act on. */
  announced(policy: Policy): AlertView | null {
    const isWithheld = this.quake?.state?.assessment.withheld && this.quake.state.status === 'in-force';
    return isWithheld ? this.#view(policy, { drawn: false, includeWithheld: false }) : this.summary(policy);
  }

  /** Views of only these entries: one for those that concern a site, and one for the rest. */
  partsOf(entries: readonly Entry[], policy: Policy): AlertView[] {
    const [alert] = this.alerts;
    const options = { id: this.publicId, origin: this.#origin, policy, drawn: false };
    return [true, false].flatMap((isHere) => {
      const part = entries.filter(({ statement }) => isRelevant(policy.relevanceOf(statement.area)) === isHere);
      return (alert && alertView(alert, options, part)) ?? [];
    });
  }

  #view(policy: Policy, { drawn, includeWithheld }: { drawn: boolean; includeWithheld: boolean }): AlertView | null {
    const { publicId: id, quake: tracked } = this;
    let view: AlertView | null = null;
    if (tracked?.state && includeWithheld) {
      const marks = drawn ? quakeMarks(tracked.quake, tracked.state, policy.boundaries) : [];
      view = { ...quakeView(id, tracked.quake, tracked.state), marks };
    }
    const hexes: string[] = [];
    for (const alert of this.alerts) {
      const satellite = alertView(alert, { id, origin: this.#origin, policy, drawn });
      if (!satellite) continue;
      hexes.push(...satellite.hexes);
      view = view && tracked ? mergeViews(view, satellite, exceedsTelegrams(alert, tracked.quake)) : satellite;
    }
    if (!view) return null;
    const whole = { ...view, excludedSites: [...this.excluded.values()], hexes };
    // Drop the instruction: it is for people inside the area, and would confuse under "no longer includes this site".
    return isOnlyExclusion(whole) ? { ...whole, action: null } : whole;
  }
}
