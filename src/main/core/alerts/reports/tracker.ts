import type { ClockStatus } from '../../../../shared/clock.ts';
import { alertKey } from '../alert-id.ts';
import { Alert } from './alert.ts';
import type { Entry } from './entry.ts';
import { clockMayBeAtFault, confirmsClock, type Expiry, expiryOf } from './expiry.ts';
import { onlyShortens, overdueExpiry, stillOnAirExpiry } from './overdue.ts';
import { type AlertReport, alertIdOf, ReceivedReport } from './received-report.ts';
import { isNewTransmission, keepAlive, mayReturn } from './repeats.ts';

/** What one reception did to the alerts. */
export type Change = { source: ReceivedReport; alert: Alert } & (
  | { type: 'late' }
  /** `closed` are the open warnings that the started entries replaced. */
  | { type: 'new' | 'update' | 'lift'; started: Entry[]; closed: Entry[] }
  | { type: 'cancel'; withdrawn: Map<Alert, Entry[]> }
  /** An Update cut the alert's duration short. */
  | { type: 'end'; ended: Entry[] }
  /** The report is back on screen, and the user already knows of it. */
  | { type: 'resume' }
);

export interface ReceptionContext {
  now: number;
  clock: ClockStatus;
  /** How long a type 43 report stays in force without being received again. */
  validity: number;
}

function applyExpiry(entry: Entry, expiry: Expiry | null): boolean {
  if (expiry) Object.assign(entry, expiry);
  return expiry !== null;
}

/** Ends the alert on an Update whose duration has run out. The issuer set that end, so no lifting is expected. */
function expireAtUpdate(source: ReceivedReport, alert: Alert, now: number): Change | null {
  const ended = alert
    .entriesOf(source)
    .filter((entry) => entry.shortens && alert.replacedBy(entry).some(({ isInForce }) => isInForce));
  for (const entry of ended) {
    alert.start(entry, now);
    entry.end = { reason: 'expired', at: now };
  }
  return ended.length > 0 ? { type: 'end', source, alert, ended } : null;
}

/** Tracks satellite reports, and classifies each as a repeat, new, update, cancel, lift or end. It ignores sites. */
export class ReportTracker {
  readonly #alerts = new Map<string, Alert>();
  readonly #known = new Map<string, { heard: ReceivedReport; alert: Alert }>();
  #sequence = 0;
  /** A report's time disagreed with an unverified clock, and no report has confirmed the clock since. */
  doubtsClock = false;

