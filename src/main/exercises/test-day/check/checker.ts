import type { CheckResult } from '../../../../shared/test-day.ts';
import { HOUR, SECOND } from '../../../../shared/time.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../../../core/geo/places/boundaries.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import { DCX, messageType } from '../../../core/qzss/message.ts';
import type { Pattern, Plan } from '../plans/plan.ts';
import { align } from './align.ts';
import { type Findings, withDeviations } from './deviations.ts';
import { differencesOf } from './differences.ts';
import { distinctReports, MAX_UNPLANNED, unplannedOf } from './distinct-reports.ts';
import { checkEllipse } from './ellipse-check.ts';
import { matchOf } from './match.ts';
import { BY_ARRIVAL, BY_ONSET, delayFrom, intendedStart, leewayOf, originOf, type SlotsByPattern } from './timing.ts';
import { groupBy, memoize, mergeTransmissions, type Transmission } from './transmissions.ts';

const MAX_TRANSMISSIONS = 10_000;
/** If a start was given, messages further than this outside the plan's period match no pattern. */
const MARGIN_MS = HOUR;
/** The two copies of a type 44 message arrive within this time. A later copy is a new transmission. */
const SAME_TRANSMISSION_MS = 24 * SECOND;

/** Compares what is heard with a plan. Pure: time is passed in. */
export class Checker {
  readonly #plan: Plan;
  readonly #start: number | null;
  readonly #slots: SlotsByPattern;
  readonly #transmissions: Transmission[] = [];
  /** The latest transmission of each report identity. */
  readonly #latest = new Map<string, Transmission>();
  readonly #latestOfPattern = new Map<Pattern, Transmission>();
  #unmatchedCount = 0;
  #unlisted = 0;
  /** Cached until there is a new transmission. */
  #alignment: { origin: number | null; intended: Map<Transmission, Pattern> } | null = null;
  readonly #compare: (pattern: Pattern) => (report: Report) => Findings['messages'][number];

  /** A null start is inferred from what is heard. */
  constructor(
    plan: Plan,
    { start, boundaries = BUILT_IN_BOUNDARIES }: { start: number | null; boundaries?: Boundaries },
  ) {
    this.#plan = plan;
    this.#start = start;
    this.#slots = groupBy(plan.slots, ({ pattern }) => pattern);
    this.#compare = memoize((pattern: Pattern) =>
      memoize((report: Report) => ({
        hex: report.hex,
        differences: differencesOf(pattern, report.message),
        ellipse: pattern.ellipse && checkEllipse(report, pattern.ellipse, boundaries),
      })),
    );
  }

  /** Call for every reception, repeats included, in order. `count` is for a stored row that covers several. */
  hear(report: Report, prn: number | null, at: number | null, count = 1): void {
    if (report.kind === 'empty') return;
    const transmission = this.#transmissionOf(report, at);
    if (!transmission) {
      this.#unlisted += count;
      return;
    }
    if (transmission.firstAt === null && at !== null) this.#alignment = null;
    Object.assign(
      transmission,
      mergeTransmissions([transmission, { count, satellites: prn === null ? [] : [prn], firstAt: at, lastAt: at }]),
    );
  }

  /** A null `now` means that the day is over, so unheard patterns count as missed. `accepted` holds symbols of fields. */
  result(now: number | null, accepted: readonly string[] = []): CheckResult {
    const { name, durationMs, scenarios } = this.#plan;
    this.#alignment ??= this.#align();
    const { origin, intended } = this.#alignment;
    const start = this.#start ?? (origin === null ? null : intendedStart(origin, this.#plan));
    const transmissions = groupBy(this.#transmissions, (transmission) => intended.get(transmission));
    // If the broadcast runs late, measure from its actual start.
    const elapsed = now === null ? Infinity : start === null ? -Infinity : now - Math.max(start, origin ?? start);
    const findings = this.#plan.patterns.map((pattern) =>
      this.#findingsFor(pattern, transmissions.get(pattern) ?? [], start, elapsed),
    );
    const { patterns, deviations } = withDeviations(findings, accepted);
    return {
      basis: 'plan',
      name,
      start,
      end: start === null ? null : start + durationMs,
      startInferred: this.#start === null && start !== null,
      expected: patterns.length,
      received: patterns.filter(({ hex }) => hex !== null).length,
      heard: patterns.filter(({ status }) => status === 'heard').length,
      deviations,
      reference: null,
      scenarios: scenarios.map(({ id, name, periods }) => ({
        id,
        name,
        periods: start === null ? [] : periods.map(({ fromMs, toMs }) => ({ from: start + fromMs, to: start + toMs })),
      })),
      patterns,
      unplanned: distinctReports(transmissions.get(undefined) ?? []).map(unplannedOf),
      unlisted: this.#unlisted,
    };
  }

  #align() {
    const [transmissions, byPattern, { slots, starts }] = [this.#transmissions, this.#slots, this.#plan];
    const expected = { byPattern, start: this.#start, published: starts };
    const arrivalOrigin = originOf(transmissions, BY_ARRIVAL, expected);
    const onsetOrigin = originOf(transmissions, BY_ONSET, expected);
    return { origin: arrivalOrigin, intended: align(transmissions, { slots, byPattern, arrivalOrigin, onsetOrigin }) };
  }

  /** Returns null if the limit on transmissions is reached. */
  #transmissionOf(report: Report, at: number | null): Transmission | null {
    const sinceStart = at === null || this.#start === null ? 0 : at - this.#start;
    const isOnTheDay = sinceStart >= -MARGIN_MS && sinceStart <= this.#plan.durationMs + MARGIN_MS;
    const key = `${report.identity}/${isOnTheDay}`;
    const latest = this.#latest.get(key);
    if (latest) {
      const age = at === null ? 0 : at - (latest.firstAt ?? at);
      if (!latest.match?.exact || messageType(report.message) !== DCX || age < SAME_TRANSMISSION_MS) return latest;
    }
    const match = latest?.match ?? (isOnTheDay ? matchOf(report, this.#plan.patterns) : null);
    const own = match?.own ?? null;
    if (!match || match.near.size === 0) {
      if (this.#unmatchedCount >= MAX_UNPLANNED) return null;
      this.#unmatchedCount++;
    } else if (this.#transmissions.length >= MAX_TRANSMISSIONS) {
      // Past the limit, still record the first message of each pattern, so that a flood cannot hide it.
      const earlier = own && this.#latestOfPattern.get(own);
      if (earlier !== undefined) return earlier;
    }
    const transmission: Transmission = { report, match, ...mergeTransmissions([]) };
    this.#transmissions.push(transmission);
    this.#latest.set(key, transmission);
    if (own) this.#latestOfPattern.set(own, transmission);
    this.#alignment = null;
    return transmission;
  }

  #findingsFor(pattern: Pattern, transmissions: Transmission[], start: number | null, elapsed: number): Findings {
    const slots = this.#slots.get(pattern) ?? [];
    const hearing = mergeTransmissions(transmissions);
    const isOverdue = slots.every((slot) => elapsed > Math.max(...slot.offsetsMs) + leewayOf(slot));
    return {
      id: pattern.id,
      number: pattern.id,
      scenario: pattern.scenario,
      label: pattern.label,
      slots: start === null ? [] : slots.map(({ offsetsMs }) => start + offsetsMs[0]),
      isOverdue,
      ...hearing,
      lateMs: start === null || hearing.firstAt === null ? null : delayFrom(slots, start, hearing.firstAt),
      messages: transmissions.map(({ report }) => this.#compare(pattern)(report)),
    };
  }
}
