import { z } from 'zod';
import type { AlertView } from './alert.ts';
import type { MapMark } from './geography.ts';
import type { Localized } from './language.ts';
import { ALERT_KINDS, type AlertKind, SEVERITIES, type Severity, type Tone } from './report.ts';

export const REPORT_SOURCES = ['live', 'import'] as const;
export type ReportSource = (typeof REPORT_SOURCES)[number];

export const EXPORT_FORMATS = ['csv', 'ndjson', 'nmea', 'geojson', 'cap'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const filterSchema = z
  .strictObject({
    /** The earliest time of first reception, inclusive. */
    since: z.number(),
    /** The latest time of first reception, inclusive. */
    until: z.number(),
    kinds: z.array(z.enum(ALERT_KINDS)),
    leastSeverity: z.enum(SEVERITIES),
    /** Reports for any area that lies in or along this prefecture. */
    prefecture: z.int().min(1).max(47),
    drill: z.boolean(),
    relevant: z.boolean(),
    source: z.enum(REPORT_SOURCES),
    /** Words in either language, all of which must occur. */
    text: z.string().max(200),
  })
  .partial();
export type HistoryFilter = z.infer<typeof filterSchema>;

/** A day in JST, such as `2026-09-17`. */
export const archiveDateSchema = z.iso.date();

export const ARCHIVE_CONDITION: Localized = {
  ja: 'みちびきの運用者は、アーカイブの利用を非営利のツールに限って認めており、内容を保証していません。',
  en: 'The operator of QZSS allows its archive to be used by not-for-profit tools only, and guarantees nothing about the data.',
};

const cursorSchema = z.string().max(100).nullable();

/** History. */
export const HISTORY_REQUESTS = {
  /** Lists reports, newest first. With `stories`, each story is one row: its latest report that matches. */
  queryHistory: z.strictObject({
    filter: filterSchema,
    stories: z.boolean(),
    cursor: cursorSchema,
    limit: z.int().min(1).max(500),
  }),
  /** Counts the matching reports by severity, in periods of time. */
  chartHistory: z.strictObject({ filter: filterSchema, buckets: z.int().min(1).max(200) }),
  /** Counts the matching reports by kind, and returns their marks for the map. */
  overviewHistory: z.strictObject({ filter: filterSchema }),
  /** Returns one report, with its receptions and what the monitor did about it. */
  getReport: z.strictObject({ id: z.int() }),
  /** Lists the system log, newest first. */
  querySystemLog: z.strictObject({ cursor: cursorSchema, limit: z.int().min(1).max(500) }),
  /** Imports an uploaded log. Replies at once; progress and the result show in the state. */
  importUpload: z.strictObject({
    upload: z.uuid(),
    /** The file's name, which may give the date. */
    name: z.string().max(260),
    /** The date for a log that has none. Null infers it. */
    at: z.number().nullable(),
    /** The file's modification time, which may give the date. */
    modifiedAt: z.number().nullable().default(null),
  }),
  /** Downloads a day in JST from the operator's archive and imports it. Replies at once, like `importUpload`. */
  importArchive: z.strictObject({ date: archiveDateSchema }),
  /** Stops an import, or takes a finished one off the list. */
  endImport: z.strictObject({ id: z.string().max(100) }),
  /** Opens an export of the matching reports, to be read with `readExport`. */
  beginExport: z.strictObject({ filter: filterSchema, format: z.enum(EXPORT_FORMATS), language: z.enum(['ja', 'en']) }),
  /** Returns the next chunk of an export. */
  readExport: z.strictObject({ id: z.string().max(100) }),
} as const;

export interface HistoryRow {
  id: number;
  kind: AlertKind;
  drill: boolean;
  source: ReportSource;
  title: Localized;
  /** Such as the magnitude and the depth. Empty for a cancellation or a lifting. */
  keyFigures: Localized[];
  place: Localized | null;
  morePlaces: number;
  severity: Severity;
  tone: Tone;
  relevant: boolean;
  time: number | null;
  firstAt: number;
  lastAt: number;
  count: number;
  /** The input had no times, so the date is a guess. */
  timeAssumed: boolean;
  storySize: number;
}

/** What the monitor did about a report, and why. */
export interface Decision {
  at: number;
  text: Localized;
  /** The report that cancelled or replaced it. */
  because: number | null;
}

export interface ReportDetail {
  row: HistoryRow;
  hex: string;
  /** The alert card and map marks for this report alone. */
  view: AlertView;
  decisions: Decision[];
  receptions: { prn: number | null; firstAt: number; lastAt: number; count: number }[];
  /** The related reports, including this one, oldest first. */
  story: HistoryRow[];
}

export interface ChartBucket {
  since: number;
  until: number;
  counts: Record<Severity, number>;
}

export interface KindCount {
  kind: AlertKind;
  /** Includes the drills. */
  count: number;
  drills: number;
}

export type OverviewMark = MapMark & { reportId: number; drill: boolean };

export interface HistoryOverview {
  /** The commonest kind first. Kinds with no report are left out. */
  counts: KindCount[];
  /** If set, more reports match, and only this many of the latest were counted. */
  countedLatest: number | null;
  /** In the order in which a click should pick them. Each place appears once, for its most severe report. */
  marks: OverviewMark[];
  /** If set, more reports match, and only this many of the latest are on the map. */
  mappedLatest: number | null;
}

export interface SystemLogRow {
  id: number;
  at: number;
  type: 'monitor' | 'connection' | 'fault' | 'settings' | 'drill' | 'import' | 'output';
  text: Localized;
}

export interface Page<Row> {
  rows: Row[];
  /** The cursor of the next page, or null on the last page. */
  next: string | null;
}

export interface HistoryReplies {
  queryHistory: Page<HistoryRow>;
  chartHistory: ChartBucket[];
  overviewHistory: HistoryOverview;
  getReport: ReportDetail;
  querySystemLog: Page<SystemLogRow>;
  importUpload: null;
  importArchive: null;
  endImport: null;
  beginExport: { id: string; fileName: string };
  readExport: { base64: string; done: boolean };
}

export interface ImportView {
  id: string;
  name: string;
  /** The name in each language. */
  title: Localized;
  state: 'waiting' | 'running' | 'done' | 'stopped' | 'failed';
  /** From 0 to 1. */
  progress: number;
  messages: number;
  newReports: number;
  timesAssumed: boolean;
  badCount: number;
  /** The first few bad lines, or why the import failed. */
  problems: string[];
  /** The first few bad lines, in each language. */
  badLines: Localized[];
  /** What was assumed, corrected or left out in reading the log. */
  notes: Localized[];
  /** The files of the archive that did not arrive whole, each with the cause. */
  gaps: Localized[];
  /** Why the import failed, in each language. */
  failure?: Localized;
}

export interface HistoryView {
  /** Changes when a report or a line of the system log is added or removed, but not for repeats. */
  revision: number;
  imports: ImportView[];
}
