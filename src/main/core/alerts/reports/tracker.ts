import type { ClockStatus } from '../../../../shared/clock.ts';
import { alertKey } from '../alert-id.ts';
import { Alert } from './alert.ts';
import type { Entry } from './entry.ts';
import { type AlertReport, alertIdOf, ReceivedReport } from './heard.ts';
import { onlyShortens, overdueTerm, stillOnAirTerm } from './overdue.ts';
import { isNewSending, keepAlive, mayReturn } from './repeats.ts';
import { clockMayBeAtFault, confirmsClock, type Term, termOf } from './timeliness.ts';

/** What one reception did to the alerts. */
export type Change = { source: ReceivedReport; alert: Alert } & (
  | { type: 'late' }
  /** `closed` are the open warnings that the started entries replaced. */
  | { type: 'new' | 'update' | 'lift'; started: Entry[]; closed: Entry[] }
  | { type: 'cancel'; withdrawn: Map<Alert, Entry[]> }
  /** An Update cut the alert's duration short. */
  | { type: 'end'; ended: Entry[] }
  /** It is back on the screen, and the user knows of it already. */
  | { type: 'resume' }
);

export interface ReceptionContext {
  now: number;
  clock: ClockStatus;
  /** How long a report of type 43 may go unheard. */
  validity: number;
}

function admit(entry: Entry, term: Term | null): boolean {
  if (term) Object.assign(entry, term);
  return term !== null;
}

/** Ends the alert at an Update whose duration has run out. That is the issuer's word, so no lifting is awaited. */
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

/** Follows the satellites' reports: duplicate, then new, update, cancel, lift or end. It knows nothing of sites. */
export class ReportTracker {
  readonly #alerts = new Map<string, Alert>();
  readonly #known = new Map<string, { heard: ReceivedReport; alert: Alert }>();
  #sequence = 0;
  /** A report's time did not fit an unverified clock, and none has fitted it since. */
  doubtsClock = false;

  get alerts(): Alert[] {
    return [...this.#alerts.values()];
  }

  /** The latest sending of each distinct message, in order of arrival. */
  get memory(): { heard: ReceivedReport; alert: Alert }[] {
    return [...this.#known.values()];
  }

  has(alert: Alert): boolean {
    return this.#alerts.get(alert.key) === alert;
  }

  hear(report: AlertReport, context: ReceptionContext): Change[] {
    const known = this.#known.get(report.identity);
    const isRepeat = known && !isNewSending(known.heard, known.alert, report, context.now);
    return isRepeat ? this.#repeat(known.heard, known.alert, context) : this.#first(report, context);
  }

  /** Counts a report of type 43 as heard until then. */
  keepOnAir({ identity }: AlertReport, until: number): void {
    const known = this.#known.get(identity);
    if (!known?.heard.repeats) return;
    known.heard.lastAt = until;
    for (const entry of known.alert.entriesOf(known.heard)) keepAlive(entry, until);
  }

  /** Takes what has ended of a report off the screen. */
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

  /** Drops a report as if it had never been heard, and returns its alert. */
  forget({ identity }: AlertReport): Alert | undefined {
    const known = this.#known.get(identity);
    if (known) this.#forget(known.heard, known.alert);
    return known?.alert;
  }

  /** Settles the doubts that an unverified clock had left. */
  verifyClock(now: number, clock: ClockStatus): void {
    this.doubtsClock = false;
    for (const alert of this.#alerts.values()) {
      for (const entry of alert.entries.filter(({ timeDoubt }) => timeDoubt === 'clock')) {
        const { source, statement } = entry;
        const term = termOf(source, statement, source.firstAt, clock) ?? overdueTerm(entry, alert, source.firstAt);
        admit(entry, term ?? { endsAt: now, timeDoubt: 'overdue' });
        this.doubtsClock ||= entry.timeDoubt === 'clock';
      }
    }
  }

  /** The clock was set back. Spans that count from a reception keep their length. */
  turnBack(span: number): void {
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

  #first(report: AlertReport, context: ReceptionContext): Change[] {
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
      admit(entry, termOf(heard, entry.statement, now, clock) ?? overdueTerm(entry, alert, now)),
    );
    const change = this.#start(heard, alert, admitted, now) ?? expireAtUpdate(heard, alert, now);
    heard.late = change === null;
    return [change ?? { type: 'late', source: heard, alert }];
  }

  #repeat(heard: ReceivedReport, alert: Alert, { now, clock, validity }: ReceptionContext): Change[] {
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
        !resumes(entry) && admit(entry, termOf(heard, entry.statement, now, clock) ?? stillOnAirTerm(entry, now)),
    );
    for (const entry of resumed) alert.start(entry, now);
    const change = this.#start(heard, alert, admitted, now);
    if (!change) return resumed.length > 0 || !wasRecent ? [{ type: 'resume', source: heard, alert }] : [];
    heard.late = false;
    // A restart on a wrong clock could not bring it back, but that is no reason for a second alarm.
    const isRestored = wasShownBefore && admitted.every(({ timeDoubt }) => timeDoubt === 'clock');
    return [isRestored ? { type: 'resume', source: heard, alert } : change];
  }

  /** Null if none of the entries comes into force. */
  #start(source: ReceivedReport, alert: Alert, entries: readonly Entry[], now: number): Change | null {
    if (entries.length === 0) return null;
    // A warning that went unheard is updated by a later bulletin, but returns as new when it is itself heard again.
    const wasInForce = alert.entries.some(
      (other) =>
        other.isInForce ||
        (other.isOpen && other.isShown && other.end?.reason === 'unheard' && other.source.order < source.order),
    );
    const outcomes = entries.map((entry) => alert.start(entry, now));
    const started = entries.filter((_, index) => outcomes[index] !== null);
    // The milder of two reports of one minute is no older than the other, so it is not late.
    const tiesWith = ({ end }: Entry): boolean => end?.reason === 'replaced' && end.by?.source.order === source.order;
    if (started.length === 0 && !(source.firstAt === now && entries.some(tiesWith))) return null;

    this.doubtsClock ||= started.some(({ timeDoubt }) => timeDoubt === 'clock');
    const lifts = started.length > 0 && started.every(({ isLifting }) => isLifting);
    const closed = outcomes.flatMap((warnings) => warnings ?? []);
    return { type: lifts ? 'lift' : wasInForce ? 'update' : 'new', source, alert, started, closed };
  }

  #cancel(source: ReceivedReport, own: Alert, { now, clock, validity }: ReceptionContext): Change[] {
    const isOver = source.endsAt <= now && !clockMayBeAtFault(source, now, clock);
    const reached = source.rule.cancelsWholeKind
      ? this.alerts.filter(({ kind, id }) => kind === own.kind && id.drill === own.id.drill)
      : [own];
    const withdrawn = new Map<Alert, Entry[]>();
    const returns: Change[] = [];
    // However late it comes, it is true of what is older. But one dated far ahead has the wrong year.
    for (const alert of isOver && source.isFarAhead ? [] : reached) {
      const outcome = alert.cancel(source, now, validity);
      if (outcome.withdrawn.length > 0) withdrawn.set(alert, outcome.withdrawn);
      const [first] = outcome.restored;
      if (first) returns.push({ type: 'update', source: first.source, alert, started: outcome.restored, closed: [] });
    }
    source.late = isOver && withdrawn.size === 0;
    if (source.late) return [{ type: 'late', source, alert: own }];
    return [{ type: 'cancel', source, alert: own, withdrawn }, ...returns];
  }
}
