import type { AlertView, Origin } from '../../../shared/alert.ts';
import { type ClockCorrection, type ClockStatus, correctedTime, TRUSTED_CLOCK } from '../../../shared/clock.ts';
import { SECOND } from '../../../shared/time.ts';
import type { QuakeTelegram } from '../jma/quakes/quake.ts';
import { type QuakeContext, type QuakeOutcome, QuakeTracker, type TrackedQuake } from '../jma/quakes/tracker.ts';
import type { Card } from './card.ts';
import { Cards } from './card-registry.ts';
import { EventWriter } from './event-writer.ts';
import type { AlertEvent } from './events.ts';
import { Notifier } from './notifier.ts';
import type { Policy } from './policy.ts';
import type { Alert } from './reports/alert.ts';
import type { Entry } from './reports/entry.ts';
import type { AlertReport, ReceivedReport } from './reports/received-report.ts';
import { ruleFor } from './reports/rules.ts';
import { ReportTracker } from './reports/tracker.ts';
import { type LoggedReport, restoreSteps, withCorrectedTimes } from './restore.ts';

/** GNSS time arrives with jitter, so a smaller step back than this is not treated as a clock change. */
const JITTER = 2 * SECOND;

export interface TelegramOutcome {
  type: QuakeOutcome['type'];
  /** The earthquake's card, if the telegram was accepted. */
  card?: Card;
  events: AlertEvent[];
}

/**
 * Manages the alerts of one channel, from satellite reports and JMA telegrams. Two trackers follow what was issued,
 * cards merge both sources for one earthquake, and the notifier decides what pops up. The caller supplies the time.
 */
export class AlertEngine {
  readonly origin: Origin;
  #reports = new ReportTracker();
  readonly #quakes = new QuakeTracker();
  readonly #cards: Cards;
  readonly #notifier: Notifier;
  readonly #writer: EventWriter;
  #clock = TRUSTED_CLOCK;
  #now = Number.NEGATIVE_INFINITY;
  /** No report or popup ends before this. */
  #nextDeadline = Number.POSITIVE_INFINITY;
  /** Incremented on every change that a screen could show. Plain repeats do not count. */
  revision = 0;

  constructor(policy: Policy, origin: Origin = 'live') {
    this.origin = origin;
    this.#cards = new Cards(origin);
    this.#notifier = new Notifier(this.#cards, policy);
    this.#writer = new EventWriter(this.#cards, this.#notifier);
  }

  get policy(): Policy {
    return this.#notifier.policy;
  }

  get cards(): Card[] {
    return this.#cards.all;
  }

  /** The alerts to show, unordered. */
  get views(): AlertView[] {
    const { policy } = this;
    return this.cards.flatMap((card) => (card.isListed(policy) && card.view(policy)) || []);
  }

  /** The ids of the open popups, unordered. */
  get popups(): string[] {
    return this.#notifier.popups.cards.map(({ publicId }) => publicId);
  }

  get memory(): { heard: ReceivedReport; alert: Alert }[] {
    return this.#reports.memory;
  }

  /** A report's time disagreed with the clock, so the clock may be wrong. */
  get doubtsClock(): boolean {
    return this.#reports.doubtsClock;
  }

  cardOf(alert: Alert): Card {
    return this.#cards.ofAlert(alert);
  }

