import type { Ellipse } from '../../shared/geography.ts';
import type { Language } from '../../shared/language.ts';
import type { Kind } from '../../shared/report.ts';
import { isoUtc } from '../../shared/time.ts';
import { areasOf, ellipseOf, explain, type Report } from './decode.ts';
import { NankaiAssembler, nankaiNotice } from './nankai-text.ts';
import { reportText } from './text.ts';

/** A report as scripts get it. These keys are promised: add to them, never change one. */
export interface ReportRecord {
  hex: string;
  kind: Kind;
  drill: boolean;
  time: string | null;
  areas: number[];
  text: string;
  ellipse?: Ellipse;
  /** The values as broadcast. */
  fields: Report['fields'];
}

/** Words a stream of reports. It has a memory because a Nankai Trough text comes a page at a time. */
export class Narrator {
  readonly language: Language;
  readonly #nankai = new NankaiAssembler();

  constructor(language: Language) {
    this.language = language;
  }

  text(report: Report): string {
    const meaning = explain(report);
    if (report.kind === 'nankai') {
      const text = this.#nankai.add(report);
      if (text.pagesHeard > 0) meaning.notices.push(nankaiNotice(text));
    }
    return reportText(report, meaning, this.language);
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
}
