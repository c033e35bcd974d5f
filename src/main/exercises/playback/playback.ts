import type { Position } from '../../../shared/geography.ts';
import type { Localized } from '../../../shared/language.ts';
import type { PlaybackView } from '../../../shared/state.ts';
import { MINUTE, SECOND } from '../../../shared/time.ts';
import type { Channel } from '../../core/alerts/alert-board.ts';
import { type SessionConfig, withPopupTimeScaled } from '../../core/alerts/alert-session.ts';
import type { AlertEvent } from '../../core/alerts/events.ts';
import type { Recording } from '../../input/log-files/dating/replay-timeline.ts';
import { ReplaySession } from './replay-session.ts';

export interface PlaybackSource extends Recording {
  origin: PlaybackView['origin'];
  name: Localized;
}

/** Time to see the last report before the playback stops. */
const TAIL = MINUTE;

/** Plays a recording with pause, speed and seek. Does not affect live alerts or the log. */
export class Playback {
  readonly #source: PlaybackSource;
  readonly #fix: Position | null;
  readonly #from: number;
  readonly #to: number;
  #sessionConfig: SessionConfig;
  #speed = 1;
  session: ReplaySession;
  paused = false;

  constructor(source: PlaybackSource, sessionConfig: SessionConfig, fix: Position | null) {
    const { moments, startsAt = Number.NEGATIVE_INFINITY } = source;
    const reports = moments.filter((moment) => 'report' in moment && moment.at >= startsAt);
    this.#source = source;
    this.#sessionConfig = sessionConfig;
    this.#fix = fix;
    this.#from = (reports[0]?.at ?? 0) - SECOND;
    this.#to = (reports.at(-1)?.at ?? 0) + TAIL;
    this.session = new ReplaySession(source, sessionConfig, fix, source.origin);
    this.session.playTo(this.#from);
  }

  get channel(): Channel {
    const { engine, receiving } = this.session;
    return { engine, receiving };
  }

  configure(sessionConfig: SessionConfig): void {
    this.#sessionConfig = sessionConfig;
    this.session.configure(withPopupTimeScaled(this.#sessionConfig, this.#speed), this.session.position);
  }

  setSpeed(speed: number): void {
    this.#speed = speed;
    this.configure(this.#sessionConfig);
  }

  /** Advances the playback by `elapsed` ms of real time. */
  run(elapsed: number): AlertEvent[] {
    const events = this.seek(this.session.position + elapsed * this.#speed);
    this.paused = this.session.position >= this.#to;
    return events;
  }

  /** `next` skips the repeats and the silence before the next report that has not been heard. */
  seek(target: number | 'next'): AlertEvent[] {
    const wanted = target === 'next' ? (this.session.nextNewReportAt ?? this.#to) : target;
    const position = Math.max(this.#from, Math.min(this.#to, wanted));
    if (position < this.session.position)
      this.session = new ReplaySession(
        this.#source,
        withPopupTimeScaled(this.#sessionConfig, this.#speed),
        this.#fix,
        this.#source.origin,
      );
    return this.session.playTo(position);
  }

  view(): PlaybackView {
    const { origin, name, timesAssumed, notes = [] } = this.#source;
    const position = Math.floor(this.session.position / SECOND) * SECOND;
    return {
      origin,
      name,
      timesAssumed,
      notes,
      sites: this.session.sites,
      position,
      from: this.#from,
      to: this.#to,
      speed: this.#speed,
      paused: this.paused,
    };
  }
}
