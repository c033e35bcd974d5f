import type { Position } from '../../../../shared/geography.ts';
import type { Channel } from '../../../core/alerts/alert-board.ts';
import { AlertSession, type SessionConfig, withPopupTimeScaled } from '../../../core/alerts/alert-session.ts';
import type { AlertEvent } from '../../../core/alerts/events.ts';
import { decode, type Report } from '../../../core/qzss/decode.ts';
import { checkedMessage } from '../../../core/qzss/message.ts';
import { RECEPTION_TIMEOUT } from '../../../input/receiver/source-health.ts';
import type { Outlet, Slot } from './outlet.ts';

export interface MonitorOutletDependencies {
  sessionConfig(): SessionConfig;
  fix(): Position | null;
  onEvents(events: AlertEvent[]): void;
  /** Called for each report from each satellite, on the broadcast's clock. Not called for empty messages. */
  onReception(reception: { report: Report; prn: number | null; at: number }): void;
}

/** Feeds a separate alert engine on the broadcast's clock. Does not affect live alerts or the log. */
export class MonitorOutlet implements Outlet {
  readonly #dependencies: MonitorOutletDependencies;
  readonly #speed: number;
  readonly #session: AlertSession;
  readonly #events: AlertEvent[] = [];
  #position = 0;
  #heardAt = Number.NEGATIVE_INFINITY;
  readonly output = { type: 'monitor' } as const;

  constructor(dependencies: MonitorOutletDependencies, speed: number) {
    this.#dependencies = dependencies;
    this.#speed = speed;
    this.#session = new AlertSession(
      withPopupTimeScaled(this.#dependencies.sessionConfig(), this.#speed),
      'simulation',
    );
    const fix = dependencies.fix();
    if (fix) this.#session.move(fix, this.#position);
  }

  get channel(): Channel {
    return { engine: this.#session.engine, receiving: this.#position - this.#heardAt < RECEPTION_TIMEOUT };
  }

  configure(): void {
    this.#dependencies.onEvents(
      this.#session.configure(withPopupTimeScaled(this.#dependencies.sessionConfig(), this.#speed), this.#position),
    );
  }

  send({ at, signals }: Slot): void {
    for (const { prn, message } of signals) {
      const report = checkedMessage(message) && decode(message, at);
      if (!report) continue;
      this.#heardAt = at;
      if (report.kind === 'empty') continue;
      this.#dependencies.onReception({ report, prn, at });
      this.#events.push(...this.#session.engine.hear(report, at));
    }
  }

  flush(position: number): void {
    this.#position = position;
    const events = [...this.#events.splice(0), ...this.#session.engine.advance(position)];
    if (events.length > 0) this.#dependencies.onEvents(events);
  }

  /** Ends reception, but leaves the alerts on screen. */
  async close(): Promise<void> {
    this.#heardAt = Number.NEGATIVE_INFINITY;
  }
}
