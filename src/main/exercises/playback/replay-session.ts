import type { Origin } from '../../../shared/alert.ts';
import type { Position } from '../../../shared/geography.ts';
import { AlertSession, type SessionConfig } from '../../core/alerts/alert-session.ts';
import type { AlertEvent } from '../../core/alerts/events.ts';
import { REPEAT_INTERVAL, type Recording } from '../../input/log-files/dating/replay-timeline.ts';
import { RECEPTION_TIMEOUT } from '../../input/receiver/source-health.ts';

/** Runs a recording forwards through a separate alert engine, on the recording's clock. */
export class ReplaySession extends AlertSession {
  readonly #moments: Recording['moments'];
  readonly #maxSilence: number;
  #next = 0;
  #heardAt = Number.NEGATIVE_INFINITY;
  position: number;

  /** `fix` is the receiver position to use until the recording provides one. */
  constructor(
    { moments, rebuilt }: Recording,
    sessionConfig: SessionConfig,
    fix: Position | null = null,
    origin: Origin = 'replay',
  ) {
    super(sessionConfig, origin);
    this.#moments = moments;
    this.#maxSilence = RECEPTION_TIMEOUT + (rebuilt ? REPEAT_INTERVAL : 0);
    this.position = (moments[0]?.at ?? 0) - 1;
    if (fix) this.move(fix, this.position);
  }

  get receiving(): boolean {
    return this.position - this.#heardAt < this.#maxSilence;
  }

  /** The time of the next report that is new to the engine. */
  get nextNewReportAt(): number | undefined {
    const known = new Set(this.engine.memory.map(({ heard }) => heard.report.identity));
    return this.#moments.find(
      (moment, index) =>
        index >= this.#next &&
        'report' in moment &&
        moment.report.kind !== 'empty' &&
        !known.has(moment.report.identity),
    )?.at;
  }

  playTo(position: number): AlertEvent[] {
    const events: AlertEvent[] = [];
    for (
      let moment = this.#moments[this.#next];
      moment && moment.at <= position;
      moment = this.#moments[++this.#next]
    ) {
      if ('position' in moment) {
        events.push(...this.move(moment.position, moment.at));
        continue;
      }
      this.#heardAt = moment.at;
      if (moment.report.kind !== 'empty') events.push(...this.engine.hear(moment.report, moment.at));
    }
    this.position = position;
    return [...events, ...this.engine.advance(position)];
  }
}
