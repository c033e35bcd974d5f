import type { SendingChoices, TelegramRunView } from '../../../shared/sender-api.ts';
import { jstStamp, SECOND } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import { cancelOf, shifted, type Telegram } from '../../core/jma/telegram/index.ts';
import { type Earthquake, type Step, summaryOf } from './earthquake-folder.ts';
import type { LineSet, LineSetDependencies } from './line-set.ts';
import { digitsOf } from './logs.ts';

export interface Planned extends SendingChoices {
  earthquake: Earthquake;
}

/** One earthquake in one round. */
interface QuakeProgress {
  planned: Planned;
  startsAt: number;
  reports: number;
  /** The last telegram sent for each product. A cancellation refers to it. */
  last: Map<Step['telegram']['type'], Step['telegram']>;
  remaining: number;
}

interface Cue extends Step {
  progress: QuakeProgress;
  /** On the monotonic clock, so that a step of the wall clock has no effect. */
  due: number;
}

/** A start time may pass while the folder is being read. */
const GRACE = 2 * SECOND;
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

const wholeSecond = (at: number): number => Math.floor(at / SECOND) * SECOND;
const instantOf = (eventId: string): number =>
  Date.parse(eventId.replace(/(....)(..)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:$6+09:00'));

export function checkStarts(plan: readonly Planned[], now: number): void {
  for (const { at, earthquake } of plan) {
    if (at !== null && at < now - GRACE)
      throw new InputError({
        ja: `${earthquake.name}: ${jstStamp(at)} はすでに過ぎています。`,
        en: `${earthquake.name}: ${jstStamp(at)} JST has passed.`,
      });
  }
}

/** Sends up to five earthquakes, each from its first report to its last. */
export class TelegramRun {
  readonly ended: Promise<void>;
  readonly #plan: readonly Planned[];
  readonly #repeatSeconds: number | null;
  readonly #lineSet: LineSet;
  readonly #dependencies: LineSetDependencies;
  readonly #usedIds: Set<string>;
  readonly #tally = { round: 0, sent: 0, missed: 0 };
  #state: TelegramRunView['state'] = 'sending';
  #quakes: QuakeProgress[] = [];
  #cues: Cue[] = [];
  #timer?: NodeJS.Timeout;
  #resolve = (): void => {};

  /** `usedIds` holds the event IDs of earlier runs. This run adds its own. */
  constructor(
    sending: { plan: readonly Planned[]; repeatSeconds: number | null },
    lineSet: LineSet,
    dependencies: LineSetDependencies,
    usedIds = new Set<string>(),
  ) {
    this.#plan = sending.plan;
    this.#repeatSeconds = sending.repeatSeconds;
    this.#lineSet = lineSet;
    this.#dependencies = dependencies;
    this.#usedIds = usedIds;
    this.ended = new Promise((resolve) => {
      this.#resolve = resolve;
    });
    const now = dependencies.now();
    this.#beginRound(this.#plan.map(({ at }) => Math.max(0, (at ?? now) - now)));
  }

  view(): TelegramRunView {
    const earthquakes = this.#quakes.map(({ planned: { earthquake, flag }, startsAt, reports }) => ({
      name: earthquake.name,
      flag,
      startsAt,
      sent: reports,
      reports: summaryOf(earthquake).reports,
    }));
    return { state: this.#state, earthquakes, ...this.#tally };
  }

  stop(): void {
    this.#end('stopped');
  }

  /** Cancels the earthquakes in progress. Those not yet begun or already finished need no cancellation. */
  cancel(): void {
    if (this.#state !== 'sending') return;
    for (const { planned, startsAt, last, remaining } of this.#quakes) {
      if (remaining === 0) continue;
      const now = this.#dependencies.now();
      const ownTime = planned.earthquake.steps[0].telegram.issuedAt + now - startsAt;
      for (const telegram of last.values()) {
        const at = Math.max(telegram.issuedAt, wholeSecond(planned.times === 'kept' ? ownTime : now));
        this.#send(cancelOf(telegram, at));
      }
    }
    this.#end('cancelled');
  }

  #beginRound(delays: readonly number[]): void {
    const [now, monotonic] = [this.#dependencies.now(), performance.now()];
    this.#tally.round++;
    this.#quakes = this.#plan.map((planned, index) => ({
      planned,
      startsAt: now + (delays[index] ?? 0),
      reports: 0,
      last: new Map(),
      remaining: planned.earthquake.steps.length,
    }));
    this.#cues = this.#quakes
      .flatMap((progress) =>
        this.#stepsOf(progress).map((step) => ({
          ...step,
          progress,
          due: monotonic + progress.startsAt - now + step.offset,
        })),
      )
      .sort((a, b) => a.due - b.due);
    this.#timer = setTimeout(() => this.#advance());
  }

  #stepsOf({ planned: { earthquake, flag: status, office, times }, startsAt }: QuakeProgress): Step[] {
    const { steps } = earthquake;
    if (times === 'kept') return steps.map((step) => ({ ...step, telegram: { ...step.telegram, status, office } }));
    const first = steps[0].telegram;
    const byMs = wholeSecond(startsAt) - first.issuedAt;
    // Earthquakes that begin in the same second must not share an ID, or a receiver would treat them as one.
    let idTime = (instantOf(first.eventId) || first.issuedAt) + byMs;
    while (this.#usedIds.has(digitsOf(idTime))) idTime += SECOND;
    const eventId = digitsOf(idTime);
    this.#usedIds.add(eventId);
    return steps.map(({ offset, telegram }) => ({
      offset,
      telegram: { ...shifted(telegram, { byMs, eventId }), status, office },
    }));
  }

  #advance(): void {
    const monotonic = performance.now();
    const waiting = this.#cues.findIndex(({ due }) => due > monotonic);
    for (const { progress, telegram, text } of this.#cues.splice(0, waiting < 0 ? this.#cues.length : waiting)) {
      progress.remaining--;
      if (telegram.type === 'forecast') progress.reports++;
      if (this.#send(telegram, text)) progress.last.set(telegram.type, telegram);
    }
    const [next] = this.#cues;
    if (next)
      this.#timer = setTimeout(() => this.#advance(), Math.min(MAX_TIMEOUT_MS, Math.ceil(next.due - monotonic)));
    else if (this.#repeatSeconds === null) this.#end('finished');
    else {
      const starts = this.#quakes.map(({ startsAt }) => startsAt);
      const delays = starts.map((at) => at - Math.min(...starts));
      this.#timer = setTimeout(() => this.#beginRound(delays), this.#repeatSeconds * SECOND);
    }
    this.#dependencies.onChange();
  }

  #send(telegram: Telegram, text?: string): boolean {
    const outcome = this.#lineSet.send(telegram, text);
    if (outcome !== 'off') this.#tally[outcome]++;
    return outcome === 'sent';
  }

  #end(state: TelegramRunView['state']): void {
    if (this.#state !== 'sending') return;
    clearTimeout(this.#timer);
    this.#state = state;
    this.#resolve();
    this.#dependencies.onChange();
  }
}