  hear(report: AlertReport, now: number): AlertEvent[] {
    return [...this.advance(now), ...this.#hear(report, this.#clock)];
  }

  hearTelegram(telegram: QuakeTelegram, now: number): TelegramOutcome {
    const events = this.advance(now);
    const before = this.#quakes.tracked;
    const outcome = this.#quakes.hear(telegram, this.#quakeContext);
    for (const tracked of before) if (!this.#quakes.has(tracked)) this.#drop(tracked);
    if (outcome.type !== 'taken') return { type: outcome.type, events };
    this.#cards.ofQuake(outcome.tracked);
    this.#mergeEarthquakes();
    const card = this.#cards.ofQuake(outcome.tracked);
    events.push(...this.#writer.forTelegram(card, this.#now));
    return { type: 'taken', card, events: [...events, ...this.#settle(this.#now)] };
  }

  /** Advances to `now`. Each report's end is dated at its deadline, however rarely this is called. */
  advance(now: number): AlertEvent[] {
    if (now < this.#now - JITTER) this.#rewind(this.#now - now);
    else this.#now = Math.max(this.#now, now);
    const events: AlertEvent[] = [];
    while (this.#nextDeadline <= this.#now) events.push(...this.#settle(this.#nextDeadline));
    if (this.#notifier.isReplaying) return events;
    for (const tracked of this.#quakes.advance(this.#quakeContext)) {
      if (this.#quakes.has(tracked)) events.push(...this.#writer.forTelegram(this.#cards.ofQuake(tracked), this.#now));
      else this.#drop(tracked);
      events.push(...this.#settle(this.#now));
    }
    return events;
  }

  /** Applies new sites or settings. A site that is now inside a warned area is notified as if the warning were new. */
  setPolicy(policy: Policy, now: number): AlertEvent[] {
    const events = this.advance(now);
    this.#notifier.policy = policy;
    this.#assessQuakes();
    for (const card of this.cards) events.push(...this.#writer.forPolicy(card, this.#now));
    return [...events, ...this.#settleAll()];
  }

  /** Once the clock is verified, re-evaluates the alerts that were shown with a clock doubt. */
  setClock(clock: ClockStatus, now: number): AlertEvent[] {
    const { verified, computerAhead } = this.#clock;
    const isSame = verified === clock.verified && (computerAhead === 0) === (clock.computerAhead === 0);
    this.#clock = clock;
    if (isSame || !clock.verified) return [];
    const events = this.advance(now);
    this.#reports.verifyClock(this.#now, clock);
    this.#assessQuakes();
    return [...events, ...this.#settleAll()];
  }

  /** Rebuilds the state from the log. Alerts still in force return as icons, with no alarm. */
  restore(loggedReports: readonly LoggedReport[], now: number): void {
    this.#notifier.isReplaying = true;
    for (const alert of this.#reports.alerts) this.#drop(alert);
    this.#reports = new ReportTracker();
    this.#now = Number.NEGATIVE_INFINITY;
    this.#nextDeadline = Number.POSITIVE_INFINITY;
    for (const step of restoreSteps(loggedReports, now, this.policy.validity)) {
      this.advance(step.at);
      if (step.type === 'clearing') this.#reports.clear(step.report);
      else this.#hear(step.report, step.trustsClock ? TRUSTED_CLOCK : this.#clock, step.onAirUntil);
    }
    this.advance(now);
    this.#notifier.isReplaying = false;
    this.#reports.doubtsClock = false;
    const logged = new Map(loggedReports.map((one) => [one.report.identity, one]));
    for (const { heard } of this.memory) {
      const { provenance = 'log', wasLate = false } = logged.get(heard.report.identity) ?? {};
      heard.provenance = provenance;
      heard.wasShownBefore = provenance === 'log' && !wasLate && !heard.cancelled;
    }
    this.#settleAll();
  }

  /** Re-evaluates everything at the corrected time. Popups stay open; warnings wrongly judged late are announced. */
  correctClock(correction: ClockCorrection, logged: readonly LoggedReport[], now: number): AlertEvent[] {
    const memory = this.memory.map(({ heard }) => heard);
    const isWronglyLate = (heard: ReceivedReport): boolean => heard.late && heard.provenance !== 'log';
    const wronglyLate = new Set(memory.filter(isWronglyLate).map(({ report }) => report.identity));
    const { popups } = this.#notifier;
    const causes = new Map(popups.cards.map((card) => [card.publicId, popups.causeOf(card)]));

    const reportsWhere = (test: (entry: Entry) => boolean): Set<string> =>
      new Set(
        this.#reports.alerts.flatMap(({ entries }) => entries.filter(test)).map(({ source }) => source.report.identity),
      );
    const [inForce, dismissed] = [
      reportsWhere(({ isInForce }) => isInForce),
      reportsWhere(({ end }) => end?.reason === 'dismissed'),
    ];

    this.#quakes.retime((at) => correctedTime(at, correction));
    this.restore(withCorrectedTimes(logged, memory, correction, now), now);
    this.#assessQuakes();
    this.#dismissDrills(({ source }) => dismissed.has(source.report.identity));

    const events = this.cards.flatMap((card) => {
      const cause = causes.get(card.publicId);
      if (cause) popups.raise(card, cause, now);
      const lateEvents = this.#writer.forWronglyLate(card, wronglyLate, now);
      return lateEvents.length > 0 ? lateEvents : this.#writer.forWronglyEnded(card, inForce, now);
    });
    return [...events, ...this.#settleAll()];
  }

  /** Shrinks a popup to its icon. */
  dismiss(publicId: string): void {
    const card = this.#cards.find(publicId);
    if (card) this.#notifier.popups.dismiss(card);
    this.#settle(this.#now);
  }

  /** Hides an alert's warnings that ended without a lifting, and returns their reports. Warnings in force stay. */
  clear(publicId: string): AlertReport[] {
    const alerts = [...(this.#cards.find(publicId)?.alerts ?? [])];
    const open = alerts.flatMap(({ entries }) => entries.filter(({ isOpen, end }) => isOpen && end !== null));
    const reports = [...new Set(open.map(({ source }) => source.report))];
    for (const entry of open) entry.clear();
    this.#settleAll();
    return reports;
  }

  /** Hides all drills. Their messages are remembered, so that repeats do not bring them back. */
  clearDrills(): void {
    this.#dismissDrills(() => true);
    for (const tracked of this.#quakes.tracked.filter(({ quake }) => quake.status !== 'normal')) {
      this.#quakes.remove(tracked);
      this.#drop(tracked);
    }
    this.#settleAll();
  }

  /** Removes a report from the screen and from memory, as if it had never been received. */
  forget(report: AlertReport): void {
    const alert = this.#reports.forget(report);
    if (alert && !this.#reports.has(alert)) this.#drop(alert);
    this.#settleAll();
  }

  get #quakeContext(): QuakeContext {
    return { now: this.#now, forecastContext: this.policy, clock: this.#clock };
  }

  #hear(report: AlertReport, clock: ClockStatus, onAirUntil?: number): AlertEvent[] {
    const changes = this.#reports.hear(report, { now: this.#now, clock, validity: this.policy.validity });
    if (onAirUntil !== undefined) this.#reports.keepOnAir(report, onAirUntil);
    if (changes.length === 0) return [];
    for (const change of changes) {
      for (const alert of [change.alert, ...(change.type === 'cancel' ? change.withdrawn.keys() : [])]) {
        alert.nextDeadline = this.#now;
        this.#cards.ofAlert(alert);
      }
    }
    if (ruleFor(report.kind).isEarlyWarning) this.#mergeEarthquakes();
    return [...changes.flatMap((change) => this.#writer.forChange(change, this.#now)), ...this.#settle(this.#now)];
  }

  #dismissDrills(test: (entry: Entry) => boolean): void {
    for (const alert of this.#reports.alerts.filter(({ id }) => id.drill)) {
      for (const entry of alert.entries.filter(test)) entry.hide({ reason: 'dismissed', at: this.#now });
      this.#notifier.review(this.#cards.ofAlert(alert), { type: 'quiet' }, this.#now);
    }
  }

  #mergeEarthquakes(): void {
    for (const { kept, absorbed } of this.#cards.mergeEarthquakes(this.#quakes.tracked)) {
      this.#notifier.popups.transfer(absorbed, kept);
    }
  }

  #assessQuakes(): void {
    for (const tracked of this.#quakes.tracked) {
      if (tracked.state?.status === 'in-force') this.#quakes.assess(tracked, this.#quakeContext);
    }
  }

  #drop(part: Alert | TrackedQuake): void {
    const card = this.#cards.remove(part);
    if (!card) return;
    this.#notifier.review(card, { type: 'quiet' }, this.#now);
    if (!card.quake && card.alerts.size === 0) this.#notifier.popups.dismiss(card);
  }

  #settleAll(): AlertEvent[] {
    for (const alert of this.#reports.alerts) alert.nextDeadline = this.#now;
    for (const card of this.cards) card.invalidate();
    return this.#settle(this.#now);
  }

  /** Processes everything due at `at` (endings, popup timeouts, cleanup), and finds the next deadline. */
  #settle(at: number): AlertEvent[] {
    const events: AlertEvent[] = [];
    let next = Number.POSITIVE_INFINITY;
    for (const alert of this.#reports.alerts) {
      if (alert.nextDeadline <= at) {
        const ended = this.#reports.settle(alert, at, this.policy.validity);
        events.push(...this.#writer.forEnding(alert, ended, at));
        if (!this.#reports.has(alert)) this.#drop(alert);
      }
      next = Math.min(next, alert.nextDeadline);
    }
    const popupDeadline = this.#notifier.isReplaying ? next : this.#notifier.popups.settle(at, this.policy);
    this.#nextDeadline = Math.min(next, popupDeadline);
    this.revision++;
    return events;
  }

  /** Handles the clock being set back. Timers that run from a reception keep their remaining time. */
  #rewind(span: number): void {
    this.#now -= span;
    this.#reports.rewind(span);
    this.#quakes.retime((at) => at - span);
    this.#notifier.popups.retime((at) => at - span);
    for (const alert of this.#reports.alerts) alert.nextDeadline = this.#now;
    this.#nextDeadline = this.#now;
  }
}
