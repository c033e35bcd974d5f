import type { EndReason, TimeDoubt } from '../../../../shared/alert.ts';
import { rankOf } from '../../../../shared/report.ts';
import { areaKey, isCatchAll } from '../../qzss/area.ts';
import type { Statement } from '../../qzss/meaning.ts';
import type { ReceivedReport } from './heard.ts';
import type { StatementInReport } from './rules.ts';

export type Ending = { at: number } & (
  | { reason: EndReason }
  /** `by` is null where a later bulletin left the area out. */
  | { reason: 'replaced'; by: Entry | null }
  /** `late`: over when first heard. `dismissed`: a drill that the user cleared. */
  | { reason: 'late' | 'dismissed' }
);

/** A lifting is below any warning. */
export const weightOf = ({ grade }: Statement): number => (grade.lifted ? -1 : rankOf(grade.severity));

/** One statement of one message, and what has become of it: a tsunami zone, a river, a point of a track. */
export class Entry {
  readonly source: ReceivedReport;
  readonly statement: Statement;
  readonly stated: StatementInReport;
  /** The same for statements about the same thing. */
  readonly subject: string;
  /** How grave it is: the severity, and the level within that. */
  readonly rank: number;
  /** No code in it is one that several places or hazards share. */
  readonly isDefinite: boolean;
  endsAt: number;
  lastAt: number;
  /** Null while it is in force. */
  end: Ending | null = null;
  timeDoubt: TimeDoubt | null = null;
  /** It is in force, or the screen still tells how it ended. */
  isShown = true;
  /** It ended with no word from the issuer, and its lifting is still awaited. */
  awaitsLifting = false;
  /** When a later bulletin began that has not named its area so far. */
  outdatedAt: number | null = null;
  /** It is an Update that cut the alert's duration short. Its end is then the issuer's word, and no lifting is awaited. */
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

  /** A warning that is in force, or may be for all that is known. */
  get isOpen(): boolean {
    return this.isInForce || this.awaitsLifting || (this.end?.reason === 'unheard' && this.isShown && !this.isLifting);
  }

  get instruction(): string {
    return this.source.rule.instruction?.(this.stated.fields) ?? '';
  }

  /** The entry that stands in for this one, where another part of the same bulletin said the same. */
  get twin(): Entry | null {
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

  /** The user has taken note that it was never lifted. It returns if it is heard again. */
  clear(): void {
    if (this.end === null) return;
    this.isShown = false;
    this.awaitsLifting = false;
  }

  /** Ends it, leaving nothing on the screen. */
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

export const gravest = (entries: readonly Entry[]): Entry | undefined =>
  entries.reduce<Entry | undefined>((best, entry) => (best && best.rank >= entry.rank ? best : entry), undefined);
