import type { Origin } from '../../../shared/alert.ts';
import type { TrackedQuake } from '../jma/quakes/tracker.ts';
import { Card } from './card.ts';
import type { Alert } from './reports/alert.ts';
import { ruleFor } from './reports/rules.ts';
import { findMatchingQuake } from './same-earthquake.ts';

/** Maps each satellite alert and each telegram earthquake to the card that shows it. */
export class Cards {
  readonly #origin: Origin;
  /** Oldest first. */
  readonly #all = new Set<Card>();
  readonly #byPart = new Map<Alert | TrackedQuake, Card>();

  constructor(origin: Origin) {
    this.#origin = origin;
  }

  get all(): Card[] {
    return [...this.#all];
  }

  find(publicId: string): Card | undefined {
    return this.all.find((card) => card.publicId === publicId);
  }

  ofAlert(alert: Alert): Card {
    const card = this.#byPart.get(alert) ?? new Card(alert.id, this.#origin);
    card.alerts.add(alert);
    return this.#register(alert, card);
  }

  ofQuake(tracked: TrackedQuake): Card {
    const { key, status } = tracked.quake;
    const card =
      this.#byPart.get(tracked) ??
      new Card({ drill: status !== 'normal', source: 'telegram', story: key }, this.#origin);
    card.quake = tracked;
    return this.#register(tracked, card);
  }

  /** Merges cards that show the same earthquake. The older id is kept, because the outputs already know it. */
  mergeEarthquakes(quakes: readonly TrackedQuake[]): { kept: Card; absorbed: Card }[] {
    if (quakes.length === 0) return [];
    return this.all.flatMap((satellite) => {
      const [alert] = satellite.alerts;
      const partner =
        alert && ruleFor(satellite.kind).isEarlyWarning && !satellite.quake
          ? findMatchingQuake(alert, quakes)
          : undefined;
      if (!partner) return [];
      const telegram = this.ofQuake(partner);
      const isSatelliteOlder = this.all.indexOf(satellite) < this.all.indexOf(telegram);
      const [kept, absorbed] = isSatelliteOlder ? [satellite, telegram] : [telegram, satellite];
      this.#absorb(kept, absorbed);
      return { kept, absorbed };
    });
  }

  /** Removes an alert or earthquake from its card, and deletes the card if it is then empty. */
  remove(part: Alert | TrackedQuake): Card | undefined {
    const card = this.#byPart.get(part);
    if (!card) return undefined;
    this.#byPart.delete(part);
    if ('quake' in part) card.quake = null;
    else card.alerts.delete(part);
    if (!card.quake && card.alerts.size === 0) this.#all.delete(card);
    return card;
  }

  #register(part: Alert | TrackedQuake, card: Card): Card {
    this.#byPart.set(part, card);
    this.#all.add(card);
    return card;
  }

  #absorb(kept: Card, absorbed: Card): void {
    for (const alert of absorbed.alerts) kept.alerts.add(alert);
    kept.quake ??= absorbed.quake;
    for (const part of [...kept.alerts, ...(kept.quake ? [kept.quake] : [])]) this.#byPart.set(part, kept);
    kept.notified.push(...absorbed.notified);
    kept.hasAlarmed ||= absorbed.hasAlarmed;
    kept.isAnnounced ||= absorbed.isAnnounced;
    kept.invalidate();
    this.#all.delete(absorbed);
  }
}
