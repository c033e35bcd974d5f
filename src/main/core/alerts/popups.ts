import { SECOND } from '../../../shared/time.ts';
import type { Card } from './card.ts';
import type { Policy } from './policy.ts';
import { gravestAlertFirst } from './view.ts';

/** An earthquake popup stays at least this long after the shaking is due to arrive. */
const AFTER_ARRIVAL = 10 * SECOND;

/** Why a popup was raised. The popup closes as soon as the cause no longer applies. */
export type PopupCause = 'warning' | 'lifting' | 'exclusion';

/** The open popups. A real alert's timer runs only while its popup is on top, so that none is missed. */
export class Popups {
  readonly #open = new Map<Card, { cause: PopupCause; since: number }>();
  #top: Card | undefined;

  get cards(): Card[] {
    return [...this.#open.keys()];
  }

  causeOf(card: Card): PopupCause | undefined {
    return this.#open.get(card)?.cause;
  }

  raise(card: Card, cause: PopupCause, now: number): void {
    this.#open.set(card, { cause, since: now });
  }

  dismiss(card: Card): void {
    this.#open.delete(card);
  }

  /** Moves a popup to the card that its own card was merged into. */
  transfer(from: Card, to: Card): void {
    const popup = this.#open.get(from);
    if (popup && !this.#open.has(to)) this.#open.set(to, popup);
    this.#open.delete(from);
  }

  retime(corrected: (at: number) => number): void {
    for (const popup of this.#open.values()) popup.since = corrected(popup.since);
  }

  /** Closes the popups that have timed out, and returns the time of the next timeout. */
  settle(at: number, policy: Policy): number {
    const top = this.#topRealCard(policy);
    const promoted = top && top !== this.#top ? this.#open.get(top) : undefined;
    if (promoted) promoted.since = at;
    this.#top = top;

    let next = Number.POSITIVE_INFINITY;
    for (const [card, { since }] of this.#open) {
      if (card !== top && !card.id.drill) continue;
      const arrivalAt = (card.quake && card.summary(policy)?.arrivalAt) ?? Number.NEGATIVE_INFINITY;
      const until = Math.max(since + policy.popupDuration, arrivalAt + AFTER_ARRIVAL);
      if (until > at) next = Math.min(next, until);
      else this.#open.delete(card);
    }
    return top && !this.#open.has(top) ? this.settle(at, policy) : next;
  }

  #topRealCard(policy: Policy): Card | undefined {
    const real = this.cards.filter(({ id }) => !id.drill);
    if (real.length < 2) return real[0];
    const ranked = real.flatMap((card) => {
      const view = card.summary(policy);
      return view ? { card, view } : [];
    });
    return ranked.sort((a, b) => gravestAlertFirst(a.view, b.view))[0]?.card;
  }
}
