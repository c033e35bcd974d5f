import { isRelevant } from '../../../shared/alert.ts';
import type { Card } from './card.ts';
import type { Cards } from './card-registry.ts';
import type { CardNews } from './events.ts';
import {
  droppedForecasts,
  hasEntered,
  isAdded,
  isNews,
  isNotifiedByOtherSource,
  notifiedAfter,
} from './new-warnings.ts';
import type { Policy } from './policy.ts';
import { type PopupCause, Popups } from './popups.ts';
import type { Entry } from './reports/entry.ts';
import { areTelegramsCurrent, exceedsTelegrams } from './same-earthquake.ts';
import { reachesThreshold, type SiteWarning } from './site-warnings.ts';

/** Why a card is being reviewed. */
export type ReviewReason =
  /** `closed` are the open warnings that the started entries replaced. */
  | { type: 'report'; started: readonly Entry[]; closed: readonly Entry[] }
  | { type: 'telegram' }
  /** The sites or the settings changed. */
  | { type: 'policy' }
  /** A report was cancelled, so earlier notifications of it no longer count. */
  | { type: 'cancellation' }
  /** Never raises a popup: an ending, or a change made by the user. */
  | { type: 'quiet' };

export interface Review {
  popup: boolean;
  /** The warnings that are new for a site, whether or not the user wants a popup for them. */
  news: SiteWarning[];
  added: Entry[];
  /** A site has just been taken out of the alert's area. */
  excludes: boolean;
}

/** Decides what pops up. It owns the popups, and tracks what each site was notified of by satellite or telegram. */
export class Notifier {
  readonly #cards: Cards;
  readonly popups = new Popups();
  policy: Policy;
  /** Set while replaying the log: notifications are recorded, but nothing pops up. */
  isReplaying = false;

  constructor(cards: Cards, policy: Policy) {
    this.#cards = cards;
    this.policy = policy;
  }

  /** Compares a card's warnings with those already notified, and raises or dismisses its popup. */
  review(card: Card, reason: ReviewReason, now: number): Review {
    const { policy } = this;
    const everyUpdate = policy.settings.popupEveryUpdate;
    const notified = card.notified;
    // Skip the warnings that a cancellation restores: a separate change announces them.
    const wasNotified = ({ entry }: SiteWarning): boolean => notified.some((one) => one.entry === entry);
    const warnings = card.warnings(policy).filter((warning) => reason.type !== 'cancellation' || wasNotified(warning));
    const candidates = warnings.filter((warning) => isAffectedBy(reason, warning));
    const isFresh = (warning: SiteWarning): boolean =>
      reason.type === 'policy' ? hasEntered(warning, notified) : isNews(warning, notified, everyUpdate);
    const news = candidates.filter(
      (warning) =>
        isRelevant(warning) &&
        warning.reachesThreshold &&
        isFresh(warning) &&
        !isDuplicateQuakeWarning(warning, card, now),
    );
    const added = reason.type === 'policy' ? news : candidates.filter((warning) => isAdded(warning, notified));

    const forecasts = card.quake?.state?.status === 'in-force' ? droppedForecasts(warnings, notified) : [];
    const stillNotified =
      reason.type === 'cancellation' ? notified.filter(({ entry }) => entry?.isInForce ?? true) : notified;
    card.notified = [...notifiedAfter(warnings, stillNotified, everyUpdate), ...forecasts];
    const excludes = this.#noteExclusions(card, reason.type === 'report' ? reason.closed : []);
    card.invalidate();

    const isAllClear = reason.type === 'report' && this.#liftsLastWarning(card, reason);
    const cause = news.length > 0 ? 'warning' : excludes ? 'exclusion' : isAllClear ? 'lifting' : null;
    const popup = cause !== null && this.raise(card, cause, now);
    this.#dismissOutdatedPopups(card);
    return { popup, news, added: [...new Set(added.flatMap(({ entry }) => entry ?? []))], excludes };
  }

  /** Raises a popup. Returns false if this kind of alert, or the user's settings, allow none. */
  raise(card: Card, cause: PopupCause, now: number): boolean {
    const { policy } = this;
    const isMuted = [...card.alerts].some(({ messages }) =>
      messages.some(({ rule, report }) => rule.neverPopsUp?.(report.fields)),
    );
    if (isMuted || card.noticeOf(policy) !== 'popup' || (card.id.drill && policy.quietsDrills())) return false;
    card.hasAlarmed = true;
    if (!this.isReplaying) this.popups.raise(card, cause, now);
    return true;
  }

