import type { Fault } from '../../shared/state.ts';
import type { RawTelegram } from '../../shared/telegram-api.ts';
import type { Clock } from '../base/clock.ts';
import type { AlertSession } from '../core/alerts/alert-session.ts';
import type { AlertEvent } from '../core/alerts/events.ts';
import type { Telegram } from '../core/jma/telegram/telegram.ts';
import { decode, type Report } from '../core/qzss/decode.ts';
import type { HistoryService } from '../history/history-service.ts';
import type { Frame, MessageFrame } from '../input/formats/frame.ts';
import { clockFault, correctionText, telegramTimeFault } from './health/clock-faults.ts';
import { outcomeText } from './telegram-outcome.ts';

interface Dependencies {
  session: AlertSession;
  clock: Clock;
  historyService: HistoryService;
  onReception(reception: { report: Report; prn: number | null; at: number }): void;
  onEvents(events: AlertEvent[]): void;
}

/** Feeds input from the receivers and the telegram lines to the clock, the live engine and the history. */
export class LiveAlerts {
  readonly #dependencies: Dependencies;
  /** How old the last telegram was on arrival. */
  #telegramLag = 0;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
  }

  get faults(): Fault[] {
    const { session, clock } = this.#dependencies;
    const { doubtsClock, policy } = session.engine;
    const telegrams = telegramTimeFault(this.#telegramLag, policy.settings.staleSeconds, clock.status);
    return [doubtsClock ? clockFault(clock.status) : null, telegrams].filter((fault) => fault !== null);
  }

  restore(): void {
    const { session, clock, historyService } = this.#dependencies;
    this.#updateClock();
    session.engine.restore(historyService.loggedReports(), clock.now());
  }

  receive(frames: readonly Frame[]): void {
    const { session, clock, historyService, onEvents } = this.#dependencies;
    historyService.log.writeAfter(() => {
      const events = frames.flatMap((frame) => {
        if (frame.type === 'time') return this.#takeTime(frame.at);
        if (frame.type === 'position') return session.move(frame, clock.now());
        return frame.type === 'message' ? this.#takeMessage(frame) : [];
      });
      // Alert events are published at once. Repeats and health changes wait for the next tick.
      if (events.length > 0) onEvents(events);
    });
  }

  receiveTelegram(telegram: Telegram, raw: RawTelegram): void {
    const { session, clock, historyService, onEvents } = this.#dependencies;
    const events = this.#updateClock();
    const now = clock.now();
    this.#telegramLag = now - telegram.issuedAt;
    const outcome = telegram.type === 'test' ? null : session.engine.hearTelegram(telegram, now);
    onEvents([...events, ...(outcome?.events ?? [])]);
    historyService.recordTelegram(telegram, raw, now, outcome && outcomeText(outcome));
  }

  tick(): void {
    const { session, clock, onEvents } = this.#dependencies;
    onEvents([...this.#updateClock(), ...session.engine.advance(clock.now())]);
  }

  #updateClock(): AlertEvent[] {
    const { session, clock } = this.#dependencies;
    return session.engine.setClock(clock.status, clock.now());
  }

  #takeTime(at: number): AlertEvent[] {
    const { session, clock, historyService } = this.#dependencies;
    const correction = clock.offerGnssTime(at);
    if (!correction) return this.#updateClock();
    historyService.note('monitor', correctionText(correction));
    historyService.correctTimes(correction);
    if (this.#telegramLag !== 0) this.#telegramLag += correction.step;
    return [
      ...session.engine.correctClock(correction, historyService.loggedReports(), clock.now()),
      ...this.#updateClock(),
    ];
  }

  #takeMessage({ message, prn }: MessageFrame): AlertEvent[] {
    const { session, clock, historyService, onReception } = this.#dependencies;
    const at = clock.now();
    const report = decode(message, at);
    if (!report) return [];
    onReception({ report, prn, at });
    if (report.kind === 'empty') return [];
    historyService.record(report, prn, at);
    return [...this.#updateClock(), ...session.engine.hear(report, at)];
  }
}
