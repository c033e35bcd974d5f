import { isRelevant } from '../../shared/alert.ts';
import type { AlertKind } from '../../shared/report.ts';
import { HOUR, MINUTE } from '../../shared/time.ts';
import type { Statement } from '../qzss/meaning.ts';
import { Alert, type Entry, gravest, weightOf } from './alert.ts';
import { type AlertEvent, type EventType, eventOf } from './events.ts';
import { type AlertReport, Heard } from './heard.ts';
import { addedWarnings, alarming, concerning, enteredWarning, gravestHere, isNews, raisePopup } from './news.ts';
import type { Policy } from './policy.ts';
import { type Remembered, Restart } from './restart.ts';
import { subjectOf } from './rules.ts';

export type { Remembered };

/** The repeats of type 44 follow at once. The same bits after this long are a new sending. */
const REPEAT_WINDOW = 10 * MINUTE;
/** How long the screen tells how something ended. */
const ENDING_SHOWN = HOUR;

/** The application note's flow: reception, area, duplicate, then new, update, cancel, lift or end. Time is passed in. */
export class AlertEngine {
  #policy: Policy;
  readonly #memory = new Map<string, Heard>();
  readonly #alerts = new Map<string, Alert>();
  #sequence = 0;
  #now = Number.NEGATIVE_INFINITY;
  /** Nothing ends before this. Repeats only put deadlines off, so it may be early but is never late. */
  #nextDeadline = Number.POSITIVE_INFINITY;
  readonly #restart = new Restart(this, {
    clear: () => {
      this.#memory.clear();
      this.#alerts.clear();
      this.#now = Number.NEGATIVE_INFINITY;
      this.revision++;
    },
    keepOnAir: ({ identity }, until) => {
      const heard = this.#memory.get(identity);
      if (heard?.repeats) this.#repeat(heard, until);
    },
  });
  /** Counts the changes that a screen could show, repeats apart. */
  revision = 0;

  constructor(policy: Policy) {
    this.#policy = policy;
  }

  get policy(): Policy {
    return this.#policy;
  }

  get alerts(): Alert[] {
    return [...this.#alerts.values()];
  }

  get memory(): Heard[] {
    return [...this.#memory.values()];
  }

  hear(report: AlertReport, now: number): AlertEvent[] {
    const events = this.advance(now);
    const event = this.#take(report, now);
    return event ? [...events, event] : events;
  }

  /** Lets time pass. Each ending is dated when it fell due, however rarely this is called. */
  advance(now: number): AlertEvent[] {
    if (now < this.#now) this.#turnBack(this.#now - now);
    this.#now = now;
    const events: AlertEvent[] = [];
    while (this.#nextDeadline <= now) events.push(...this.#settle(this.#nextDeadline));
    return events;
  }

  restore(remembered: readonly Remembered[], now: number): void {
    this.#restart.restore(remembered, now);
  }

  correctClock(step: number, remembered: readonly Remembered[], now: number): AlertEvent[] {
    return this.#restart.correctClock(step, remembered, now);
  }

  /** A site that is now inside a warned area is told, as if the warning had just come. */
  setPolicy(policy: Policy, now: number): AlertEvent[] {
    const events = this.advance(now);
    const before = this.#policy;
    this.#policy = policy;
    for (const alert of this.#alerts.values()) {
      const here = concerning(alert.live, policy);
      if (here.length === 0) alert.popupSince = null;
      const entered = enteredWarning(concerning(alert.live, before), alarming(alert.live, policy));
      if (!entered) continue;
      const popup = raisePopup(alert, policy, now);
      events.push({ ...eventOf('update', entered.source, now, true), popup, added: [entered] });
    }
    this.revision++;
    return [...events, ...this.#settle(now)];
  }

  /** Starts a popup's time again, because it has been waiting behind another. */
  prolongPopup(alertId: string, now: number): void {
    const alert = this.#alerts.get(alertId);
    if (alert && alert.popupSince !== null) alert.popupSince = now;
  }

  /** Shrinks a popup to its icon. */
  dismiss(alertId: string): void {
    const alert = this.#alerts.get(alertId);
    if (alert) alert.popupSince = null;
    this.revision++;
  }

  /** Takes drills off the screen. Their messages stay known, so that repeats do not bring them back. */
  clearDrills(): void {
    for (const alert of this.#alerts.values()) if (alert.drill) this.#alerts.delete(alert.id);
    this.revision++;
  }

  /** Takes a report off the screen and out of memory, as if it had never been heard. */
  forget({ identity }: AlertReport): void {
    const alert = this.#alerts.get(this.#memory.get(identity)?.alertId ?? '');
    alert?.forget(({ source }) => source.report.identity === identity);
    if (alert?.entries.length === 0) this.#alerts.delete(alert.id);
    this.#memory.delete(identity);
    this.revision++;
  }

  #take(report: AlertReport, now: number): AlertEvent | null {
    const known = this.#memory.get(report.identity);
    if (known && !this.#isNewAgain(known, report, now)) {
      this.#repeat(known, now);
      return null;
    }
    const heard = new Heard(report, now, ++this.#sequence);
    this.#memory.set(report.identity, heard);
    this.revision++;
    heard.foundOver = heard.endsAt <= now;
    // A report that is already over changes nothing, and only has to be forgotten in time.
    this.#nextDeadline = Math.min(this.#nextDeadline, heard.foundOver ? now + this.#policy.validity : now);
    if (heard.foundOver) return this.#late(heard, now);
    return heard.meaning.cancels ? this.#cancel(heard, now) : this.#announce(heard, now);
  }

  #repeat(heard: Heard, at: number): void {
    heard.lastAt = at;
    this.#alerts.get(heard.alertId)?.refresh(heard, at);
  }

  #isNewAgain(known: Heard, report: AlertReport, now: number): boolean {
    if (known.foundOver) return new Heard(report, now, 0).endsAt > now;
    const inForce = (): boolean =>
      this.#alerts.get(known.alertId)?.live.some(({ source }) => source === known) ?? false;
    return !known.repeats && now - known.lastAt > REPEAT_WINDOW && !inForce();
  }

  #late(heard: Heard, now: number): AlertEvent {
    heard.late = true;
    return this.#eventOf('late', heard, now);
  }

  #announce(heard: Heard, now: number): AlertEvent {
    const alert = this.#alerts.get(heard.alertId) ?? new Alert(heard);
    const current = heard.meaning.statements.filter(
      (statement) =>
        heard.endOf(statement) > now && !alert.isOvertaken(heard, statement) && !this.#isWithdrawn(heard, statement),
    );
    if (current.length === 0) return this.#late(heard, now);

    // A warning that went unheard is updated by a later bulletin, but returns as new when it is itself heard again.
    const wasInForce = alert.entries.some(
      ({ statement, source, end }) =>
        !statement.grade.lifted && (end === null || (end.reason === 'unheard' && source.order < heard.order)),
    );
    if (alert.live.length === 0) alert.forget(({ end }) => end?.reason === 'cancelled');
    this.#alerts.set(alert.id, alert);

    const here = (entries: readonly Entry[]) => alarming(entries, this.#policy);
    const [before, held] = [here(alert.entries), alert.live];
    const applied = current.flatMap((statement) => alert.apply(heard, statement, now) ?? []);
    const popup = isNews(here(applied), before, here(alert.entries)) && raisePopup(alert, this.#policy, now);
    if (!gravestHere(alert, this.#policy)) alert.popupSince = null;

    const lifts = applied.length > 0 && applied.every(({ statement }) => statement.grade.lifted);
    const added = addedWarnings(applied, held, this.#policy);
    return { ...this.#eventOf(lifts ? 'lift' : wasInForce ? 'update' : 'new', heard, now), popup, added };
  }

  /** A cancellation repeats what it withdraws, and can be heard before the last copy of it. */
  #isWithdrawn(heard: Heard, statement: Statement): boolean {
    if (heard.rule.cancels === 'kind') return false;
    const repeatsIt = (other: Statement): boolean =>
      subjectOf(other) === subjectOf(statement) && other.title.en === statement.title.en;
    return this.memory.some(
      ({ meaning, alertId, order }) =>
        meaning.cancels && alertId === heard.alertId && order > heard.order && meaning.statements.some(repeatsIt),
    );
  }

  #cancel(cancellation: Heard, now: number): AlertEvent {
    const { kind, drill } = cancellation.report;
    const wholeKind = cancellation.rule.cancels === 'kind';
    const reached = (other: { kind: AlertKind; drill: boolean }, alertId: string): boolean =>
      wholeKind ? other.kind === kind && other.drill === drill : alertId === cancellation.alertId;

    const alerts = this.alerts.filter((alert) => reached(alert, alert.id));
    const withdrawn = alerts.flatMap((alert) => alert.cancel(cancellation, now));
    for (const alert of alerts) {
      if (wholeKind) alert.forget(({ end }) => end?.reason !== 'cancelled');
      if (!gravestHere(alert, this.#policy)) alert.popupSince = null;
    }
    // Whatever is still on air must return as new. Cancellations stay known, or each repeat would act again.
    const standing = new Set(alerts.flatMap((alert) => alert.live.map(({ source }) => source)));
    for (const [identity, heard] of this.#memory) {
      const stays = heard.meaning.cancels || standing.has(heard) || (heard.cancelled && !wholeKind) || !heard.repeats;
      if (!stays && reached(heard.report, heard.alertId)) this.#memory.delete(identity);
    }

    const event = this.#eventOf('cancel', cancellation, now);
    return {
      ...event,
      relevant: withdrawn.length > 0 ? withdrawn.some(({ statement }) => this.#concerns(statement)) : event.relevant,
      withdrawnAlerts: [...new Set(withdrawn.map(({ source }) => source.alertId))],
      withdrawn: [...new Set(withdrawn.map(({ source }) => source.report))],
    };
  }

  /** Ends, shrinks and forgets whatever is due at this moment, and finds the next such moment. */
  #settle(at: number): AlertEvent[] {
    this.#nextDeadline = Number.POSITIVE_INFINITY;
    const isDue = (deadline: number): boolean => {
      if (deadline > at) this.#nextDeadline = Math.min(this.#nextDeadline, deadline);
      else this.revision++;
      return deadline <= at;
    };
    const events = this.alerts.flatMap((alert) => this.#settleAlert(alert, at, isDue));
    for (const [identity, heard] of this.#memory) {
      heard.foundOver ||= isDue(heard.endsAt);
      // A cancellation outlasts a gap in reception, so that it acts only once.
      const needed = !heard.foundOver && (!heard.repeats || heard.meaning.cancels);
      if (!needed && isDue(heard.lastAt + this.#policy.validity)) this.#memory.delete(identity);
    }
    return events;
  }

  #settleAlert(alert: Alert, at: number, isDue: (deadline: number) => boolean): AlertEvent[] {
    const [here, anywhere] = [gravestHere(alert, this.#policy), gravest(alert.live)];
    for (const entry of alert.live) {
      const { repeats } = entry.source;
      if (isDue(entry.endsAt)) entry.end = { reason: repeats ? 'broadcast-ended' : 'expired', at };
      else if (repeats && isDue(entry.lastAt + this.#policy.validity)) entry.end = { reason: 'unheard', at };
    }
    // What merely went unheard may still hold, so all but routine reports are kept for as long as they could be on air.
    alert.forget(({ end, endsAt, statement }) => {
      const inDoubt = end?.reason === 'unheard' && weightOf(statement) !== 0;
      return end !== null && isDue(Math.max(end.at + ENDING_SHOWN, inDoubt ? endsAt : 0));
    });
    if (alert.entries.length === 0) this.#alerts.delete(alert.id);

    const overHere = here !== undefined && gravestHere(alert, this.#policy) === undefined;
    if (overHere || (alert.popupSince !== null && isDue(alert.popupSince + this.#policy.popupDuration))) {
      alert.popupSince = null;
    }
    const ended = overHere ? here : alert.live.length === 0 ? anywhere : undefined;
    return ended ? [{ ...eventOf('end', ended.source, at, overHere), reason: ended.end?.reason }] : [];
  }

  /** The clock was set back. Spans that count from a reception keep their length. */
  #turnBack(span: number): void {
    for (const heard of this.#memory.values()) heard.lastAt -= span;
    for (const alert of this.#alerts.values()) {
      if (alert.popupSince !== null) alert.popupSince -= span;
      for (const entry of alert.entries) {
        entry.lastAt -= span;
        if (entry.end) entry.end.at -= span;
      }
    }
    this.#nextDeadline = Math.min(this.#nextDeadline, this.#now - span);
  }

  #concerns({ area }: Statement): boolean {
    return isRelevant(this.#policy.relevanceOf(area));
  }

  #eventOf(event: EventType, heard: Heard, at: number): AlertEvent {
    const relevant = heard.meaning.statements.some((statement) => this.#concerns(statement));
    return eventOf(event, heard, at, relevant);
  }
}
