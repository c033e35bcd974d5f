import type { AlertKind } from '../../../../shared/report.ts';
import { DAY } from '../../../../shared/time.ts';
import { type AlertId, alertKey } from '../alert-id.ts';
import { age, type IsDue } from './ageing.ts';
import { withdrawalsOf } from './cancellation.ts';
import { Entry } from './entry.ts';
import type { ReceivedReport } from './received-report.ts';
import { isIssuedAfter, replaces } from './replacement.ts';

/** Replaced entries are valid too: they show that even older ones are out of date. */
const isValid = ({ end }: Entry): boolean => end?.reason !== 'cancelled' && end?.reason !== 'late';

/** The satellite reports about one event, and the state of each of their statements. */
export class Alert {
  readonly id: AlertId;
  readonly key: string;
  readonly kind: AlertKind;
  readonly #entries = new Map<ReceivedReport, Entry[]>();
  /** All of those in one list. Every repeat reads it, and a test day puts hundreds in one alert. */
  #all: readonly Entry[] = [];
  /** Nothing in the alert ends before this. Repeats only postpone deadlines, so it may be early but is never late. */
  nextDeadline = Number.NEGATIVE_INFINITY;

  constructor(id: AlertId, kind: AlertKind) {
    this.id = id;
    this.key = alertKey(id);
    this.kind = kind;
  }

  get messages(): ReceivedReport[] {
    return [...this.#entries.keys()];
  }

  /** Includes ended and replaced entries. */
  get entries(): readonly Entry[] {
    return this.#all;
  }

  /** Warnings in force, and liftings on air. */
  get current(): Entry[] {
    return this.entries.filter(({ end }) => end === null);
  }

  entriesOf(heard: ReceivedReport): readonly Entry[] {
    return this.#entries.get(heard) ?? [];
  }

  /** Adds a message and returns its entries, none of them in force yet. A cancellation has no entries. */
  add(heard: ReceivedReport): Entry[] {
    const { cancels, statements } = heard.meaning;
    const entries = cancels ? [] : statements.map((statement) => new Entry(heard, statement));
    for (const entry of entries) entry.hide({ reason: 'late', at: heard.firstAt });
    this.#entries.set(heard, entries);
    this.#all = [...this.#all, ...entries];
    return entries;
  }

  remove(heard: ReceivedReport): void {
    this.#entries.delete(heard);
    this.#all = this.#all.filter(({ source }) => source !== heard);
  }

  /** The entries that `entry` would replace. */
  replacedBy(entry: Entry): Entry[] {
    return this.entries.filter((other) => isValid(other) && other.end?.reason !== 'replaced' && replaces(entry, other));
  }

  /**
   * Puts an entry in force, and returns the open warnings that this ends.
   * Null if it has been cancelled or replaced already.
   */
  start(entry: Entry, now: number): Entry[] | null {
    const blockingEnd = this.#blockingEnd(entry, now);
    if (blockingEnd) {
      if (blockingEnd.reason !== entry.end?.reason || blockingEnd.reason === 'replaced') entry.hide(blockingEnd);
      return null;
    }
    const isEmpty = this.current.length === 0;
    for (const other of this.entries) {
      if (other.end?.reason === 'cancelled' && (isEmpty || other.subject === entry.subject)) other.isShown = false;
    }
    entry.start(now);
    const replaced = this.replacedBy(entry);
    const closed = replaced.filter(({ isOpen }) => isOpen);
    for (const other of replaced) other.hide({ reason: 'replaced', by: entry, at: now });
    if (entry.isLifting) entry.lifts = closed.map(({ statement }) => statement);
    if (entry.source.rule.listsAllAreas && !entry.source.rule.hasSharedCode?.(entry.stated)) {
      for (const other of this.current) if (isIssuedAfter(entry.source, other.source)) other.outdatedAt ??= now;
    }
    return closed;
  }

  /** Returns the withdrawn entries, and the warnings restored because the report that replaced them was cancelled. */
  cancel(cancellation: ReceivedReport, now: number, validity: number): { withdrawn: Entry[]; restored: Entry[] } {
    const withdrawn: Entry[] = [];
    for (const { entry, isFinal } of withdrawalsOf(cancellation, this.entries, now)) {
      const wasActive = entry.isOpen || entry.end === null;
      if (!wasActive && entry.end?.reason !== 'replaced') continue;
      entry.source.cancelled ||= wasActive || isFinal;
      entry.hide({ reason: 'cancelled', at: now });
      entry.isShown = wasActive;
      if (wasActive) withdrawn.push(entry);
    }
    return { withdrawn, restored: this.#restoreReplaced(now, validity) };
  }

  /** Ends and removes whatever is due. Returns the entries that have just ended. */
  settle(at: number, validity: number): Entry[] {
    this.nextDeadline = Number.POSITIVE_INFINITY;
    const isDue: IsDue = (deadline) => {
      if (deadline > at) this.nextDeadline = Math.min(this.nextDeadline, deadline);
      return deadline <= at;
    };
    const before = this.current;
    for (const entry of this.entries) age(entry, at, validity, isDue);
    for (const [heard, entries] of this.#entries) {
      heard.isOver ||= isDue(heard.endsAt);
      const staysRecent = !heard.isOver && (!heard.repeats || heard.meaning.cancels);
      if (heard.isRecent && !staysRecent && isDue(heard.lastAt + validity)) heard.isRecent = false;
      // Keep a replaced warning, since its replacement may still be cancelled.
      const isNeeded = ({ end, isShown, awaitsLifting }: Entry): boolean =>
        isShown ||
        awaitsLifting ||
        (end?.reason === 'replaced' && (end.by?.end === null || end.by?.isOpen || !isDue(end.at + validity)));
      // Remember a cancellation across gaps in reception, so that it is applied only once.
      const mayRepeat = (): boolean => heard.meaning.cancels && !isDue(heard.lastAt + DAY);
      if (!heard.isRecent && !entries.some(isNeeded) && !mayRepeat()) this.remove(heard);
    }
    return before.filter(({ end }) => end !== null);
  }

  #blockingEnd(entry: Entry, now: number): Entry['end'] {
    const { entries } = this;
    // A type 43 cancellation repeats the report it withdraws, and can arrive before that report's last copy.
    const isCancelled = this.messages.some(
      (other) =>
        other.meaning.cancels &&
        other.repeats &&
        withdrawalsOf(other, entries, now).some((withdrawal) => withdrawal.entry === entry && withdrawal.isFinal),
    );
    if (isCancelled) return { reason: 'cancelled', at: now };
    const by = entries.find((other) => isValid(other) && replaces(other, entry));
    return by ? { reason: 'replaced', by, at: now } : null;
  }

  #restoreReplaced(now: number, validity: number): Entry[] {
    const isOrphan = ({ end, isLifting }: Entry): boolean =>
      !isLifting && end?.reason === 'replaced' && end.by?.end?.reason === 'cancelled';
    const restored: Entry[] = [];
    // Newest first, so that the older ones stay replaced.
    for (const entry of this.entries.filter(isOrphan).sort((a, b) => b.source.order - a.source.order)) {
      const { lastAt } = entry;
      if (this.start(entry, now) === null) continue;
      // Restoring is not a reception, so keep the old time. The entry may have expired since then.
      entry.lastAt = lastAt;
      age(entry, now, validity, (deadline) => deadline <= now);
      if (entry.isInForce) restored.push(entry);
    }
    return restored;
  }
}
