import type { CheckResult, PatternResult, UnplannedMessage } from '../../../../shared/test-day.ts';
import { HOUR, SECOND } from '../../../../shared/time.ts';
import { type Boundaries, BUILT_IN_BOUNDARIES } from '../../../core/geo/places/boundaries.ts';
import type { Report } from '../../../core/qzss/decode.ts';
import { DCX, messageType } from '../../../core/qzss/message.ts';
import { labelOf } from '../plans/messages.ts';
import type { Pattern, Plan } from '../plans/plan.ts';
import { distanceFrom, numberOf } from '../plans/template.ts';
import { align } from './align.ts';
import { differencesOf } from './differences.ts';
import { checkEllipse } from './ellipse-check.ts';
import { delayFrom, intendedStart, leewayOf, originOf, type SlotsByPattern } from './timing.ts';
import { groupBy, mergeTransmissions, type Transmission } from './transmissions.ts';

const MAX_UNPLANNED = 1000;
const MAX_TRANSMISSIONS = 10_000;
/** If a start was given, messages further than this outside the plan's period match no pattern. */
const MARGIN_MS = HOUR;
/** The two copies of a type 44 message arrive within this time. A later copy is a new transmission. */
const SAME_TRANSMISSION_MS = 24 * SECOND;

type Match = Pick<Transmission, 'exact' | 'near'>;
const NO_MATCH: Match = { exact: null, near: new Map() };
const isUnmatched = ({ exact, near }: Match): boolean => !exact && near.size === 0;

function memoize<Key extends object, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };
}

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
  readonly #labelOf = memoize(labelOf);
  readonly #findingsOf: (pattern: Pattern) => (report: Report) => Pick<PatternResult, 'differences' | 'ellipse'>;

  /** A null start is inferred from what is heard. */
  constructor(
    plan: Plan,
    { start, boundaries = BUILT_IN_BOUNDARIES }: { start: number | null; boundaries?: Boundaries },
  ) {
    this.#plan = plan;
    this.#start = start;
    this.#slots = groupBy(plan.slots, ({ pattern }) => pattern);
    this.#findingsOf = memoize((pattern: Pattern) =>
      memoize((report: Report) => ({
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

  /** A null `now` means that the day is over, so unheard patterns count as missed. */
  result(now: number | null): CheckResult {
    const { name, durationMs, scenarios } = this.#plan;
    this.#alignment ??= this.#align();
    const { origin, intended } = this.#alignment;
    const start = this.#start ?? (origin === null ? null : intendedStart(origin, this.#plan));
    const transmissions = groupBy(this.#transmissions, (transmission) => intended.get(transmission));
    // If the broadcast runs late, measure from its actual start.
    const elapsed = now === null ? Infinity : start === null ? -Infinity : now - Math.max(start, origin ?? start);
    const patterns = this.#plan.patterns.map((pattern) =>
      this.#resultOf(pattern, transmissions.get(pattern) ?? [], start, elapsed),
    );
    return {
      name,
      start,
      end: start === null ? null : start + durationMs,
      startInferred: this.#start === null && start !== null,
      expected: patterns.length,
      heard: patterns.filter(({ status }) => status === 'heard').length,
      scenarios: scenarios.map(({ id, name, periods }) => ({
        id,
        name,
        periods: start === null ? [] : periods.map(({ fromMs, toMs }) => ({ from: start + fromMs, to: start + toMs })),
      })),
      patterns,
      unplanned: this.#unplanned(transmissions.get(undefined) ?? []),
      unlisted: this.#unlisted,
    };
  }

  #align() {
    const origin = originOf(this.#transmissions, this.#slots, this.#start);
    return {
      origin,
      intended: align(this.#transmissions, { slots: this.#plan.slots, byPattern: this.#slots, origin }),
    };
  }

  #matchOf(report: Report): Match {
    const bits = numberOf(report.message);
    const distances = this.#plan.patterns.map((pattern) => [pattern, distanceFrom(pattern.template, bits, 2)] as const);
    const exact = distances.find(([, distance]) => distance === 0)?.[0] ?? null;
    // A real alert or an exact match counts as an altered pattern only if a single field differs.
    const maxDistance = report.drill && !exact ? 2 : 1;
    return { exact, near: new Map(distances.filter(([, distance]) => distance > 0 && distance <= maxDistance)) };
  }

  /** Returns null if the limit on transmissions is reached. */
  #transmissionOf(report: Report, at: number | null): Transmission | null {
    const sinceStart = at === null || this.#start === null ? 0 : at - this.#start;
    const isOnTheDay = sinceStart >= -MARGIN_MS && sinceStart <= this.#plan.durationMs + MARGIN_MS;
    const key = `${report.identity}/${isOnTheDay}`;
    const latest = this.#latest.get(key);
    if (latest) {
      const age = at === null ? 0 : at - (latest.firstAt ?? at);
      if (!latest.exact || messageType(report.message) !== DCX || age < SAME_TRANSMISSION_MS) return latest;
    }
    const { exact, near } = latest ?? (isOnTheDay ? this.#matchOf(report) : NO_MATCH);
    if (isUnmatched({ exact, near })) {
      if (this.#unmatchedCount >= MAX_UNPLANNED) return null;
      this.#unmatchedCount++;
    } else if (this.#transmissions.length >= MAX_TRANSMISSIONS) {
      // Past the limit, still record the first exact match of each pattern, so that a flood cannot hide it.
      const earlier = exact && this.#latestOfPattern.get(exact);
      if (earlier !== undefined) return earlier;
    }
    const transmission: Transmission = { report, exact, near, ...mergeTransmissions([]) };
    this.#transmissions.push(transmission);
    this.#latest.set(key, transmission);
    if (exact) this.#latestOfPattern.set(exact, transmission);
    this.#alignment = null;
    return transmission;
  }

  #resultOf(pattern: Pattern, transmissions: Transmission[], start: number | null, elapsed: number): PatternResult {
    const slots = this.#slots.get(pattern) ?? [];
    const changed = transmissions.find(({ exact }) => exact !== pattern);
    const shown = changed ?? transmissions[0];
    const hearing = mergeTransmissions(transmissions);
    const isOverdue = slots.every((slot) => elapsed > Math.max(...slot.offsetsMs) + leewayOf(slot));
    const unheard = isOverdue ? 'missed' : 'waiting';
    return {
      id: pattern.id,
      scenario: pattern.scenario,
      label: pattern.label,
      slots: start === null ? [] : slots.map(({ offsetsMs }) => start + offsetsMs[0]),
      status: changed ? 'differing' : shown ? 'heard' : unheard,
      ...hearing,
      lateMs: start === null || hearing.firstAt === null ? null : delayFrom(slots, start, hearing.firstAt),
      hex: shown?.report.hex ?? null,
      ...(shown ? this.#findingsOf(pattern)(shown.report) : { differences: [], ellipse: null }),
    };
  }

  #unplanned(transmissions: Transmission[]): UnplannedMessage[] {
    return [...groupBy(transmissions, ({ report }) => report.identity).values()].flatMap((same) =>
      same.slice(0, 1).map(({ report }) => ({
        hex: report.hex,
        kind: report.kind,
        label: this.#labelOf(report),
        real: !report.drill,
        ...mergeTransmissions(same),
      })),
    );
  }
}
