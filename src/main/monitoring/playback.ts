import type { Localized } from '../../shared/language.ts';
import type { PlaybackView } from '../../shared/state.ts';
import { MINUTE, SECOND } from '../../shared/time.ts';
import { AlertEngine, type Policy } from '../alerts/engine.ts';
import type { AlertEvent } from '../alerts/events.ts';
import type { Recording } from '../logs/recording.ts';
import { RECEPTION_TIMEOUT } from '../receiver/health.ts';

export interface Programme extends Recording {
  origin: PlaybackView['origin'];
  name: Localized;
}

/** Time to see the last report before the playback stops. */
const TAIL = MINUTE;

/** Runs a recording through an engine of its own, on the recording's clock. It touches neither live alerts nor the log. */
export class Playback {
  readonly #programme: Programme;
  readonly #from: number;
  readonly #to: number;
  #policy: Policy;
  #next = 0;
  #heardAt = Number.NEGATIVE_INFINITY;
  #speed = 1;
  engine: AlertEngine;
  position: number;
  paused = false;

  constructor(programme: Programme, policy: Policy) {
    const reports = programme.moments.filter((moment) => 'report' in moment);
    this.#programme = programme;
    this.#policy = policy;
    this.#from = (reports[0]?.at ?? 0) - SECOND;
    this.#to = (reports.at(-1)?.at ?? 0) + TAIL;
    this.position = this.#from;
    this.engine = new AlertEngine(policy);
  }

  get origin(): PlaybackView['origin'] {
    return this.#programme.origin;
  }

  get receiving(): boolean {
    return this.position - this.#heardAt < RECEPTION_TIMEOUT;
  }

  setPolicy(policy: Policy): void {
    this.#policy = policy;
    this.engine.setPolicy(this.#pacedPolicy(), this.position);
  }

  setSpeed(speed: number): void {
    this.#speed = speed;
    this.setPolicy(this.#policy);
  }

  /** Lets real time pass. */
  run(elapsed: number): AlertEvent[] {
    if (this.paused) return [];
    const events = this.#playTo(Math.min(this.#to, this.position + elapsed * this.#speed));
    this.paused = this.position >= this.#to;
    return events;
  }

  seek(target: number): AlertEvent[] {
    const position = Math.max(this.#from, Math.min(this.#to, target));
    if (position < this.position) {
      this.engine = new AlertEngine(this.#pacedPolicy());
      this.#next = 0;
      this.#heardAt = Number.NEGATIVE_INFINITY;
    }
    return this.#playTo(position);
  }

  /** Skips the repeats and the silence before the next report that has not been heard. */
  seekNext(): AlertEvent[] {
    const known = new Set(this.engine.memory.map(({ report }) => report.identity));
    const next = this.#programme.moments.find(
      (moment, index) =>
        index >= this.#next &&
        'report' in moment &&
        moment.report.kind !== 'empty' &&
        !known.has(moment.report.identity),
    );
    return this.seek(next?.at ?? this.#to);
  }

  view(): PlaybackView {
    const { origin, name, timesAssumed } = this.#programme;
    const position = Math.floor(this.position / SECOND) * SECOND;
    return {
      origin,
      name,
      timesAssumed,
      position,
      from: this.#from,
      to: this.#to,
      speed: this.#speed,
      paused: this.paused,
    };
  }

  /** A popup stays as long in real time at any speed. */
  #pacedPolicy(): Policy {
    return { ...this.#policy, popupDuration: this.#policy.popupDuration * this.#speed };
  }

  #playTo(position: number): AlertEvent[] {
    const { moments } = this.#programme;
    const events: AlertEvent[] = [];
    for (let moment = moments[this.#next]; moment && moment.at <= position; moment = moments[++this.#next]) {
      if (!('report' in moment)) continue;
      this.#heardAt = moment.at;
      if (moment.report.kind !== 'empty') events.push(...this.engine.hear(moment.report, moment.at));
    }
    this.position = position;
    return [...events, ...this.engine.advance(position)];
  }
}
