import { type EndReason, isRelevant } from '../../../shared/alert.ts';
import type { Card } from './card.ts';
import type { Cards } from './card-registry.ts';
import type { AlertEvent, CardNews } from './events.ts';
import type { Notifier } from './notifier.ts';
import type { Alert } from './reports/alert.ts';
import { type Entry, mostSevere } from './reports/entry.ts';
import type { ReceivedReport } from './reports/received-report.ts';
import type { Change } from './reports/tracker.ts';

const END_REASONS: readonly EndReason[] = ['broadcast-ended', 'expired', 'unheard'];

/** Passes each change to the notifier, and turns the result into alert events. */
export class EventWriter {
  readonly #cards: Cards;
  readonly #notifier: Notifier;

  constructor(cards: Cards, notifier: Notifier) {
    this.#cards = cards;
    this.#notifier = notifier;
  }

  forChange(change: Change, at: number): AlertEvent[] {
    const { source, alert } = change;
    const card = this.#cards.ofAlert(alert);
    switch (change.type) {
      case 'late':
        card.invalidate();
        return [
          { at, event: 'late', report: source.report, relevant: this.#namesSiteArea(source), popup: false, news: [] },
        ];
      case 'resume':
        this.#notifier.review(card, { type: 'quiet' }, at);
        return [];
      case 'cancel':
        return [this.#forCancellation(source, change.withdrawn, at)];
      case 'end':
        return this.forEnding(alert, change.ended, at);
      default: {
        const { type: event, started, closed } = change;
        const { popup, added, excludes } = this.#notifier.review(card, { type: 'report', started, closed }, at);
        const relevant = popup || excludes || this.#namesSiteArea(source);
        const news = this.#notifier.announce(card, { event, relevant, alarm: popup, added });
        return [{ at, event, report: source.report, relevant, popup, news }];
      }
    }
  }

  /** Emits `end` only when the last entry for the sites, or the last entry of all, has ended. */
  forEnding(alert: Alert, ended: readonly Entry[], at: number): AlertEvent[] {
    const card = this.#cards.ofAlert(alert);
    card.invalidate();
    if (ended.length === 0) return [];
    const leftOut = ended.filter(({ end }) => end?.reason === 'replaced');
    const { popup, excludes } = this.#notifier.review(card, { type: 'report', started: [], closed: leftOut }, at);
    const [latest] = alert.current.slice(-1);
    if (excludes && latest) {
      const news = this.#notifier.announce(card, { event: 'update', relevant: true, alarm: popup, added: [] });
      return [{ at, event: 'update', report: latest.source.report, relevant: true, popup, news }];
    }

    const expired = ended.filter((entry) => !leftOut.includes(entry));
    const isHere = (entry: Entry): boolean => this.#concernsSite(entry);
    const here = alert.current.some(isHere) ? undefined : mostSevere(expired.filter(isHere));
    const last = here ?? (alert.current.length === 0 ? mostSevere(expired) : undefined);
    if (!last) return [];
    const relevant = here !== undefined;
    const reason = END_REASONS.find((one) => one === last.end?.reason);
    const news = this.#notifier.announce(card, { event: 'end', relevant, alarm: false, added: [] });
    return [{ at, event: 'end', report: last.source.report, relevant, popup: false, reason, news }];
  }

  /** Called after a telegram, or when its earthquake expires. */
  forTelegram(card: Card, at: number): AlertEvent[] {
    const { popup } = this.#notifier.review(card, { type: 'telegram' }, at);
    const state = card.quake?.state;
    // A telegram that the user chose not to act on triggers no output either.
    if (!state || (state.status === 'in-force' && state.assessment.withheld)) return [];
    const event = state.status === 'in-force' ? 'update' : 'end';
    const news = this.#notifier.announce(card, { event, relevant: true, alarm: popup, added: [] });
    return news.map((one) => ({ at, event: one.event, report: null, relevant: one.relevant, popup, news: [one] }));
  }

  /** Called after the sites or the settings change. */
  forPolicy(card: Card, at: number): AlertEvent[] {
    const { popup, news: entered, added } = this.#notifier.review(card, { type: 'policy' }, at);
    if (entered.length === 0) return [];
    const news = this.#notifier.announce(card, { event: 'update', relevant: true, alarm: popup, added });
    return [{ at, event: 'update', report: mostSevere(added)?.source.report ?? null, relevant: true, popup, news }];
  }

  /** Announces the warnings of the given reports, which a wrong clock had made look late. */
  forWronglyLate(card: Card, identities: ReadonlySet<string>, at: number): AlertEvent[] {
    const isWronglyLate = (entry: Entry | null): boolean =>
      entry !== null && identities.has(entry.source.report.identity);
    const started = card.notified.flatMap(({ entry }) => (entry && isWronglyLate(entry) ? entry : []));
    card.notified = card.notified.filter(({ entry }) => !isWronglyLate(entry));
    const [first] = started;
    const alert = first && [...card.alerts].find((one) => one.entriesOf(first.source).length > 0);
    if (alert) return this.forChange({ type: 'new', source: first.source, alert, started, closed: [] }, at);
    this.#notifier.review(card, { type: 'quiet' }, at);
    return [];
  }

  /** Re-announces an alert that a wrong clock had ended. `identities` are the reports that stayed in force. */
  forWronglyEnded(card: Card, identities: ReadonlySet<string>, at: number): AlertEvent[] {
    const entries = card.notified.flatMap(({ entry }) => entry ?? []);
    const resumed = entries.find(({ source }) => source.provenance !== 'log');
    if (!resumed || entries.some(({ source }) => identities.has(source.report.identity))) return [];
    const relevant = card.warnsSite;
    const news = this.#notifier.announce(card, { event: 'update', relevant, alarm: false, added: [] });
    return [{ at, event: 'update', report: resumed.source.report, relevant, popup: false, news }];
  }

  #forCancellation(source: ReceivedReport, withdrawn: ReadonlyMap<Alert, Entry[]>, at: number): AlertEvent {
    const news: CardNews[] = [];
    const entries = [...withdrawn.values()].flat();
    const relevant =
      entries.length > 0 ? entries.some((entry) => this.#concernsSite(entry)) : this.#namesSiteArea(source);
    for (const card of new Set([...withdrawn.keys()].map((alert) => this.#cards.ofAlert(alert)))) {
      this.#notifier.review(card, { type: 'cancellation' }, at);
      news.push(...this.#notifier.announce(card, { event: 'cancel', relevant, alarm: false, added: [] }));
    }
    const reports = [...new Set(entries.map((entry) => entry.source.report))];
    return { at, event: 'cancel', report: source.report, relevant, popup: false, withdrawn: reports, news };
  }

  #concernsSite({ statement }: Pick<Entry, 'statement'>): boolean {
    return isRelevant(this.#notifier.policy.relevanceOf(statement.area));
  }

  /** Whether a report names an area that concerns a site. */
  #namesSiteArea({ meaning }: ReceivedReport): boolean {
    return meaning.statements.some((statement) => this.#concernsSite({ statement }));
  }
}
