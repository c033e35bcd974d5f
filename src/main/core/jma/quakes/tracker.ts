import type { TimeDoubt } from '../../../../shared/alert.ts';
import { HOUR, SECOND } from '../../../../shared/time.ts';
import type { Forecast, Warning } from '../telegram/telegram.ts';
import { type Assessment, assess, type ForecastContext } from './assessment.ts';
import { Quake, type QuakeTelegram } from './quake.ts';

/** The current state of an earthquake, as assessed for the sites. */
export interface QuakeState {
  estimate: Forecast | Warning;
  assessment: Assessment;
  status: 'in-force' | 'cancelled' | 'expired';
  timeDoubt: TimeDoubt | null;
  /** How slow an unverified clock is, judging by a telegram that seemed to arrive before it was issued. */
  clockSlowBy: number;
}

export interface TrackedQuake {
  quake: Quake;
  /** Null until a forecast or a warning has come. */
  state: QuakeState | null;
  /** At least one report of this earthquake deserved a popup. */
  wasSerious: boolean;
}

export interface QuakeContext {
  now: number;
  forecastContext: ForecastContext;
  clock: { verified: boolean; computerAhead: number };
}

export type QuakeOutcome =
  /** `withheld`: the user chose not to act on such a report, so the earlier state is kept. */
  { type: 'stale' | 'nothing-new' | 'withheld' } | { type: 'taken'; tracked: TrackedQuake };

/** How long an ended earthquake is kept: to show it, and to stop a delayed telegram from undoing a cancellation. */
const ENDING_KEPT = HOUR;
/** Far more earthquakes than JMA ever has open. The oldest are dropped first. */
const QUAKE_LIMIT = 200;

/** `lag` is how old a telegram was on arrival, by the monitor's clock. */
function timeDoubtOf(lag: number, { forecastContext, clock }: QuakeContext): TimeDoubt | null {
  const limit = forecastContext.settings.staleSeconds * SECOND;
  if (Math.abs(lag) <= limit) return null;
  if (!clock.verified || Math.abs(lag + clock.computerAhead) <= limit) return 'clock';
  return lag > 0 ? 'overdue' : null;
}

/** Tracks earthquakes from JMA's ground telegrams. The caller supplies the time. */
export class QuakeTracker {
  readonly #tracked = new Map<string, TrackedQuake>();

  get tracked(): TrackedQuake[] {
    return [...this.#tracked.values()];
  }

  has(tracked: TrackedQuake): boolean {
    return this.#tracked.get(tracked.quake.key) === tracked;
  }

  hear(telegram: QuakeTelegram, context: QuakeContext): QuakeOutcome {
    const { now } = context;
    const isStale = timeDoubtOf(now - telegram.issuedAt, context) === 'overdue';
    if (isStale && telegram.type !== 'cancel') return { type: 'stale' };

    const key = `${telegram.status}-${telegram.eventId}`;
    const tracked = this.#tracked.get(key) ?? {
      quake: new Quake(key, telegram.status),
      state: null,
      wasSerious: false,
    };
    this.#tracked.set(key, tracked);
    const [oldest] = this.#tracked.keys();
    if (oldest !== undefined && this.#tracked.size > QUAKE_LIMIT) this.#tracked.delete(oldest);
    if (!tracked.quake.take(telegram, now)) return { type: 'nothing-new' };
    const before = tracked.state;
    this.assess(tracked, context);
    return before && tracked.state === before ? { type: 'withheld' } : { type: 'taken', tracked };
  }

  /** Brings an earthquake's state up to date: after a telegram, or a change of sites, settings or clock. */
  assess(tracked: TrackedQuake, context: QuakeContext): void {
    const { quake, state } = tracked;
    const { estimate } = quake;
    if (!estimate) return;
    const assessment = assess(quake, estimate, context.forecastContext);
    const status = quake.cancelledAt !== null ? 'cancelled' : context.now >= quake.endsAt ? 'expired' : 'in-force';
    // A withheld report cannot raise an alarm, so it must not downgrade one either.
    if (assessment.withheld && tracked.wasSerious && status === 'in-force' && state?.status === 'in-force') return;
    tracked.wasSerious = status === 'in-force' && (tracked.wasSerious || assessment.deservesPopup);
    const timeDoubt = status === 'cancelled' ? null : timeDoubtOf(quake.heardAt - quake.issuedAt, context);
    const clockSlowBy = context.clock.verified ? 0 : Math.max(0, quake.issuedAt - quake.heardAt);
    tracked.state = { estimate, assessment, status, timeDoubt, clockSlowBy };
  }

  /** Returns the earthquakes that have just ended or been forgotten. */
  advance(context: QuakeContext): TrackedQuake[] {
    const { now } = context;
    return this.tracked.filter((tracked) => {
      const { quake, state } = tracked;
      if (now < quake.endsAt) return false;
      if (state?.status === 'in-force') this.assess(tracked, context);
      else if (now >= quake.endsAt + ENDING_KEPT) this.remove(tracked);
      else return false;
      return true;
    });
  }

  /** Changes the times of reception, for a clock that was wrong. */
  retime(corrected: (at: number) => number): void {
    for (const { quake } of this.#tracked.values()) {
      quake.heardAt = corrected(quake.heardAt);
      if (quake.cancelledAt !== null) quake.cancelledAt = corrected(quake.cancelledAt);
    }
  }

  remove({ quake }: TrackedQuake): void {
    this.#tracked.delete(quake.key);
  }
}
