import type { Ellipse, EllipseRole, MarkSymbol, Position } from '../../../shared/geography.ts';
import type { Intensity } from '../../../shared/intensity.ts';
import type { Localized } from '../../../shared/language.ts';
import type { Fact, Severity, Tone } from '../../../shared/report.ts';
import type { Area, CodedArea } from './area.ts';
import type { Draft, Field } from './layout.ts';

export interface Grade {
  severity: Severity;
  tone: Tone;
  /** The danger is declared over. Not the same as a cancellation, which says that the report was a mistake. */
  lifted: boolean;
}

export const GRADES = {
  extreme: { severity: 'extreme', tone: 'major', lifted: false },
  severe: { severity: 'severe', tone: 'warning', lifted: false },
  moderate: { severity: 'moderate', tone: 'caution', lifted: false },
  info: { severity: 'info', tone: 'notice', lifted: false },
  lifted: { severity: 'info', tone: 'over', lifted: true },
} as const satisfies Record<string, Grade>;

/**
 * One thing that a report says about one area. Do not begin its literal with a spread: on Node 20 that makes `decode`
 * twice as slow.
 */
export interface Statement {
  /** Null where the report names none. */
  area: Area | null;
  place: Localized | null;
  title: Localized;
  grade: Grade;
  /** The broadcast code behind the title. */
  code?: number;
  /** Distinguishes statements that are in force together for one area. */
  topic?: string;
  /** The greatest seismic intensity expected or observed, where it is known. */
  intensity?: Intensity;
  /** Orders the statements of one kind and severity, such as by wave height. Higher is worse. */
  level?: number;
  /** The values that sum up the statement in a list, such as `M7.6`. Unknown values are left out. */
  keyFigures?: Localized[];
  detail?: Localized;
  /** A few words for a label on the map. */
  brief?: Localized;
  /** What to do. */
  action?: Localized;
  /** What to do instead, for a site that lies only in the area's second ellipse. */
  secondAction?: Localized;
}

/** Something to draw beside the areas. */
export type Figure =
  | { type: 'ellipse'; ellipse: Ellipse; role: EllipseRole }
  | { type: 'point'; symbol: MarkSymbol; where: Position | CodedArea; label: Localized | null; magnitude?: number };

/** What a report means, in both languages. */
export interface Meaning {
  title: Localized;
  /** A cancellation withdraws the statements that it repeats. */
  cancels: boolean;
  /** Never empty. */
  statements: Statement[];
  /** The most important first. */
  facts: Fact[];
  /** The issuer's own sentences. */
  notices: Localized[];
  figures: Figure[];
}

/** All that the decoder and the encoder know of one kind of report. */
export interface KindSpec<Fields> {
  layout: Field<Fields>;
  /** The field values that the encoder uses unless others are given. */
  defaults: Draft<Fields>;
  isDrill(fields: Fields): boolean;
  timeOf(fields: Fields, receivedAt: number): number | null;
  areasOf(fields: Fields): number[];
  explain(fields: Fields, time: number | null): Meaning;
}
