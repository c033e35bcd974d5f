import type { AlertKind } from '../../shared/report.ts';
import { DAY, MINUTE } from '../../shared/time.ts';
import { INFORMATION_TYPE } from '../qzss/dcr/category.ts';
import { explain, type Report } from '../qzss/decode.ts';
import type { Meaning, Statement } from '../qzss/meaning.ts';
import { DCR, messageType } from '../qzss/message.ts';
import { type BoundRule, ruleFor } from './rules.ts';

export type AlertReport = Report<AlertKind>;

/**
 * A report time has no year. One further ahead than this is an old recording whose date comes round again;
 * one less far ahead may be a computer set to the wrong time zone, and is told.
 */
const FURTHEST_AHEAD = DAY;

/** One distinct message in the working memory: the application note's 履歴. */
export class Heard {
  readonly report: AlertReport;
  readonly meaning: Meaning;
  readonly rule: BoundRule;
  /** Drill and real never share an alert. */
  readonly alertId: string;
  /** Type 43 is repeated for as long as it holds. Type 44 is sent twice. */
  readonly repeats: boolean;
  /** Counts first receptions. */
  readonly sequence: number;
  /** Which of two reports of a story is the later. Type 44 has no report time, so there the order of arrival tells. */
  readonly order: number;
  readonly firstAt: number;
  readonly endsAt: number;
  lastAt: number;
  /** It was over, or overtaken by a later report, when first heard. */
  late = false;
  cancelled = false;
  /** It has been found over at some time. Should the clock turn out to have been wrong, it is told again. */
  foundOver = false;

  constructor(report: AlertReport, now: number, sequence: number) {
    this.report = report;
    this.meaning = explain(report);
    this.rule = ruleFor(report);
    this.alertId = `${report.drill ? 'drill' : 'real'}/${report.kind}/${this.rule.story}`;
    this.repeats = messageType(report.message) === DCR;
    this.sequence = sequence;
    this.order = this.repeats ? (report.time ?? now - (now % MINUTE)) : sequence;
    this.firstAt = now;
    this.lastAt = now;
    this.endsAt = Math.max(...this.meaning.statements.map((statement) => this.endOf(statement)));
  }

  get corrects(): boolean {
    const { fields } = this.report;
    return 'informationType' in fields && fields.informationType === INFORMATION_TYPE.correction;
  }

  /** The same for all the parts of one bulletin. */
  get bulletin(): string {
    const { kind, identity, time, fields } = this.report;
    if (kind === 'j-alert') return [time, fields.alertType, fields.severity, fields.instruction].join();
    // An early warning is never split, so a second one with the same report time is an update.
    return this.repeats && kind !== 'eew' ? `${this.order}/${this.corrects}` : identity;
  }

  endOf(statement: Statement): number {
    const { cancels } = this.meaning;
    const lifetime = this.rule.lifetime(statement, cancels);
    const { time } = this.report;
    if (time === null) return this.firstAt + lifetime;
    if (this.repeats)
      return time - this.firstAt > FURTHEST_AHEAD ? this.firstAt : Math.min(time, this.firstAt) + lifetime;
    // An ending may repeat the onset of the alert that it ends, and an unknown duration counts from reception.
    const fromReception = cancels || statement.grade.lifted || lifetime > DAY;
    return (fromReception ? this.firstAt : time) + lifetime;
  }
}
