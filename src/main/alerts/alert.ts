import type { EndReason } from '../../shared/alert.ts';
import { type AlertKind, rankOf } from '../../shared/report.ts';
import type { Statement } from '../qzss/meaning.ts';
import type { Heard } from './heard.ts';
import { subjectOf } from './rules.ts';

/** What holds for one subject of an alert: a tsunami zone, a river, a point of a track. */
export interface Entry {
  readonly statement: Statement;
  readonly source: Heard;
  readonly endsAt: number;
  lastAt: number;
  end: { reason: EndReason; at: number } | null;
}

/** A lifting is below any warning. */
export const weightOf = ({ grade }: Statement): number => (grade.lifted ? -1 : rankOf(grade.severity));

/** Observed intensities share severities, and within one their codes, all below 8, rise with the shaking. */
export const fineWeightOf = ({ source, statement }: Pick<Entry, 'source' | 'statement'>): number =>
  weightOf(statement) + (source.report.kind === 'intensity' ? (statement.code ?? 0) / 8 : 0);

/** Not `localeCompare`, whose first call would hold up the first popup for about 8 ms. */
export function byTopic(a: Entry, b: Entry): number {
  const [first, second] = [a.statement.topic ?? '', b.statement.topic ?? ''];
  return Number(first > second) - Number(first < second);
}

export const gravest = (entries: readonly Entry[]): Entry | undefined =>
  entries.reduce<Entry | undefined>(
    (best, entry) => (best && weightOf(best.statement) >= weightOf(entry.statement) ? best : entry),
    undefined,
  );

/** The reports of one story, merged so that each subject keeps its newest state. */
export class Alert {
  readonly id: string;
  readonly kind: AlertKind;
  readonly drill: boolean;
  /** Ended entries stay a while: the screen says how they ended, and they keep an older report from coming back. */
  readonly #entries = new Map<string, Entry>();
  popupSince: number | null = null;
  /** It has had a popup at some time. */
  hasAlarmed = false;

  constructor({ alertId, report }: Heard) {
    this.id = alertId;
    this.kind = report.kind;
    this.drill = report.drill;
  }

  get entries(): Entry[] {
    return [...this.#entries.values()];
  }

  get live(): Entry[] {
    return this.entries.filter(({ end }) => end === null);
  }

  /** Whether a later report has already spoken of the same thing. */
  isOvertaken(heard: Heard, statement: Statement): boolean {
    return this.entries.some(
      ({ source, statement: later, end }) =>
        source.order > heard.order && end?.reason !== 'cancelled' && source.rule.covers(later, statement),
    );
  }

  /** Puts a statement in force in the place of those that it covers. Null if a graver one of the same minute stands. */
  apply(heard: Heard, statement: Statement, now: number): Entry | null {
    const subject = subjectOf(statement);
    const rival = this.#entries.get(subject);
    // Nothing tells which of two reports of one minute is the later, so the less alarming must be a correction to win.
    const sameMinute = rival?.end === null && rival.source.order === heard.order;
    if (sameMinute && fineWeightOf(rival) > fineWeightOf({ source: heard, statement }) && !heard.corrects) return null;

    for (const [key, { source, statement: earlier }] of this.#entries) {
      if (source.order < heard.order && heard.rule.covers(statement, earlier)) this.#entries.delete(key);
    }
    const entry = { statement, source: heard, endsAt: heard.endOf(statement), lastAt: now, end: null };
    this.#entries.set(subject, entry);
    return entry;
  }

  /** Notes a repeat. Parts of one bulletin can overlap, and any of them keeps a subject alive. */
  refresh(heard: Heard, now: number): void {
    for (const statement of heard.meaning.statements) {
      const entry = this.#entries.get(subjectOf(statement));
      const agrees = entry?.source.order === heard.order && entry.statement.grade.lifted === statement.grade.lifted;
      if (agrees && entry.end === null) entry.lastAt = now;
    }
  }

  /** Ends the entries that a cancellation withdraws, and returns them. */
  cancel(cancellation: Heard, now: number): Entry[] {
    const { rule, meaning, order } = cancellation;
    const subjects = new Set(meaning.statements.map(subjectOf));
    const standing = this.entries.filter(({ end }) => end === null || end.reason === 'unheard');
    const withdrawn = standing.filter(
      ({ source, statement }) =>
        rule.cancels === 'kind' ||
        (source.order <= order && (rule.cancels === 'story' || subjects.has(subjectOf(statement)))),
    );
    for (const entry of withdrawn) {
      entry.end = { reason: 'cancelled', at: now };
      entry.source.cancelled = true;
    }
    return withdrawn;
  }

  forget(test: (entry: Entry) => boolean): void {
    for (const [key, entry] of this.#entries) if (test(entry)) this.#entries.delete(key);
  }
}
