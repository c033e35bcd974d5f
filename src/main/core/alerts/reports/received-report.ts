import type { AlertKind } from '../../../../shared/report.ts';
import { DAY, MINUTE } from '../../../../shared/time.ts';
import { INFORMATION_TYPE } from '../../qzss/dcr/category.ts';
import { ALERT_TYPE } from '../../qzss/dcx/camf.ts';
import { explain, type Report } from '../../qzss/decode.ts';
import type { Meaning, Statement } from '../../qzss/meaning.ts';
import { DCR, messageType } from '../../qzss/message.ts';
import type { AlertId } from '../alert-id.ts';
import { type Rule, ruleFor, type StatementInReport } from './rules.ts';

export type AlertReport = Report<AlertKind>;

/**
 * A report time has no year. A time further ahead than this is from an old recording; a smaller lead may come from a
 * computer set to the wrong time zone.
 */
const FURTHEST_AHEAD = DAY;

/** Whether a report was received in this run, restored from the log, or restored and then received. */
export type Provenance = 'live' | 'log' | 'log-and-live';

export const alertIdOf = ({ drill, kind, fields }: AlertReport): AlertId => ({
  drill,
  source: kind,
  story: ruleFor(kind).story(fields),
});

/** One distinct message in the working memory: the application note's 履歴. */
export class ReceivedReport {
  readonly report: AlertReport;
  readonly meaning: Meaning;
  readonly rule: Rule;
  /** True for type 43, which is repeated while it is in force. Type 44 is sent twice. */
  readonly repeats: boolean;
  /** The position in order of first reception. */
  readonly sequence: number;
  /** Orders the reports of one alert: by report time for type 43, and by arrival for type 44, which has none. */
  readonly order: number;
  /** The same for all the parts of one bulletin. */
  readonly bulletin: string;
  provenance: Provenance = 'live';
  /** An earlier run showed the report, and this run has not received it yet. */
  wasShownBefore = false;
  firstAt: number;
  lastAt: number;
  /** The report was already over or replaced when first received, and has not come into force since. */
  late = false;
  /** All or part of the report has been cancelled. */
  cancelled = false;
  /** The report's lifetime has run out. */
  isOver = false;
  /** The report belongs in the recent list. */
  isRecent = true;

  constructor(report: AlertReport, now: number, sequence = 0) {
    const { kind, fields, time, identity, message } = report;
    this.report = report;
    this.meaning = explain(report);
    this.rule = ruleFor(kind);
    this.repeats = messageType(message) === DCR;
    this.sequence = sequence;
    this.order = this.repeats ? (time ?? now - (now % MINUTE)) : sequence;
    this.bulletin = this.rule.bulletin?.(fields, time, identity) ?? `${this.order}/${this.corrects}`;
    this.firstAt = now;
    this.lastAt = now;
  }

  get corrects(): boolean {
    const { fields } = this.report;
    return 'informationType' in fields && fields.informationType === INFORMATION_TYPE.correction;
  }

  /** A type 44 Update. */
  get updates(): boolean {
    const { fields } = this.report;
    return 'alertType' in fields && fields.alertType === ALERT_TYPE.update;
  }

  get isFarAhead(): boolean {
    return this.repeats && this.report.time !== null && this.report.time - this.firstAt > FURTHEST_AHEAD;
  }

  /** When the last of its statements ends. */
  get endsAt(): number {
    return Math.max(...this.meaning.statements.map((statement) => this.endOf(statement)));
  }

  stated(statement: Statement): StatementInReport {
    return { statement, fields: this.report.fields, time: this.report.time, cancels: this.meaning.cancels };
  }

  lifetimeOf(statement: Statement): number {
    return this.rule.lifetime(this.stated(statement));
  }

  /** When a statement ends by the report's own time. */
  endOf(statement: Statement): number {
    if (this.isFarAhead) return this.firstAt;
    const lifetime = this.lifetimeOf(statement);
    const { time } = this.report;
    if (time === null) return this.firstAt + lifetime;
    if (this.repeats) return Math.min(time, this.firstAt) + lifetime;
    // An ending may repeat the onset of the alert that it ends, and an unknown duration counts from reception.
    const fromReception = this.meaning.cancels || statement.grade.lifted || lifetime > DAY;
    return (fromReception ? this.firstAt : time) + lifetime;
  }
}
