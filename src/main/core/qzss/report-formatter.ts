import type { Ellipse } from '../../../shared/geography.ts';
import type { Language } from '../../../shared/language.ts';
import type { Kind } from '../../../shared/report.ts';
import { isoUtc } from '../../../shared/time.ts';
import { areasOf, ellipseOf, explain, type Report } from './decode.ts';
import { NankaiAssembler, nankaiNotice } from './nankai-text.ts';
import { RepeatCache } from './repeat-cache.ts';
import { reportText } from './text.ts';

/** A report as given to scripts. The keys are a public API: add new ones, but never change one. */
export interface ReportRecord {
  /** The message: 63 hex digits in capitals, with the spare bits zero. @pattern ^[0-9A-F]{63}$ */
  hex: string;
  kind: Kind;
  /** True for a drill or a test. */
  drill: boolean;
  /** The report time or the onset. Null if there is none, or it is impossible. @format date-time */
  time: string | null;
  /** The area codes in message order, bit masks ascending. For a hypocentre, its epicentre code. */
  areas: number[];
  /** The wording. A Nankai Trough page carries the text of all the pages read so far. */
  text: string;
  /** The target area, where it is an ellipse, refined by A18. */
  ellipse?: Ellipse;
  /** The values as broadcast. */
  fields: Report['fields'];
}

/** Formats a stream of reports. It keeps state because a Nankai Trough text arrives one page at a time. */
export class ReportFormatter {
  readonly language: Language;
  readonly #nankai = new NankaiAssembler();
  readonly #texts = new RepeatCache<{ time: number | null; text: string }>();

  constructor(language: Language) {
    this.language = language;
  }

  text(report: Report): string {
    if (report.kind === 'nankai') return this.#bulletinSoFar(report);
    const { message, time } = report;
    const make = () => ({ time, text: reportText(report, explain(report), this.language) });
    return this.#texts.getOrMake(message, make, (known) => known.time === time).text;
  }

  record(report: Report): ReportRecord {
    const { hex, kind, drill, time, fields } = report;
    const ellipse = ellipseOf(report);
    return {
      hex,
      kind,
      drill,
      time: time === null ? null : isoUtc(time),
      areas: areasOf(report),
      text: this.text(report),
      ...(ellipse ? { ellipse } : {}),
      fields,
    };
  }

  #bulletinSoFar(page: Report<'nankai'>): string {
    const meaning = explain(page);
    const text = this.#nankai.add(page);
    if (text.pagesHeard > 0) meaning.notices.push(nankaiNotice(text));
    return reportText(page, meaning, this.language);
  }
}
