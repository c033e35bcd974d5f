import type { HistoryFilter } from '../../../shared/history-api.ts';
import { LocalizedError } from '../../../shared/localized-error.ts';
import type { CheckResult, Verdict } from '../../../shared/test-day.ts';
import type { CheckView } from '../../../shared/test-day-api.ts';
import { HOUR, MINUTE, SECOND, WEEK } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { SessionConfig } from '../../core/alerts/alert-session.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import { decode, type Report } from '../../core/qzss/decode.ts';
import { fromHex } from '../../core/qzss/message.ts';
import type { StoredReport } from '../../history/store/report-rows.ts';
import { Checker } from './check/checker.ts';
import { freeResult } from './check/free-check.ts';
import { type Reference, referenceResult } from './check/reference-check.ts';
import type { StoredCheck, StoredTallies } from './check-file.ts';
import { PLANS, type Plan, parsePlan } from './plans/index.ts';
import { type Range, Tallies, type Tally } from './reception-tallies.ts';

/** A broadcast may begin a little early or run a little late. */
const MARGIN = 5 * MINUTE;
/** The simulator is assumed to have stopped after this much silence. */
const REHEARSAL_SILENCE = MINUTE;

/** A check quiets drills, so one that is forgotten must end by itself. */
const LONGEST_FREE_CHECK = 12 * HOUR;

export interface CheckDependencies {
  now(): number;
  sessionConfig(): SessionConfig;
  list(filter: HistoryFilter): Iterable<StoredReport>;
}

export type CheckSettings = Omit<StoredCheck, 'verdicts' | 'heard' | 'reference' | 'accepted'>;

export const checkRangeOf = (plan: Plan | null, start: number): Range => ({
  since: start - MARGIN,
  until: start + (plan?.durationMs ?? LONGEST_FREE_CHECK) + MARGIN,
});

export function planOf(stored: StoredCheck['plan']): Plan | null {
  if (!stored) return null;
  const plan = 'shipped' in stored ? PLANS.get(stored.shipped) : parsePlan(Buffer.from(stored.base64, 'base64'));
  if (!plan)
    throw new InputError({
      ja: 'その配信計画はありません。選び直すか、ファイルを読み込み直してください。',
      en: 'There is no such plan. Choose it or load its file again.',
    });
  return plan;
}

export function talliesOfHistory(dependencies: CheckDependencies, range: Range, filter: HistoryFilter = {}): Tallies {
  const tallies = new Tallies();
  // A report first heard before the range may still have been on air in it.
  const until = Number.isFinite(range.until) && { until: range.until };
  tallies.addHistory(dependencies.list({ ...filter, since: range.since - WEEK, ...until }), range);
  return tallies;
}

const storedOf = (tallies: readonly Tally[]): StoredTallies =>
  tallies.map(({ report, ...tally }) => ({ hex: report.hex, ...tally }));

const storedReferenceOf = ({ tallies, ...reference }: Reference) => ({ ...reference, heard: storedOf(tallies) });

const revived = (stored: StoredTallies, undatedAt: number): Tally[] =>
  stored.map(({ hex, ...tally }) => {
    const message = fromHex(hex);
    const report = message && decode(message, tally.firstAt ?? undatedAt);
    if (!report)
      throw new LocalizedError({ ja: 'heard: 壊れたメッセージがあります', en: 'heard: a message is damaged' });
    return { report, ...tally };
  });

/** The check of one source against a plan, a reference or nothing, with the user's verdicts. */
export class OpenCheck {
  readonly settings: CheckSettings;
  readonly plan: Plan | null;
  readonly verdicts = new Map<string, Verdict>();
  readonly #dependencies: CheckDependencies;
  readonly #reference: Reference | undefined;
  #accepted: string[] = [];
  #tallies: Tallies;
  #checking: { checker: Checker; boundaries: Boundaries | undefined } | null = null;
  #latest: { result: CheckResult; second: number | null } | null = null;
  /** The simulator's time at its last report, and the monitor's time at that moment. */
  #simulated: { at: number; receivedAt: number } | null = null;

  constructor(settings: CheckSettings, tallies: Tallies, dependencies: CheckDependencies, reference?: Reference) {
    this.settings = settings;
    this.plan = planOf(settings.plan);
    this.#reference = reference;
    this.#tallies = tallies;
    this.#dependencies = dependencies;
  }

  static revive(stored: StoredCheck, dependencies: CheckDependencies): OpenCheck {
    const { verdicts, heard, reference, accepted, ...settings } = stored;
    const undatedAt = settings.start ?? settings.openedAt;
    const tallies = new Tallies();
    const check = new OpenCheck(
      settings,
      tallies,
      dependencies,
      reference && { ...reference, tallies: revived(reference.heard, undatedAt) },
    );
    check.#accepted = accepted;
    for (const tally of revived(heard, undatedAt)) {
      tallies.add(tally);
      // The simulator does not survive a restart, so treat it as long silent.
      check.#simulated = { at: Math.max(check.#simulated?.at ?? 0, tally.lastAt ?? 0), receivedAt: 0 };
    }
    for (const { pattern, ...verdict } of verdicts) check.verdicts.set(pattern, verdict);
    return check;
  }