  /** The announcements for a change. None if one source (satellite or telegram) ends while the other still warns. */
  announce(card: Card, news: Omit<CardNews, 'card'>): CardNews[] {
    const isEnding = news.event === 'cancel' || news.event === 'end';
    const wasAnnounced = card.isAnnounced;
    if (!card.quake) {
      card.isAnnounced = !isEnding;
      return [{ ...news, card, alarm: news.event === 'cancel' ? this.#alarmsOnCancellation(card) : news.alarm }];
    }
    const view = card.announced(this.policy);
    if (!view || (isEnding && view.status === 'in-force')) return [];
    const common = { ...news, card, relevant: isRelevant(view.relevance) };
    card.isAnnounced = view.status === 'in-force';
    if (card.isAnnounced) return [{ ...common, event: wasAnnounced ? 'update' : 'new' }];
    if (!wasAnnounced) return [];
    return [
      { ...common, event: view.status === 'cancelled' ? 'cancel' : 'end', alarm: this.#alarmsOnCancellation(card) },
    ];
  }

  #alarmsOnCancellation(card: Card): boolean {
    const { policy } = this;
    return card.hasAlarmed && policy.settings.announceCancellations && card.summary(policy)?.status === 'cancelled';
  }

  #concernsSite({ statement }: Entry): boolean {
    return isRelevant(this.policy.relevanceOf(statement.area));
  }

  /** Whether any alert of the card's kind has an open warning for a site, including warnings that went off air. */
  #hasOpenWarning({ kind, id }: Card): boolean {
    return this.#cards.all
      .filter((other) => other.kind === kind && other.id.drill === id.drill)
      .some(({ alerts }) =>
        [...alerts].some(({ entries }) => entries.some((entry) => entry.isOpen && this.#concernsSite(entry))),
      );
  }

  /** Only the last lifting pops up: an earlier one could be read as an all-clear while a warning is still in force. */
  #liftsLastWarning(card: Card, { started, closed }: Extract<ReviewReason, { type: 'report' }>): boolean {
    const wasNotified = (entry: Entry): boolean =>
      this.#concernsSite(entry) && (card.hasAlarmed || reachesThreshold(entry, this.policy));
    const lifted = closed.filter(({ end }) => end?.reason === 'replaced' && end.by?.isLifting);
    return started.length > 0 && lifted.some(wasNotified) && !this.#hasOpenWarning(card);
  }

  /** Updates `card.excluded`. True if a warning for a site was just replaced by one that omits the site. */
  #noteExclusions(card: Card, closed: readonly Entry[]): boolean {
    const { excluded, notified } = card;
    const before = new Set(excluded.keys());
    const moved = closed.filter(({ end }) => end?.reason === 'replaced' && !end.by?.isLifting);
    for (const { statement } of moved) {
      for (const { id, name } of this.policy.relevanceOf(statement.area).concerned) excluded.set(id, name);
    }
    for (const id of excluded.keys()) {
      const isIncluded = notified.some((warning) => isRelevant(warning) && (warning.site?.id ?? id) === id);
      const isWatched = this.policy.sites.some((site) => site.id === id);
      if (isIncluded || !isWatched || notified.length === 0) excluded.delete(id);
    }
    return card.hasAlarmed && [...excluded.keys()].some((id) => !before.has(id));
  }

  #dismissOutdatedPopups(changed: Card): void {
    if (this.isReplaying) return;
    for (const card of this.popups.cards) {
      const cause = this.popups.causeOf(card);
      if (card !== changed && !(cause === 'lifting' && card.kind === changed.kind)) continue;
      if (cause && !this.#causeStillApplies(card, cause)) this.popups.dismiss(card);
    }
  }

  #causeStillApplies(card: Card, cause: PopupCause): boolean {
    switch (cause) {
      case 'warning':
        return card.warnsSite;
      case 'exclusion':
        return card.excluded.size > 0;
      case 'lifting':
        return card.summary(this.policy)?.status === 'lifted' && !this.#hasOpenWarning(card);
    }
  }
}

function isAffectedBy(reason: ReviewReason, { entry }: SiteWarning): boolean {
  if (reason.type === 'report') return entry !== null && reason.started.includes(entry);
  return reason.type === 'policy' || (reason.type === 'telegram' && entry === null);
}

/** The second source to warn a site of an earthquake is quiet, unless the satellites know more than the telegrams. */
function isDuplicateQuakeWarning(
  warning: SiteWarning,
  { quake: tracked, alerts, notified }: Card,
  now: number,
): boolean {
  if (!tracked) return false;
  const { quake } = tracked;
  const telegramsSuffice =
    areTelegramsCurrent(quake, now) && ![...alerts].some((alert) => exceedsTelegrams(alert, quake));
  return isNotifiedByOtherSource(warning, notified, telegramsSuffice);
}
