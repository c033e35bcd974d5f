import { InputError } from '../../base/errors.ts';
import type { Report } from '../../core/qzss/decode.ts';
import type { StoredReport } from '../../history/store/report-rows.ts';
import { type DatedEntry, hasTrueTime } from '../../input/log-files/dating/dated-entry.ts';
import { type DatingOptions, datedLog } from '../../input/log-files/dating/dated-log.ts';
import type { LogEntry } from '../../input/log-files/reading/log-entry.ts';

/** The receptions of one report from one satellite. The times are null in a log that has none. */
export interface Tally {
  report: Report;
  prn: number | null;
  firstAt: number | null;
  lastAt: number | null;
  count: number;
}

export interface Range {
  since: number;
  until: number;
}

export const ALL_TIME: Range = { since: 0, until: Number.POSITIVE_INFINITY };

const TALLY_LIMIT = 50_000;

/** The part of a tally within the range, assuming evenly spaced repeats. */
function partIn({ since, until }: Range, tally: Tally): Tally | null {
  const { firstAt, lastAt, count } = tally;
  if (firstAt === null || lastAt === null || (firstAt >= since && lastAt <= until)) return tally;
  const [from, to] = [Math.max(firstAt, since), Math.min(lastAt, until)];
  if (from > to) return null;
  const known = Number(firstAt === from || lastAt === to);
  const share = Math.max(known, Math.floor((count * (to - from)) / (lastAt - firstAt)));
  if (share === 0) return null;
  const only = lastAt === to ? to : from;
  return { ...tally, firstAt: share > 1 ? from : only, lastAt: share > 1 ? to : only, count: share };
}

/** The receptions in a chunk of a log, in order. */
export function* talliesIn(entries: readonly DatedEntry[]): Generator<Tally> {
  for (const entry of entries) {
    if (entry.type !== 'message') continue;
    const { report, prn, at, summary } = entry;
    // A row of a history export stands for many receptions.
    const whole = { prn, firstAt: at, lastAt: summary?.lastAt ?? at, count: summary?.count ?? 1 };
    for (const span of summary?.receptions ?? [whole]) {
      yield { report, ...span, ...(!hasTrueTime(entry) && { firstAt: null, lastAt: null }) };
    }
  }
}

/** All of a check's receptions, compact enough to store and check again. */
export class Tallies {
  readonly #tallies = new Map<string, Tally>();
  /** From the source's first sign of life to its last, whether or not that is a report. Null without times. */
  covered: Range | null = null;

  get all(): Tally[] {
    return [...this.#tallies.values()];
  }

  /** Throws InputError past the limit. */
  add(tally: Tally): void {
    const key = `${tally.report.identity} ${tally.report.time} ${tally.prn} ${tally.firstAt === null}`;
    const known = this.#tallies.get(key);
    if (!known && this.#tallies.size >= TALLY_LIMIT) {
      throw new InputError({
        ja: `確認できる通報は衛星ごとに数えて ${TALLY_LIMIT} 件までです。開始時刻を指定するか、期間を短くしてください。`,
        en: `A check holds at most ${TALLY_LIMIT} reports, counted for each satellite. Give a start time or a shorter range.`,
      });
    }
    if (!known) this.#tallies.set(key, { ...tally });
    else {
      known.count += tally.count;
      known.firstAt &&= Math.min(known.firstAt, tally.firstAt ?? known.firstAt);
      known.lastAt &&= Math.max(known.lastAt, tally.lastAt ?? known.lastAt);
    }
  }

  addHistory(stored: Iterable<StoredReport>, range: Range): void {
    for (const { report, receptions, timeAssumed } of stored) {
      for (const span of receptions) {
        if (!timeAssumed) this.#cover(span.firstAt, span.lastAt);
        const part = partIn(range, { report, ...span });
        if (part) this.add(timeAssumed ? { ...part, firstAt: null, lastAt: null } : part);
      }
    }
  }

  async addLog(log: AsyncIterable<LogEntry[]>, range: Range, dating: DatingOptions): Promise<void> {
    let hasMessage = false;
    for await (const entries of datedLog(log, dating)) {
      for (const entry of entries) if (entry.type === 'position') this.#cover(entry.at, entry.at);
      for (const tally of talliesIn(entries)) {
        hasMessage = true;
        this.#cover(tally.firstAt, tally.lastAt);
        const part = tally.report.kind !== 'empty' && partIn(range, tally);
        if (part) this.add(part);
      }
    }
    if (!hasMessage) throw dating.problems.nothingUsable();
  }

  /** Replays in time order. Only a tally's first and last times are known, so its repeats are split between them. */
  replay(hear: (report: Report, prn: number | null, at: number | null, count: number) => void): void {
    const halves = this.all.flatMap((tally) => [
      { tally, at: tally.firstAt, count: Math.ceil(tally.count / 2) },
      { tally, at: tally.lastAt, count: Math.floor(tally.count / 2) },
    ]);
    for (const { tally, at, count } of halves.sort((a, b) => (a.at ?? 0) - (b.at ?? 0))) {
      if (count > 0) hear(tally.report, tally.prn, at, count);
    }
  }

  #cover(from: number | null, to: number | null): void {
    if (from === null || to === null) return;
    const { since, until } = this.covered ?? { since: from, until: to };
    this.covered = { since: Math.min(since, from), until: Math.max(until, to) };
  }
}
