import { isRelevant } from '../../../shared/alert.ts';
import type { Card } from './card.ts';
import type { Cards } from './cards.ts';
import type { CardNews } from './events.ts';
import { droppedForecasts, isAdded, isEntered, isNews, isToldByOtherPath, toldAfter } from './news.ts';
import type { Policy } from './policy.ts';
import { type PopupCause, Popups } from './popups.ts';
import type { Entry } from './reports/entry.ts';
import { areTelegramsCurrent, goesBeyond } from './same-earthquake.ts';
import { reachesThreshold, type SiteWarning } from './site-warnings.ts';

/** Why a card is looked at again. */
export type ReviewReason =
  /** `closed` are the open warnings that the started entries replaced. */
  | { type: 'report'; started: readonly Entry[]; closed: readonly Entry[] }
  | { type: 'telegram' }
  /** The sites or the settings changed. */
  | { type: 'policy' }
  /** Something was withdrawn, so what the sites were told no longer counts. */
  | { type: 'cancellation' }
  /** Nothing that could be news: an ending, or a change that the user made. */
  | { type: 'quiet' };

export interface Review {
  popup: boolean;
  /** The warnings that are news for a site, whether or not the user wants a popup for them. */
  news: SiteWarning[];
  added: Entry[];
  /** A site has just been taken out of the alert's area. */
  excludes: boolean;
}

/** Decides what pops up. It alone keeps the popups, and what each site has been told by either path. */
export class Notifier {
  readonly #cards: Cards;
  readonly popups = new Popups();
  policy: Policy;
  /** While the past is gone through again, what was told then is noted and nothing pops up. */
  isReplaying = false;

  constructor(cards: Cards, policy: Policy) {
    this.#cards = cards;
    this.policy = policy;
  }

  /** Compares a card with what the sites were told, and raises or takes down its popup. */
  review(card: Card, reason: ReviewReason, now: number): Review {
    const { policy } = this;
    const everyUpdate = policy.settings.popupEveryUpdate;
    const { told } = card;
    // What a cancellation brings back into force is told by a change of its own.
    const wasTold = ({ entry }: SiteWarning): boolean => told.some((one) => one.entry === entry);
    const warnings = card.warnings(policy).filter((warning) => reason.type !== 'cancellation' || wasTold(warning));
    const candidates = warnings.filter((warning) => isAbout(reason, warning));
    const isFresh = (warning: SiteWarning): boolean =>
      reason.type === 'policy' ? isEntered(warning, told) : isNews(warning, told, everyUpdate);
    const news = candidates.filter(
      (warning) => isRelevant(warning) && warning.reachesThreshold && isFresh(warning) && !isEcho(warning, card, now),
    );
    const added = reason.type === 'policy' ? news : candidates.filter((warning) => isAdded(warning, told));

    const forecasts = card.quake?.state?.status === 'in-force' ? droppedForecasts(warnings, told) : [];
    const stillTold = reason.type === 'cancellation' ? told.filter(({ entry }) => entry?.isInForce ?? true) : told;
    card.told = [...toldAfter(warnings, stillTold, everyUpdate), ...forecasts];
    const excludes = this.#noteExclusions(card, reason.type === 'report' ? reason.closed : []);
    card.invalidate();

    const isGoodNews = reason.type === 'report' && this.#liftsLastWarning(card, reason);
    const cause = news.length > 0 ? 'warning' : excludes ? 'exclusion' : isGoodNews ? 'lifting' : null;
    const popup = cause !== null && this.raise(card, cause, now);
    this.#dismissUntrue(card);
    return { popup, news, added: [...new Set(added.flatMap(({ entry }) => entry ?? []))], excludes };
  }

  /** False where the user wants no popup for such an alert. */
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

