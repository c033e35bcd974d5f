import { SECOND } from '../../../shared/time.ts';
import type { Card } from './card.ts';
import type { Policy } from './policy.ts';
import { gravestAlertFirst } from './view.ts';

/** A popup stays until the shaking has begun. */
const AFTER_ARRIVAL = 10 * SECOND;

/** What a popup tells. It goes as soon as that is no longer true. */
export type PopupCause = 'warning' | 'lifting' | 'exclusion';

/** The popups that are up. A real alert's time runs only while it is on top, so that none goes unseen. */
export class Popups {
  readonly #up = new Map<Card, { cause: PopupCause; since: number }>();
  #top: Card | undefined;

  get cards(): Card[] {
    return [...this.#up.keys()];
  }

  causeOf(card: Card): PopupCause | undefined {
    return this.#up.get(card)?.cause;
  }

  raise(card: Card, cause: PopupCause, now: number): void {
    this.#up.set(card, { cause, since: now });
  }

  dismiss(card: Card): void {
    this.#up.delete(card);
  }

  /** For two cards that have become one. */
  handOver(from: Card, to: Card): void {
    const popup = this.#up.get(from);
    if (popup && !this.#up.has(to)) this.#up.set(to, popup);
    this.#up.delete(from);
  }

  retime(corrected: (at: number) => number): void {
    for (const popup of this.#up.values()) popup.since = corrected(popup.since);
  }

  /** Shrinks those whose time is over, and returns when the next one's is. */
  settle(at: number, policy: Policy): number {
    const top = this.#gravestReal(policy);
    const waited = top && top !== this.#top ? this.#up.get(top) : undefined;
    if (waited) waited.since = at;
    this.#top = top;

    let next = Number.POSITIVE_INFINITY;
    for (const [card, { since }] of this.#up) {
      if (card !== top && !card.id.drill) continue;
      const arrivalAt = (card.quake && card.summary(policy)?.arrivalAt) ?? Number.NEGATIVE_INFINITY;
      const until = Math.max(since + policy.popupDuration, arrivalAt + AFTER_ARRIVAL);
      if (until > at) next = Math.min(next, until);
      else this.#up.delete(card);
    }
    return top && !this.#up.has(top) ? this.settle(at, policy) : next;
  }

  #gravestReal(policy: Policy): Card | undefined {
    const real = this.cards.filter(({ id }) => !id.drill);
    if (real.length < 2) return real[0];
    const ranked = real.flatMap((card) => {
      const view = card.summary(policy);
      return view ? { card, view } : [];
    });
    return ranked.sort((a, b) => gravestAlertFirst(a.view, b.view))[0]?.card;
  }
}
