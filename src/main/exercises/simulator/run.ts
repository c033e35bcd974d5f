import type { Localized } from '../../../shared/language.ts';
import { problemFields, reasonOf } from '../../../shared/localized-error.ts';
import type { RunState, RunView, Simulation } from '../../../shared/simulator-api.ts';
import { SECOND } from '../../../shared/time.ts';
import { OnAir } from './active-reports.ts';
import type { Outlet } from './outlets/outlet.ts';
import { SLOT, type Transmission } from './schedule.ts';
import { type Cue, emptySlots, firstOf, satellitesOf, slotsIn, timelineOf, wholeSecond } from './timeline.ts';
import { Transmitter } from './transmitter.ts';

const STEP_MS = 50;
/** Keeps each step short, so that it does not delay alerts. Still enough for the highest speed. */
const SLOTS_PER_STEP = 250;
const PROGRESS_MS = 500;

export interface RunOptions extends Omit<Simulation, 'events' | 'output'> {
  /** The broadcast's clock at the start. Defaults to now, or to a `kept` scenario's original start. */
  start?: number;
  /** The broadcast time after which the run cancels itself. */
  cancelAfter?: number;
}

/** Sends cues to an outlet in real time, or faster. */
export class Run {
  readonly #cues: readonly Cue[];
  readonly #options: RunOptions;
  readonly #outlet: Outlet;
  readonly #dependencies: { now(): number; onChange(): void };
  readonly #flagsAsDrill: boolean;
  readonly #transmitter: Transmitter;
  readonly #onAir = new OnAir();
  readonly #timer: NodeJS.Timeout;
  readonly #fixedStart: number | null;
  #state: RunState = 'waiting';
  #problem: Localized | null = null;
  #span: { from: number; to: number; round: number };
  #position: number;
  #began = { monotonic: 0, broadcast: 0 };
  #reportedAt = 0;
  #slots: Iterator<Transmission> = [].values();
  #next: Transmission | undefined;
  #resolveEnded = (): void => {};
  /** Resolves when the run has ended, for any reason, and its outlet is closed. */
  readonly ended = new Promise<void>((resolve) => {
    this.#resolveEnded = resolve;
  });

  constructor(
    cues: readonly Cue[],
    options: RunOptions,
    outlet: Outlet,
    dependencies: { now(): number; onChange(): void },
  ) {
    this.#cues = cues;
    this.#options = options;
    this.#outlet = outlet;
    this.#dependencies = dependencies;
    this.#flagsAsDrill = outlet.output.type !== 'monitor' && !options.real;
    const satellites = options.satellites ?? satellitesOf(cues.map(({ scenario }) => scenario));
    this.#transmitter = new Transmitter({ ...options, satellites }, { flagsAsDrill: this.#flagsAsDrill });
    const first = firstOf(cues);
    this.#fixedStart = options.start ?? (first.times === 'kept' ? first.scenario.originalStart : null);
    const { from, to } = timelineOf(cues, this.#fixedStart ?? first.at);
    this.#span = { from, to, round: 1 };
    this.#position = from;
    this.#timer = setInterval(() => this.#step(), STEP_MS);
  }

  get isActive(): boolean {
    return this.#state === 'waiting' || this.#state === 'sending' || this.#state === 'cancelling';
  }

  view(): RunView {
    const { format, speed, repeatSeconds } = this.#options;
    return {
      ...this.#span,
      ...this.#transmitter.counts,
      state: this.#state,
      names: this.#cues.map(({ scenario }) => scenario.name),
      output: this.#outlet.output,
      format,
      speed,
      flaggedAsDrill: this.#flagsAsDrill,
      position: Math.min(this.#span.to, Math.floor(this.#position / SECOND) * SECOND),
      repeating: repeatSeconds !== null,
      clients: this.#outlet.clients ?? null,
      ...problemFields(this.#problem),
    };
  }

  stop(): Promise<void> {
    this.#end('stopped');
    return this.ended;
  }

  /** Sends all the cancellations, then sends them all again. */
  cancel(): void {
    if (this.#state === 'waiting') this.#end('cancelled');
    if (this.#state !== 'sending') return;
    const { messages, withheld } = this.#onAir.cancellations(this.#position);
    const from = this.#next?.at ?? this.#position;
    const airings = [...messages, ...messages].map((message) => ({ message, from, until: from, sends: 1 }));
    this.#transmitter.counts.withheld += withheld;
    this.#span = { ...this.#span, to: from + airings.length * SLOT };
    this.#play('cancelling', slotsIn({ from, to: from, airings }));
  }

  #play(state: RunState, slots: Iterator<Transmission>): void {
    this.#state = state;
    this.#slots = slots;
    this.#advance();
    this.#dependencies.onChange();
  }

  #advance(): void {
    const { done, value } = this.#slots.next();
    this.#next = done ? undefined : value;
  }

  *#rounds(start: number): Generator<Transmission> {
    const { repeatSeconds } = this.#options;
    for (let round = 1, from = start; ; round++) {
      const timeline = timelineOf(this.#cues, from);
      this.#span = { from, to: timeline.to, round };
      const end = yield* slotsIn(timeline);
      if (repeatSeconds === null) return;
      from = yield* emptySlots(end, end + repeatSeconds * SECOND);
    }
  }

  #step(): void {
    try {
      if (this.#outlet.failure) throw this.#outlet.failure;
      if (this.#state === 'waiting') this.#beginIfDue();
      if (this.#state !== 'waiting') this.#sendDueSlots();
      if (performance.now() - this.#reportedAt < PROGRESS_MS) return;
      this.#reportedAt = performance.now();
      this.#dependencies.onChange();
    } catch (error) {
      this.#problem = reasonOf(error);
      this.#end('failed');
    }
  }

  #beginIfDue(): void {
    const now = this.#dependencies.now();
    if (this.#outlet.clients === 0 || now < firstOf(this.#cues).at) return;
    this.#position = this.#fixedStart ?? wholeSecond(now - SECOND);
    this.#began = { monotonic: performance.now(), broadcast: this.#position };
    this.#play('sending', this.#rounds(this.#position));
  }

  #sendDueSlots(): void {
    const { speed, cancelAfter = Number.POSITIVE_INFINITY } = this.#options;
    if (this.#outlet.isBusy) return;
    const target = this.#began.broadcast + (performance.now() - this.#began.monotonic) * speed;
    const tellsTime = speed !== 1 || this.#fixedStart !== null;
    for (let count = 0; this.#next && this.#next.at <= target && count < SLOTS_PER_STEP; count++) {
      if (this.#state === 'sending' && this.#next.at >= this.#began.broadcast + cancelAfter) {
        this.cancel();
        continue;
      }
      const { at, message } = this.#next;
      this.#position = at;
      this.#onAir.note(this.#next);
      this.#outlet.send({ at, tellsTime, signals: this.#transmitter.send(message) });
      this.#advance();
    }
    this.#position = Math.min(target, this.#next?.at ?? this.#position + SLOT);
    this.#outlet.flush(this.#position);
    if (!this.#next && !this.#outlet.isBusy) this.#end(this.#state === 'cancelling' ? 'cancelled' : 'finished');
  }

  #end(state: RunState): void {
    if (!this.isActive) return;
    clearInterval(this.#timer);
    this.#state = state;
    this.#outlet.close().then(this.#resolveEnded, this.#resolveEnded);
    this.#dependencies.onChange();
  }
}
