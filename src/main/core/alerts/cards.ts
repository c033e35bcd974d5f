import type { Origin } from '../../../shared/alert.ts';
import type { TrackedQuake } from '../jma/quakes/tracker.ts';
import { Card } from './card.ts';
import type { Alert } from './reports/alert.ts';
import { ruleFor } from './reports/rules.ts';
import { partnerOf } from './same-earthquake.ts';

/** Which card shows each of the satellites' alerts and each earthquake of the telegrams. */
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

  /** Makes one card of those that turn out to show one earthquake. It keeps the older id, which the outputs know. */
  mergeEarthquakes(quakes: readonly TrackedQuake[]): { kept: Card; absorbed: Card }[] {
    if (quakes.length === 0) return [];
    return this.all.flatMap((satellite) => {
      const [alert] = satellite.alerts;
      const partner =
        alert && ruleFor(satellite.kind).isEarlyWarning && !satellite.quake ? partnerOf(alert, quakes) : undefined;
      if (!partner) return [];
      const telegram = this.ofQuake(partner);
      const isSatelliteOlder = this.all.indexOf(satellite) < this.all.indexOf(telegram);
      const [kept, absorbed] = isSatelliteOlder ? [satellite, telegram] : [telegram, satellite];
      this.#absorb(kept, absorbed);
      return { kept, absorbed };
    });
  }

  /** Takes a part off its card, and drops a card that has no other. */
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
    kept.told.push(...absorbed.told);
    kept.hasAlarmed ||= absorbed.hasAlarmed;
    kept.isAnnounced ||= absorbed.isAnnounced;
    kept.invalidate();
    this.#all.delete(absorbed);
  }
}
