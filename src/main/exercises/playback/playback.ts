import type { Position } from '../../../shared/geography.ts';
import type { Localized } from '../../../shared/language.ts';
import type { PlaybackView } from '../../../shared/state.ts';
import { MINUTE, SECOND } from '../../../shared/time.ts';
import type { Channel } from '../../core/alerts/alert-board.ts';
import { type Conditions, paced } from '../../core/alerts/alert-session.ts';
import type { AlertEvent } from '../../core/alerts/events.ts';
import type { Recording } from '../../input/log-files/reading/recording.ts';
import { Rehearsal } from './replay-session.ts';

export interface Programme extends Recording {
  origin: PlaybackView['origin'];
  name: Localized;
}

/** Time to see the last report before the playback stops. */
const TAIL = MINUTE;

/** A recording with pause, speed and a scrubber. It touches neither live alerts nor the log. */
export class Playback {
  readonly #programme: Programme;
  readonly #fix: Position | null;
  readonly #from: number;
  readonly #to: number;
  #conditions: Conditions;
  #speed = 1;
  rehearsal: Rehearsal;
  paused = false;

  constructor(programme: Programme, conditions: Conditions, fix: Position | null) {
    const { moments, startsAt = Number.NEGATIVE_INFINITY } = programme;
    const reports = moments.filter((moment) => 'report' in moment && moment.at >= startsAt);
    this.#programme = programme;
    this.#conditions = conditions;
    this.#fix = fix;
    this.#from = (reports[0]?.at ?? 0) - SECOND;
    this.#to = (reports.at(-1)?.at ?? 0) + TAIL;
    this.rehearsal = new Rehearsal(programme, conditions, fix, programme.origin);
    this.rehearsal.playTo(this.#from);
  }

  get channel(): Channel {
    const { engine, receiving } = this.rehearsal;
    return { engine, receiving };
  }

  configure(conditions: Conditions): void {
    this.#conditions = conditions;
    this.rehearsal.configure(paced(this.#conditions, this.#speed), this.rehearsal.position);
  }

  setSpeed(speed: number): void {
    this.#speed = speed;
    this.configure(this.#conditions);
  }

  /** Lets real time pass. */
  run(elapsed: number): AlertEvent[] {
    const events = this.seek(this.rehearsal.position + elapsed * this.#speed);
    this.paused = this.rehearsal.position >= this.#to;
    return events;
  }

  /** `next` skips the repeats and the silence before the next report that has not been heard. */
  seek(target: number | 'next'): AlertEvent[] {
    const wanted = target === 'next' ? (this.rehearsal.nextNewsAt ?? this.#to) : target;
    const position = Math.max(this.#from, Math.min(this.#to, wanted));
    if (position < this.rehearsal.position)
      this.rehearsal = new Rehearsal(
        this.#programme,
        paced(this.#conditions, this.#speed),
        this.#fix,
        this.#programme.origin,
      );
    return this.rehearsal.playTo(position);
  }

  view(): PlaybackView {
    const { origin, name, timesAssumed } = this.#programme;
    const position = Math.floor(this.rehearsal.position / SECOND) * SECOND;
    return {
      origin,
      name,
      timesAssumed,
      sites: this.rehearsal.sites,
      position,
      from: this.#from,
      to: this.#to,
      speed: this.#speed,
      paused: this.paused,
    };
  }
}
