import { decode } from '../qzss/decode.ts';
import type { Alert } from './alert.ts';
import { type AlertEvent, eventOf } from './events.ts';
import type { AlertReport, Heard } from './heard.ts';
import { alarming, concerning, gravestHere, raisePopup } from './news.ts';
import type { Policy } from './policy.ts';

/** A report as the log keeps it. */
export interface Remembered {
  report: AlertReport;
  firstAt: number;
  lastAt: number;
}

interface Engine {
  readonly policy: Policy;
  readonly alerts: Alert[];
  readonly memory: Heard[];
  hear(report: AlertReport, now: number): void;
  advance(now: number): void;
}

/** What the engine lets nothing else do. */
interface Workings {
  clear(): void;
  /** Counts a report that is repeated on air as heard until then. */
  keepOnAir(report: AlertReport, until: number): void;
}

/** Starts an engine over from the log: when the monitor starts, and when its clock turns out to have been wrong. */
export class Restart {
  readonly #engine: Engine;
  readonly #workings: Workings;
  #fromLog = new WeakSet<Heard>();

  constructor(engine: Engine, workings: Workings) {
    this.#engine = engine;
    this.#workings = workings;
  }

  /** What is still in force returns as icons, with no alarm. */
  restore(remembered: readonly Remembered[], now: number): void {
    const engine = this.#engine;
    this.#workings.clear();
    const receptions = remembered
      .filter(({ report, lastAt }) => !report.drill || now - lastAt < engine.policy.validity)
      .flatMap((stored) => [stored.firstAt, stored.lastAt].map((at) => ({ ...stored, at })));
    for (const { report, at, lastAt } of receptions.sort((a, b) => a.at - b.at)) {
      engine.hear(report, Math.min(at, now));
      // The log keeps only the first and the last reception, and type 43 was on air between them.
      this.#workings.keepOnAir(report, Math.min(lastAt, now));
    }
    for (const alert of engine.alerts) alert.popupSince = null;
    engine.advance(now);
    this.#fromLog = new WeakSet(engine.memory);
  }

  /** The clock was wrong by `step`. All is judged again at the true time, and what was wrongly found late is told. */
  correctClock(step: number, remembered: readonly Remembered[], now: number): AlertEvent[] {
    const engine = this.#engine;
    const { policy } = engine;
    const heardLive = engine.memory.filter((heard) => !this.#fromLog.has(heard));
    const untold = new Set(heardLive.flatMap(({ late, report }) => (late ? report.identity : [])));
    const popups = new Set(engine.alerts.flatMap(({ id, popupSince }) => (popupSince === null ? [] : id)));
    const shifted = heardLive.flatMap(({ report: { message }, firstAt, lastAt }) => {
      const report = decode(message, firstAt + step);
      return report && report.kind !== 'empty' ? { report, firstAt: firstAt + step, lastAt: lastAt + step } : [];
    });
    this.restore([...remembered, ...shifted], now);
    return engine.alerts.flatMap((alert) => {
      if (popups.has(alert.id) && gravestHere(alert, policy)) raisePopup(alert, policy, now);
      const missed = alert.live.filter(
        ({ source, statement }) => untold.has(source.report.identity) && !statement.grade.lifted,
      );
      const [entry] = missed;
      if (!entry) return [];
      return {
        ...eventOf('new', entry.source, now, concerning(missed, policy).length > 0),
        popup: alarming(missed, policy).length > 0 && raisePopup(alert, policy, now),
      };
    });
  }
}