  /** What the outputs hear of a change. Nothing for an ending on one path while the other still warns. */
  announce(card: Card, news: Omit<CardNews, 'card'>): CardNews[] {
    const isEnding = news.event === 'cancel' || news.event === 'end';
    const wasAnnounced = card.isAnnounced;
    if (!card.quake) {
      card.isAnnounced = !isEnding;
      return [{ ...news, card, alarm: news.event === 'cancel' ? this.#tellsOfCancellation(card) : news.alarm }];
    }
    const view = card.announced(this.policy);
    if (!view || (isEnding && view.status === 'in-force')) return [];
    const common = { ...news, card, relevant: isRelevant(view.relevance) };
    card.isAnnounced = view.status === 'in-force';
    if (card.isAnnounced) return [{ ...common, event: wasAnnounced ? 'update' : 'new' }];
    if (!wasAnnounced) return [];
    return [
      { ...common, event: view.status === 'cancelled' ? 'cancel' : 'end', alarm: this.#tellsOfCancellation(card) },
    ];
  }

  #tellsOfCancellation(card: Card): boolean {
    const { policy } = this;
    return card.hasAlarmed && policy.settings.announceCancellations && card.summary(policy)?.status === 'cancelled';
  }

  #concernsSite({ statement }: Entry): boolean {
    return isRelevant(this.policy.relevanceOf(statement.area));
  }

  /** Across all the alerts of the card's kind, and counting those that went off air. */
  #hasOpenWarning({ kind, id }: Card): boolean {
    return this.#cards.all
      .filter((other) => other.kind === kind && other.id.drill === id.drill)
      .some(({ alerts }) =>
        [...alerts].some(({ entries }) => entries.some((entry) => entry.isOpen && this.#concernsSite(entry))),
      );
  }

  /** Any other lifting could be read as an all-clear for a warning that still holds. */
  #liftsLastWarning(card: Card, { started, closed }: Extract<ReviewReason, { type: 'report' }>): boolean {
    const wasTold = (entry: Entry): boolean =>
      this.#concernsSite(entry) && (card.hasAlarmed || reachesThreshold(entry, this.policy));
    const lifted = closed.filter(({ end }) => end?.reason === 'replaced' && end.by?.isLifting);
    return started.length > 0 && lifted.some(wasTold) && !this.#hasOpenWarning(card);
  }

  /** True if a warning for a site has just given way to one that does not include it. */
  #noteExclusions(card: Card, closed: readonly Entry[]): boolean {
    const { excluded, told } = card;
    const before = new Set(excluded.keys());
    const moved = closed.filter(({ end }) => end?.reason === 'replaced' && !end.by?.isLifting);
    for (const { statement } of moved) {
      for (const { id, name } of this.policy.relevanceOf(statement.area).concerned) excluded.set(id, name);
    }
    for (const id of excluded.keys()) {
      const isIncluded = told.some((warning) => isRelevant(warning) && (warning.site?.id ?? id) === id);
      const isWatched = this.policy.sites.some((site) => site.id === id);
      if (isIncluded || !isWatched || told.length === 0) excluded.delete(id);
    }
    return card.hasAlarmed && [...excluded.keys()].some((id) => !before.has(id));
  }

  #dismissUntrue(changed: Card): void {
    if (this.isReplaying) return;
    for (const card of this.popups.cards) {
      const cause = this.popups.causeOf(card);
      if (card !== changed && !(cause === 'lifting' && card.kind === changed.kind)) continue;
      if (cause && !this.#isTrue(card, cause)) this.popups.dismiss(card);
    }
  }

  #isTrue(card: Card, cause: PopupCause): boolean {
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

function isAbout(reason: ReviewReason, { entry }: SiteWarning): boolean {
  if (reason.type === 'report') return entry !== null && reason.started.includes(entry);
  return reason.type === 'policy' || (reason.type === 'telegram' && entry === null);
}

/** The second path to warn a site of an earthquake is quiet, unless the satellites know more than the telegrams. */
function isEcho(warning: SiteWarning, { quake: tracked, alerts, told }: Card, now: number): boolean {
  if (!tracked) return false;
  const { quake } = tracked;
  const telegramsVouch = areTelegramsCurrent(quake, now) && ![...alerts].some((alert) => goesBeyond(alert, quake));
  return isToldByOtherPath(warning, told, telegramsVouch);
}
