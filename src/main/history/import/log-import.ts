import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { isRelevant } from '../../../shared/alert.ts';
import type { Position } from '../../../shared/geography.ts';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { AlertSession, type SessionConfig } from '../../core/alerts/alert-session.ts';
import { type AlertEvent, isReportEvent } from '../../core/alerts/events.ts';
import type { Policy } from '../../core/alerts/policy.ts';
import type { AlertReport } from '../../core/alerts/reports/received-report.ts';
import { explain } from '../../core/qzss/decode.ts';
import { type DatedEntry, type DatedMessage, hasTrueTime } from '../../input/log-files/dating/dated-entry.ts';
import { datedLog } from '../../input/log-files/dating/dated-log.ts';
import type { LogEntry } from '../../input/log-files/reading/log-entry.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import { historyFile, isLocked, openDatabase } from '../store/database.ts';
import { decisionRecordOf, recordDecision } from '../store/decisions.ts';
import { History } from '../store/history.ts';
import { LATEST_TIME } from '../store/report-ids.ts';
import { type ReceptionSpan, TIMING, type Timing } from '../store/report-rows.ts';
import { addToSystemLog } from '../store/system-log.ts';
import { ImportMerger } from './merge.ts';

/** An import works for about this long, then lets alerts through. On its own it need only release the lock in time. */
const SLICE_MS = { inMonitor: 6, alone: 15 };
/** Another process can write while the log is being read. A batch that takes longer pauses for it too. */
const SLICES_WITHOUT_PAUSE = 3;
const PAUSE_MS = 3;
/** A commit costs as much as some hundred repeats. */
const BATCH_ENTRIES = 1000;
const LOCKED_TRIES = 2000;
/** If many reports share one timestamp, nothing expires from the engine, and each new report would be slower to add. */
const ENGINE_MEMORY_LIMIT = 500;

export const concernsSites = (report: AlertReport, policy: Policy): boolean =>
  explain(report).statements.some(({ area }) => isRelevant(policy.relevanceOf(area)));

export interface ImportOptions {
  dataDir: string;
  name: Localized;
  /** Supplies the year and week, or the date, where the log has none. */
  at: number | null;
  now(): number;
  sessionConfig: SessionConfig;
  fix?: Position | null;
  signal?: AbortSignal;
  /** The log is a pipe, whose first messages must not wait long to be dated. */
  mayBeLive?: boolean;
  /** No monitor runs in this process. */
  isAlone?: boolean;
}

function timingOf(entry: DatedMessage): Timing {
  if (hasTrueTime(entry)) return TIMING.true;
  return entry.isDateGuessed ? TIMING.dateGuessed : TIMING.estimatedOnGivenDate;
}

/** Imports one log on its own database connection. Rows already written are kept if it stops or fails. */
export class LogImport {
  readonly #options: ImportOptions;
  readonly #session: AlertSession;
  readonly problems = new LogProblems();
  /** The number of type 43 and 44 messages, including empty ones. */
  messages = 0;
  newReports = 0;
  timesAssumed = false;

  constructor(options: ImportOptions) {
    this.#options = options;
    this.#session = new AlertSession(options.sessionConfig);
    if (options.fix) this.#session.move(options.fix, 0);
  }

