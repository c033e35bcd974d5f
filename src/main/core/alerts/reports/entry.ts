import type { EndReason, TimeDoubt } from '../../../../shared/alert.ts';
import { rankOf } from '../../../../shared/report.ts';
import { areaKey, isCatchAll } from '../../qzss/area.ts';
import type { Statement } from '../../qzss/meaning.ts';
import type { ReceivedReport } from './received-report.ts';
import type { StatementInReport } from './rules.ts';

export type Ending = { at: number } & (
  | { reason: EndReason }
  /** `by` is null where a later bulletin left the area out. */
  | { reason: 'replaced'; by: Entry | null }
  /** `late`: already over when first received. `dismissed`: a drill that the user cleared. */
  | { reason: 'late' | 'dismissed' }
);

/** Severity as a number. A lifting ranks below every warning. */
export const weightOf = ({ grade }: Statement): number => (grade.lifted ? -1 : rankOf(grade.severity));

/** One statement of one message (a tsunami zone, a river, a point of a track) and its current state. */
export class Entry {
  readonly source: ReceivedReport;
  readonly statement: Statement;
  readonly stated: StatementInReport;
  /** The area and topic. Equal for statements about the same thing. */
  readonly subject: string;
  /** The severity, plus a fraction for the level within that severity. */
  readonly rank: number;
  /** The entry uses no "other" code, which several places or hazards would share. */
  readonly isDefinite: boolean;
  endsAt: number;
  lastAt: number;
  /** Null while it is in force. */
  end: Ending | null = null;
  timeDoubt: TimeDoubt | null = null;
  /** The entry is in force, or its ending is still on screen. */
  isShown = true;
  /** The entry timed out without a lifting from the issuer, and one is still expected. */
  awaitsLifting = false;
  /** When a newer bulletin began to arrive that has not yet listed this entry's area. */
  outdatedAt: number | null = null;
  /** The entry is an Update that shortened the alert. The issuer then set its end, so no lifting is expected. */
  shortens = false;
  /** For a lifting, the warnings that it ended. */
  lifts: Statement[] = [];

  constructor(source: ReceivedReport, statement: Statement) {
    const { rule } = source;
    this.source = source;
    this.statement = statement;
    this.stated = source.stated(statement);
    this.subject = `${areaKey(statement.area)}/${statement.topic ?? ''}`;
    this.rank = weightOf(statement) + (rule.level?.(this.stated) ?? 0);
    this.isDefinite = !isCatchAll(statement.area) && !rule.hasSharedCode?.(this.stated);
    this.endsAt = source.endOf(statement);
    this.lastAt = source.lastAt;
  }

  get isLifting(): boolean {
    return this.statement.grade.lifted;
  }

  get isInForce(): boolean {
    return this.end === null && !this.isLifting;
  }

  get hasLifting(): boolean {
    return !this.isLifting && !this.shortens && (this.source.rule.hasLifting?.(this.stated) ?? false);
  }

  /** A warning that is in force, or may still be. */
  get isOpen(): boolean {
    return this.isInForce || this.awaitsLifting || (this.end?.reason === 'unheard' && this.isShown && !this.isLifting);
  }

  get instruction(): string {
    return this.source.rule.instruction?.(this.stated.fields) ?? '';
  }

  /** The entry that replaced this one, if it is the same statement from another part of the same bulletin. */
  get duplicate(): Entry | null {
    const by = this.end?.reason === 'replaced' ? this.end.by : null;
    return by?.source.order === this.source.order && by.rank === this.rank ? by : null;
  }

  start(now: number): void {
    this.end = null;
    this.lastAt = Math.max(this.lastAt, now);
    this.isShown = true;
    this.awaitsLifting = false;
    this.outdatedAt = null;
  }

  /** Hides an ended entry that the user has acknowledged. It returns if it is received again. */
  clear(): void {
    if (this.end === null) return;
    this.isShown = false;
    this.awaitsLifting = false;
  }

  /** Ends the entry and removes it from the screen. */
  hide(end: Ending): void {
    this.end = end;
    this.isShown = false;
    this.awaitsLifting = false;
  }
}

/** Not `localeCompare`, whose first call would hold up the first popup for about 8 ms. */
export function byTopic(a: Pick<Entry, 'statement'>, b: Pick<Entry, 'statement'>): number {
  const [first, second] = [a.statement.topic ?? '', b.statement.topic ?? ''];
  return Number(first > second) - Number(first < second);
}

export const mostSevere = (entries: readonly Entry[]): Entry | undefined =>
  entries.reduce<Entry | undefined>((best, entry) => (best && best.rank >= entry.rank ? best : entry), undefined);
