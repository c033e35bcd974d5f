import { z } from 'zod';
import type { AlertView } from './alert.ts';
import { archiveDateSchema } from './history-api.ts';
import { LANGUAGES, type Localized } from './language.ts';
import type { CheckResult, Verdicts } from './test-day.ts';

/** Where a check's messages come from. Each check uses one source. */
export const CHECK_SOURCES = ['live', 'rehearsal', 'history', 'log'] as const;
export type CheckSource = (typeof CHECK_SOURCES)[number];

export const MAX_NOTE_LENGTH = 2000;

export const instantSchema = z.number().min(0).max(Date.UTC(9999, 0));
export const verdictSchema = z.strictObject({
  verdict: z.enum(['right', 'wrong']).nullable(),
  note: z.string().max(MAX_NOTE_LENGTH),
});

const id = z.string().max(100);
const uploadedFile = { upload: z.uuid(), name: z.string().max(260) };

/** Test days. `check` is the id of the open check, so that a stale screen cannot change a later one. */
export const TEST_DAY_REQUESTS = {
  /** Lists the test plans. */
  listTestPlans: z.null(),
  /** Reads an uploaded plan file. The plan is listed until another is loaded. */
  loadTestPlan: z.strictObject(uploadedFile),
  /** Opens a check, unless another is open. A null `start` is inferred from the messages received. */
  startTestDay: z.strictObject({
    /** Null for a free check, or one against a reference. */
    plan: id.nullable(),
    /** A reference to compare the history or a log with. The reply waits for the archive's download. */
    against: z
      .discriminatedUnion('type', [
        z.strictObject({ type: z.literal('log'), ...uploadedFile }),
        z.strictObject({ type: z.literal('archive'), date: archiveDateSchema }),
      ])
      .optional(),
    start: instantSchema.nullable(),
    source: z.discriminatedUnion('type', [
      z.strictObject({ type: z.enum(['live', 'rehearsal']) }),
      /** A null range means the plan's scheduled period. */
      z.strictObject({
        type: z.literal('history'),
        range: z.strictObject({ since: instantSchema, until: instantSchema }).nullable(),
      }),
      z.strictObject({ type: z.literal('log'), ...uploadedFile }),
    ]),
  }),
  /** Cancels the download that `startTestDay` is waiting for. */
  stopTestDayDownload: z.null(),
  /** Returns the results and verdicts of the open check, or null if there is none. */
  getTestDay: z.null(),
  /** Returns the alert that one of the check's patterns shows. */
  getTestPattern: z.strictObject({ pattern: id }),
  /** Sets the operator's verdict or note on a pattern. */
  markTestPattern: verdictSchema.partial().extend({ check: id, pattern: id }),
  /** Accepts a deviation from the plan, or takes that back. */
  acceptTestDeviation: z.strictObject({ check: id, field: id, accepted: z.boolean() }),
  /** Stops listening. Patterns not yet heard count as missed. */
  finishTestDay: z.strictObject({ check: id }),
  /** Closes the check. Refused if there are verdicts or notes, unless `discardNotes`. */
  closeTestDay: z.strictObject({ check: id, discardNotes: z.boolean() }),
  /** Writes the open check's report. */
  exportTestDay: z.strictObject({ format: z.enum(['html', 'csv']), language: z.enum(LANGUAGES) }),
} as const;

export interface PlanSummary {
  id: string;
  name: Localized;
  /** The published start times. */
  starts: number[];
  /** Other days on which it was sent, at an unknown time. Each is the midnight that begins the day in JST. */
  days: number[];
  /** The newest plan, which a check uses unless another is chosen. */
  isDefault: boolean;
  durationMs: number;
  patterns: number;
}

export interface CheckDetail {
  id: string;
  result: CheckResult;
  verdicts: Verdicts;
}

export interface TestDayReplies {
  listTestPlans: PlanSummary[];
  loadTestPlan: PlanSummary;
  startTestDay: null;
  stopTestDayDownload: null;
  getTestDay: CheckDetail | null;
  /** The message as it was received, or else as it is planned. */
  getTestPattern: { pattern: string; received: boolean; view: AlertView | null };
  markTestPattern: null;
  acceptTestDeviation: null;
  finishTestDay: null;
  closeTestDay: null;
  exportTestDay: { fileName: string; text: string };
}

export interface CheckView {
  id: string;
  source: CheckSource;
  logName: string | null;
  /** Lines of the log that could not be read. */
  badLines: number;
  /** `listening`: waiting for the first pattern, from which the start is inferred. */
  phase: 'listening' | 'countdown' | 'running' | 'over';
  /** The check's clock, which is the simulator's in a rehearsal. Null once the check is over. */
  now: number | null;
}

export interface TestDayView {
  /** Changes when the reply to `getTestDay` does. */
  revision: number;
  check: CheckView | null;
  /** From 0 to 1 while a new check reads the operator's archive. */
  download: number | null;
}