  async run(log: AsyncIterable<LogEntry[]>): Promise<void> {
    const { dataDir, signal, now } = this.#options;
    const history = new History(openDatabase(historyFile(dataDir)));
    try {
      history.sql.database.pragma('busy_timeout = 0');
      const merge = new ImportMerger(history, now());
      await this.#importAll(log, history, merge).finally(() => this.#writeWithRetry(history, () => merge.flush()));
      if (this.messages === 0 && !signal?.aborted) throw this.problems.nothingUsable();
      if (merge.redated > 0) {
        this.problems.note({
          ja: `保存済みの通報 ${merge.redated} 件の推定の時刻を、このログの時刻に置き換えました。`,
          en: `Its times replace the assumed ones of ${merge.redated} stored reports.`,
        });
      }
      await this.#writeWithRetry(history, () => {
        for (const text of [this.summary, ...this.problems.notes])
          addToSystemLog(history.sql, { at: now(), type: 'import', text });
      });
    } finally {
      history.close();
    }
  }

  get summary(): Localized {
    const { name, signal } = this.#options;
    const { messages, newReports, problems } = this;
    return {
      ja: `${name.ja} の取り込みを${signal?.aborted ? '中止' : '完了'}：メッセージ ${messages} 件、新しい通報 ${newReports} 件、読めない行 ${problems.count} 件`,
      en: `${signal?.aborted ? 'Stopped importing' : 'Imported'} ${name.en}. Messages: ${messages}, new reports: ${newReports}, bad lines: ${problems.count}`,
    };
  }

  async #importAll(log: AsyncIterable<LogEntry[]>, history: History, merge: ImportMerger): Promise<void> {
    const { signal, mayBeLive } = this.#options;
    const waiting: DatedEntry[] = [];
    try {
      for await (const entries of datedLog(log, { ...this.#options, problems: this.problems })) {
        waiting.push(...entries);
        if (mayBeLive || waiting.length >= BATCH_ENTRIES) await this.#import(waiting.splice(0), history, merge);
        if (signal?.aborted) break;
      }
    } finally {
      await this.#import(waiting, history, merge);
    }
  }

  async #import(entries: readonly DatedEntry[], history: History, merge: ImportMerger): Promise<void> {
    for (let next = 0, slice = 1; next < entries.length && !this.#options.signal?.aborted; slice++) {
      await (slice > SLICES_WITHOUT_PAUSE ? pause(PAUSE_MS) : nextTurn());
      await this.#writeWithRetry(history, () => {
        const end = performance.now() + SLICE_MS[this.#options.isAlone ? 'alone' : 'inMonitor'];
        do this.#take(entries[next++] as DatedEntry, history, merge);
        while (next < entries.length && performance.now() < end);
      });
    }
  }

  async #writeWithRetry({ sql }: History, work: () => void): Promise<void> {
    for (let tries = 1; ; tries++) {
      if (tries > 1) await pause(PAUSE_MS);
      const { newReports } = this;
      try {
        return sql.write(work);
      } catch (error) {
        // The lock is taken before any work is done, so a retry repeats nothing.
        if (isLocked(error) && tries < LOCKED_TRIES) continue;
        this.newReports = newReports;
        throw new InputError(
          {
            ja: `履歴に書き込めません（${reasonOf(error).ja}）。`,
            en: `Cannot write to the history: ${messageOf(error)}.`,
          },
          { cause: error },
        );
      }
    }
  }

  #take(entry: DatedEntry, history: History, merge: ImportMerger): void {
    const { engine } = this.#session;
    const events = entry.type === 'position' ? this.#session.move(entry, entry.at) : this.#hear(entry, merge);
    for (const event of events.filter(isReportEvent)) {
      // Many logs omit repeats, so a gap in a log does not mean that the broadcast stopped.
      if (event.reason !== 'unheard')
        recordDecision(history, decisionRecordOf(event, engine.policy), merge.isFromThisImport);
    }
    if (events.length > 0 && engine.memory.length > ENGINE_MEMORY_LIMIT) engine.restore([], 0);
  }

  #hear(entry: DatedMessage, merge: ImportMerger): AlertEvent[] {
    const { report, prn, summary, isLogged } = entry;
    const timing = timingOf(entry);
    // A guess allows for a slow clock, but must not stand above the alerts that come next.
    const at = Math.round(
      timing === TIMING.dateGuessed && !summary ? Math.min(entry.at, this.#options.now()) : entry.at,
    );
    if (at < 0 || at >= LATEST_TIME) {
      this.problems.add({
        line: null,
        cause: {
          ja: '日付が 1970 年より前か 2199 年より後のメッセージがあります',
          en: 'a message is dated before 1970 or after 2199',
        },
      });
      return [];
    }
    this.messages += summary?.count ?? 1;
    if (report.kind === 'empty') return [];

    this.timesAssumed ||= timing !== TIMING.true;
    const whole: ReceptionSpan = { prn, firstAt: at, lastAt: summary?.lastAt ?? at, count: summary?.count ?? 1 };
    const spans = summary?.receptions?.length ? summary.receptions : [whole];
    const { engine } = this.#session;
    if (
      merge.take({
        report,
        spans,
        timing,
        isLogged,
        isExported: summary !== undefined,
        isRelevant: () => concernsSites(report, engine.policy),
      })
    ) {
      this.newReports++;
    }
    return engine.hear(report, at);
  }
}