  get stored(): StoredCheck {
    return {
      ...this.settings,
      ...(this.#reference && { reference: storedReferenceOf(this.#reference) }),
      accepted: this.#accepted,
      verdicts: [...this.verdicts].map(([pattern, verdict]) => ({ pattern, ...verdict })),
      heard: this.settings.source === 'live' ? [] : storedOf(this.#tallies.all),
    };
  }

  get quietsDrills(): boolean {
    const now = this.#dependencies.now();
    if (this.settings.source === 'live') return this.#listensAt(now);
    const simulated = this.#simulated;
    return simulated !== null && this.#listensAt(simulated.at) && now - simulated.receivedAt < REHEARSAL_SILENCE;
  }

  /** Loads from the history the reports heard before a live check was opened, or before a restart. */
  catchUp(): void {
    const { source, since, until } = this.settings;
    if (source !== 'live') return;
    const range = { since, until: until ?? Number.POSITIVE_INFINITY };
    this.#tallies = talliesOfHistory(this.#dependencies, range, { source: 'live' });
    this.#checking = null;
    this.#latest = null;
  }

  /** Returns true if the reception was counted. */
  hear(report: Report, prn: number | null, at: number): boolean {
    if (this.settings.source === 'rehearsal') this.#simulated = { at, receivedAt: this.#dependencies.now() };
    if (report.kind === 'empty' || !this.#listensAt(at)) return false;
    this.#tallies.add({ report, prn, firstAt: at, lastAt: at, count: 1 });
    this.#checking?.checker.hear(report, prn, at);
    this.#latest = null;
    return true;
  }

  accept(field: string, isAccepted: boolean): void {
    const others = this.#accepted.filter((each) => each !== field);
    this.#accepted = isAccepted ? [...others, field] : others;
    this.#latest = null;
  }

  finish(): void {
    const now = this.#now();
    if (now !== null) this.settings.until = Math.min(now, this.settings.until ?? now);
    this.settings.finished = true;
  }

  /** If the start was inferred, sets the check's end once that time has passed. Returns true if it was set. */
  setEndIfPassed(): boolean {
    const [{ start }, now] = [this.result(), this.#now()];
    if (this.settings.until !== null || start === null || now === null) return false;
    const { until } = checkRangeOf(this.plan, start);
    if (now > until) this.settings.until = until;
    return now > until;
  }

  /** Returns the same object until something is heard or a second has passed. */
  result(): CheckResult {
    const [checker, now] = [this.#checker(), this.#now()];
    const second = now && Math.floor(now / SECOND);
    if (this.#latest?.second !== second) {
      const result = checker?.result(now, this.#accepted) ?? this.#resultWithoutPlan(now === null);
      this.#latest = { result, second };
    }
    return this.#latest.result;
  }

  view(): CheckView {
    const { id, source, logName, badLines } = this.settings;
    const [{ start, end }, now] = [this.result(), this.#now()];
    const known = { id, source, logName, badLines };
    if (now === null || (end !== null && now >= end)) return { ...known, phase: 'over', now: null };
    const phase = start === null ? 'listening' : now < start ? 'countdown' : 'running';
    return { ...known, phase, now: Math.floor(now / SECOND) * SECOND };
  }

  /** Starts again from the tallies when the boundaries change. */
  #checker(): Checker | null {
    if (!this.plan) return null;
    const { boundaries } = this.#dependencies.sessionConfig();
    if (!this.#checking || this.#checking.boundaries !== boundaries) {
      const checker = new Checker(this.plan, { start: this.settings.start, ...(boundaries && { boundaries }) });
      this.#tallies.replay((...reception) => checker.hear(...reception));
      this.#checking = { checker, boundaries };
      this.#latest = null;
    }
    return this.#checking.checker;
  }

  #resultWithoutPlan(isOver: boolean): CheckResult {
    const { all } = this.#tallies;
    return this.#reference ? referenceResult(all, this.#reference) : freeResult(all, isOver);
  }

  #listensAt(at: number): boolean {
    const { finished, since, until } = this.settings;
    return !finished && at >= since && at <= (until ?? at);
  }

  /** Null once nothing more can be heard. */
  #now(): number | null {
    const { finished, until } = this.settings;
    // Between and after the simulator's reports, its clock advances at the monitor's rate.
    const lead = this.#simulated ? this.#simulated.at - this.#simulated.receivedAt : 0;
    const now = this.#dependencies.now() + lead;
    return finished || now > (until ?? now) ? null : now;
  }
}