  get alerts(): Alert[] {
    return [...this.#alerts.values()];
  }

  /** The latest transmission of each distinct message, in order of arrival. */
  get memory(): { heard: ReceivedReport; alert: Alert }[] {
    return [...this.#known.values()];
  }

  has(alert: Alert): boolean {
    return this.#alerts.get(alert.key) === alert;
  }

  hear(report: AlertReport, context: ReceptionContext): Change[] {
    const known = this.#known.get(report.identity);
    const isRepeat = known && !isNewTransmission(known.heard, known.alert, report, context.now);
    return isRepeat
      ? this.#handleRepeat(known.heard, known.alert, context)
      : this.#handleFirstReception(report, context);
  }

  /** Treats a type 43 report as received continuously up to `until`. */
  keepOnAir({ identity }: AlertReport, until: number): void {
    const known = this.#known.get(identity);
    if (!known?.heard.repeats) return;
    known.heard.lastAt = until;
    for (const entry of known.alert.entriesOf(known.heard)) keepAlive(entry, until);
  }

  /** Hides a report's ended entries. */
  clear({ identity }: AlertReport): void {
    const known = this.#known.get(identity);
    for (const entry of known?.alert.entriesOf(known.heard) ?? []) entry.clear();
  }

  /** Returns the entries that ended. */
  settle(alert: Alert, at: number, validity: number): Entry[] {
    const before = alert.messages;
    const ended = alert.settle(at, validity);
    const kept = new Set(alert.messages);
    for (const heard of before) if (!kept.has(heard)) this.#forget(heard, alert);
    return ended;
  }

  /** Drops a report as if it had never been received, and returns its alert. */
  forget({ identity }: AlertReport): Alert | undefined {
    const known = this.#known.get(identity);
    if (known) this.#forget(known.heard, known.alert);
    return known?.alert;
  }

  /** Recomputes the expiry of entries accepted while the clock was unverified. */
  verifyClock(now: number, clock: ClockStatus): void {
    this.doubtsClock = false;
    for (const alert of this.#alerts.values()) {
      for (const entry of alert.entries.filter(({ timeDoubt }) => timeDoubt === 'clock')) {
        const { source, statement } = entry;
        const expiry =
          expiryOf(source, statement, source.firstAt, clock) ?? overdueExpiry(entry, alert, source.firstAt);
        applyExpiry(entry, expiry ?? { endsAt: now, timeDoubt: 'overdue' });
        this.doubtsClock ||= entry.timeDoubt === 'clock';
      }
    }
  }

  /** Handles the clock being set back. Timers that run from a reception keep their remaining time. */
  rewind(span: number): void {
    for (const alert of this.#alerts.values()) {
      for (const heard of alert.messages) {
        heard.firstAt -= span;
        heard.lastAt -= span;
      }
      for (const entry of alert.entries) {
        entry.endsAt = entry.timeDoubt ? entry.endsAt - span : entry.source.endOf(entry.statement);
        entry.lastAt -= span;
        if (entry.end) entry.end.at -= span;
        if (entry.outdatedAt !== null) entry.outdatedAt -= span;
      }
    }
  }

  #forget(heard: ReceivedReport, alert: Alert): void {
    const { identity } = heard.report;
    alert.remove(heard);
    if (this.#known.get(identity)?.heard === heard) this.#known.delete(identity);
    if (alert.messages.length === 0) this.#alerts.delete(alert.key);
  }

  #handleFirstReception(report: AlertReport, context: ReceptionContext): Change[] {
    const { now, clock } = context;
    const heard = new ReceivedReport(report, now, ++this.#sequence);
    const id = alertIdOf(report);
    const alert = this.#alerts.get(alertKey(id)) ?? new Alert(id, report.kind);
    this.#alerts.set(alert.key, alert);
    this.#known.delete(report.identity);
    this.#known.set(report.identity, { heard, alert });
    if (confirmsClock(heard, now)) this.doubtsClock = false;

    const entries = alert.add(heard);
    if (heard.meaning.cancels) return this.#cancel(heard, alert, context);
    for (const entry of entries) entry.shortens = onlyShortens(entry, alert);
    const admitted = entries.filter((entry) =>
      applyExpiry(entry, expiryOf(heard, entry.statement, now, clock) ?? overdueExpiry(entry, alert, now)),
    );
    const change = this.#start(heard, alert, admitted, now) ?? expireAtUpdate(heard, alert, now);
    heard.late = change === null;
    return [change ?? { type: 'late', source: heard, alert }];
  }

  #handleRepeat(heard: ReceivedReport, alert: Alert, { now, clock, validity }: ReceptionContext): Change[] {
    const silence = now - heard.lastAt;
    const wasRecent = heard.isRecent;
    heard.lastAt = Math.max(heard.lastAt, now);
    const { wasShownBefore } = heard;
    heard.wasShownBefore = false;
    heard.isRecent = true;
    if (heard.provenance === 'log') heard.provenance = 'log-and-live';
    const entries = alert.entriesOf(heard);
    for (const entry of entries) keepAlive(entry, now);
    if (!heard.repeats) return [];

    const returning = entries.filter(mayReturn);
    const resumes = ({ end, isShown, statement }: Entry): boolean =>
      end?.reason === 'broadcast-ended' && isShown && silence <= Math.min(validity, heard.lifetimeOf(statement));
    const resumed = returning.filter(resumes);
    const admitted = returning.filter(
      (entry) =>
        !resumes(entry) &&
        applyExpiry(entry, expiryOf(heard, entry.statement, now, clock) ?? stillOnAirExpiry(entry, now)),
    );
    for (const entry of resumed) alert.start(entry, now);
    const change = this.#start(heard, alert, admitted, now);
    if (!change) return resumed.length > 0 || !wasRecent ? [{ type: 'resume', source: heard, alert }] : [];
    heard.late = false;
    // A wrong clock kept the report from being restored at startup. The user has seen it, so do not alarm again.
    const isRestored = wasShownBefore && admitted.every(({ timeDoubt }) => timeDoubt === 'clock');
    return [isRestored ? { type: 'resume', source: heard, alert } : change];
  }

  /** Null if none of the entries comes into force. */
  #start(source: ReceivedReport, alert: Alert, entries: readonly Entry[], now: number): Change | null {
    if (entries.length === 0) return null;
    // After a warning goes unheard, a later bulletin counts as an update, but the same report again counts as new.
    const wasInForce = alert.entries.some(
      (other) =>
        other.isInForce ||
        (other.isOpen && other.isShown && other.end?.reason === 'unheard' && other.source.order < source.order),
    );
    const outcomes = entries.map((entry) => alert.start(entry, now));
    const started = entries.filter((_, index) => outcomes[index] !== null);
    // The milder of two reports from the same minute is not older than the other, so it is not late.
    const tiesWith = ({ end }: Entry): boolean => end?.reason === 'replaced' && end.by?.source.order === source.order;
    if (started.length === 0 && !(source.firstAt === now && entries.some(tiesWith))) return null;

    this.doubtsClock ||= started.some(({ timeDoubt }) => timeDoubt === 'clock');
    const lifts = started.length > 0 && started.every(({ isLifting }) => isLifting);
    const closed = outcomes.flatMap((warnings) => warnings ?? []);
    return { type: lifts ? 'lift' : wasInForce ? 'update' : 'new', source, alert, started, closed };
  }

  #cancel(source: ReceivedReport, own: Alert, { now, clock, validity }: ReceptionContext): Change[] {
    const isOver = source.endsAt <= now && !clockMayBeAtFault(source, now, clock);
    const affected = source.rule.cancelsWholeKind
      ? this.alerts.filter(({ kind, id }) => kind === own.kind && id.drill === own.id.drill)
      : [own];
    const withdrawn = new Map<Alert, Entry[]>();
    const restorations: Change[] = [];
    // A late cancellation still applies to older reports, unless it is dated far ahead and so has the wrong year.
    for (const alert of isOver && source.isFarAhead ? [] : affected) {
      const outcome = alert.cancel(source, now, validity);
      if (outcome.withdrawn.length > 0) withdrawn.set(alert, outcome.withdrawn);
      const [first] = outcome.restored;
      if (first)
        restorations.push({ type: 'update', source: first.source, alert, started: outcome.restored, closed: [] });
    }
    source.late = isOver && withdrawn.size === 0;
    if (source.late) return [{ type: 'late', source, alert: own }];
    return [{ type: 'cancel', source, alert: own, withdrawn }, ...restorations];
  }
}
