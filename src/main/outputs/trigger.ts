import { type AlertView, isRelevant } from '../../shared/alert.ts';
import { INTENSITIES, reachesIntensity } from '../../shared/intensity.ts';
import type { ContactSettings } from '../../shared/outputs-api.ts';
import { rankOf } from '../../shared/report.ts';
import type { SiteId } from '../../shared/site.ts';
import { SECOND } from '../../shared/time.ts';
import type { LiveAnnouncement } from '../core/alerts/announcer.ts';
import { ruleFor } from '../core/alerts/reports/rules.ts';

const MAX_REMEMBERED = 1000;

function meets(alert: AlertView, { condition, firesFor }: ContactSettings, relevant: boolean): boolean {
  return (
    condition.on === 'alert' &&
    alert.origin === 'live' &&
    alert.status === 'in-force' &&
    (firesFor === 'both' || alert.drill === (firesFor === 'drills')) &&
    (condition.kinds?.includes(alert.kind) ?? true) &&
    rankOf(alert.severity) >= rankOf(condition.leastSeverity) &&
    reachesIntensity(alert.intensity, condition.leastIntensity) &&
    (relevant || !condition.onlyRelevant)
  );
}

/** The measures by which an alert can escalate. Starting to affect a site is one of them. */
const levelsOf = ({ severity, intensity, tone, relevance }: AlertView): number[] => [
  rankOf(severity),
  // An unknown intensity meets every threshold, so learning its value is not an escalation.
  intensity === null ? INTENSITIES.length : INTENSITIES.indexOf(intensity),
  Number(tone === 'major'),
  Number(isRelevant(relevance)),
];

/** An early warning has no `added` warnings, so the sites that it affects are tracked instead. */
const shakenSitesOf = ({ kind, relevance }: AlertView): SiteId[] =>
  ruleFor(kind).isEarlyWarning && isRelevant(relevance) ? relevance.siteIds : [];

/** Decides when an alert fires one contact: once, and again only if it escalates or gains a warning. */
export class Trigger {
  readonly #settings: ContactSettings;
  readonly #now: () => number;
  readonly #fire: (alert: AlertView) => void;
  readonly #fired = new Map<string, { levels: number[]; sites: Set<SiteId> }>();
  readonly #waiting = new Map<string, { timer: NodeJS.Timeout; drill: boolean }>();

  constructor(settings: ContactSettings, now: () => number, fire: (alert: AlertView) => void) {
    this.#settings = settings;
    this.#now = now;
    this.#fire = fire;
  }

  /** Marks alerts that were in force before the contact was created, so that they do not fire it. */
  markAsKnown(alerts: readonly AlertView[]): void {
    for (const alert of alerts) {
      if (!this.#waiting.has(alert.id) && meets(alert, this.#settings, isRelevant(alert.relevance))) this.#mark(alert);
    }
  }

  hear({ event, alert, relevant, added = [] }: LiveAnnouncement): void {
    const wasWaiting = this.#stopWaiting(alert.id);
    if (event === 'new' || alert.status !== 'in-force') this.#fired.delete(alert.id);
    this.noteDowngrade(alert);
    const isNewOrUpdate = event === 'new' || event === 'update';
    const gained = added.find((part) => meets(part, this.#settings, isRelevant(part.relevance)));
    // An update that removes the site from the area is relevant to the site, but is not a warning for it.
    const isMet =
      (isNewOrUpdate || wasWaiting) && meets(alert, this.#settings, relevant && isRelevant(alert.relevance));
    if (!isMet && !gained) return;
    const { secondsLeft } = this.#settings.condition;
    const fire = (): void => {
      this.#waiting.delete(alert.id);
      if (isMet && this.#mark(alert)) this.#fire(alert);
      else if (gained) this.#fire(gained);
    };
    const wait =
      secondsLeft === null || alert.arrivalAt === null ? 0 : alert.arrivalAt - secondsLeft * SECOND - this.#now();
    if (wait > 0) this.#waiting.set(alert.id, { timer: setTimeout(fire, wait), drill: alert.drill });
    else fire();
  }

  /**
   * Lowers the recorded level, so that a new rise fires again: one alert can hold all of Japan's warnings of a kind
   * for days, while a site's warning ends and returns. An early warning keeps its peak, as its estimates fluctuate.
   */
  noteDowngrade(alert: AlertView): void {
    const before = this.#fired.get(alert.id);
    if (!before || ruleFor(alert.kind).isEarlyWarning) return;
    before.levels = levelsOf(alert).map((value, index) => Math.min(value, before.levels[index] ?? value));
  }

  /** Cancels the timers of drills that are gone. A drill that the user clears is not announced. */
  dropClearedDrills(alerts: readonly AlertView[]): void {
    for (const [id, { drill }] of this.#waiting) {
      if (drill && !alerts.some((alert) => alert.id === id)) this.#stopWaiting(id);
    }
  }

  close(): void {
    for (const id of this.#waiting.keys()) this.#stopWaiting(id);
  }

  #stopWaiting(id: string): boolean {
    clearTimeout(this.#waiting.get(id)?.timer);
    return this.#waiting.delete(id);
  }

  /** Records the alert's level. True if it is above the peak since the last downgrade, or shakes another site. */
  #mark(alert: AlertView): boolean {
    const before = this.#fired.get(alert.id);
    const levels = levelsOf(alert).map((value, index) => Math.max(value, before?.levels[index] ?? value));
    const sites = new Set([...(before?.sites ?? []), ...shakenSitesOf(alert)]);
    this.#fired.set(alert.id, { levels, sites });
    const [oldest = ''] = this.#fired.keys();
    if (this.#fired.size > MAX_REMEMBERED) this.#fired.delete(oldest);
    return sites.size !== before?.sites.size || levels.some((value, index) => value !== before.levels[index]);
  }
}
