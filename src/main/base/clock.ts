import type { ClockCorrection, ClockStatus } from '../../shared/clock.ts';
import type { MonitorState } from '../../shared/state.ts';
import { MINUTE, SECOND } from '../../shared/time.ts';
import { undoRollover } from './gnss-time.ts';

export interface SystemClocks {
  /** The computer's date and time, which can jump. */
  wall(): number;
  /** Monotonic time. It never jumps, but may stop while the computer sleeps. */
  steady(): number;
}

export const SYSTEM_CLOCKS: SystemClocks = { wall: () => Date.now(), steady: () => performance.now() };

const GNSS_FRESH = 10 * SECOND;
const JUMP = 2 * SECOND;
/** A GNSS time this close to the clock is accepted without confirmation. */
const AGREEMENT = 5 * SECOND;
/** A smaller clock error does not affect how reports are judged, because their times are in whole minutes. */
const SIGNIFICANT = MINUTE;
/** A GNSS time that disagrees with the clock is accepted after this many consistent times over this span. */
const CONFIRMING = { times: 3, span: 2 * SECOND };
/** The most that a sped-up simulator gains between two consecutive times. */
const MAX_GAIN = 10 * SECOND;
const STABLE_AFTER = 10 * MINUTE;

/** A sequence of consistent GNSS times. `since` and `steady` are the steady times of the first and the last. */
interface Run {
  count: number;
  since: number;
  steady: number;
  at: number;
}

/** Adds a time to the run, or null if inconsistent. Buffered times arrive at once, so their run spans no time. */
function extendRun(run: Run | null, at: number, steady: number): Run | null {
  if (!run) return null;
  const gain = at - run.at - (steady - run.steady);
  const isConsistent = at >= run.at && gain >= -JUMP && gain <= MAX_GAIN;
  return isConsistent ? { ...run, count: run.count + Number(at > run.at), steady, at } : null;
}

/** The receiver's GNSS time where there is one, else the computer's. */
export class Clock {
  readonly #system: SystemClocks;
  /** GNSS time minus the computer's. Kept when the fix is lost, or losing the antenna would make the time jump. */
  #offset = 0;
  /** Null until GNSS time has arrived, and again after the computer has slept or its clock has been set. */
  #followed: Run | null = null;
  #candidate: Run | null = null;
  #hasFollowed = false;
  /** The steady time of the clock's last step. */
  #stableSince = 0;
  /** The first jump of the computer's date since GNSS time was last followed. */
  #jump: { from: number; span: number } | null = null;
  #last: { now: number; steady: number };
  /** The receiver's date is a multiple of 1024 weeks behind, and is being corrected. */
  isRolledOver = false;

  constructor(system = SYSTEM_CLOCKS) {
    this.#system = system;
    this.#last = { now: system.wall(), steady: system.steady() };
  }

  /** Takes a time from the receiver. Returns a correction if the clock was significantly wrong. */
  offerGnssTime(reported: number): ClockCorrection | null {
    const now = this.now();
    const [wall, steady] = [this.#system.wall(), this.#system.steady()];
    const at = undoRollover(reported, wall);
    const fresh: Run = { count: 1, since: steady, steady, at };
    let run = extendRun(this.#followed, at, steady) ?? (Math.abs(at - now) <= AGREEMENT ? fresh : null);
    if (!run) {
      run = extendRun(this.#candidate, at, steady) ?? fresh;
      this.#candidate = run;
      if (run.count < CONFIRMING.times || steady - run.since < CONFIRMING.span) return null;
    }

    const correction = this.#correctionFor(at - now, Math.abs(at - wall) <= SIGNIFICANT);
    if (!this.#followed || Math.abs(at - now) > AGREEMENT) this.#stableSince = steady;
    [this.#followed, this.#candidate, this.#jump] = [run, null, null];
    this.#hasFollowed = true;
    this.isRolledOver = at !== reported;
    this.#offset = at - wall;
    this.#last = { now: at, steady };
    return correction;
  }

  now(): number {
    const [wall, steady] = [this.#system.wall(), this.#system.steady()];
    const expected = this.#last.now + steady - this.#last.steady;
    const error = wall + this.#offset - expected;
    if (Math.abs(error) > JUMP) {
      // If the computer's clock jumped to GNSS time, it has been corrected and the offset is no longer needed.
      if (Math.abs(wall - expected) < Math.abs(error)) this.#offset = 0;
      this.#jump ??= { from: expected, span: wall + this.#offset - expected };
      [this.#followed, this.#candidate] = [null, null];
    }
    this.#last = { now: wall + this.#offset, steady };
    return this.#last.now;
  }

  get status(): ClockStatus {
    this.now();
    return {
      verified: this.#followed !== null,
      computerAhead: Math.abs(this.#offset) > SIGNIFICANT ? -this.#offset : 0,
    };
  }

  /** GNSS time is arriving, the computer agrees with it, and neither has jumped for `STABLE_AFTER`. */
  get isCertain(): boolean {
    const agrees = Math.abs(this.computerAhead() ?? Number.POSITIVE_INFINITY) <= SIGNIFICANT;
    return agrees && this.#system.steady() - this.#stableSince >= STABLE_AFTER;
  }

  /** How far the computer's clock is ahead of GNSS time. Null while none is arriving. */
  computerAhead(): number | null {
    return this.view().source === 'gnss' ? -this.#offset : null;
  }

  view(): MonitorState['clock'] {
    const at = this.now();
    const followed = this.#followed;
    const fresh = followed !== null && this.#system.steady() - followed.steady < GNSS_FRESH;
    return {
      now: Math.floor(at / SECOND) * SECOND,
      at,
      source: fresh ? 'gnss' : 'computer',
      verified: followed !== null,
    };
  }

  #correctionFor(step: number, agreesWithComputer: boolean): ClockCorrection | null {
    if (Math.abs(step) <= SIGNIFICANT) return null;
    const jump = this.#jump;
    const undoesJump = jump !== null && Math.abs(step + jump.span) <= SIGNIFICANT;
    if (undoesJump && step < 0) return { step, wrongAfter: jump.from };
    // A step forward from an earlier GNSS time is just elapsed time, unless the computer shows that time was wrong.
    const hasPassed = step > 0 && this.#hasFollowed && !undoesJump && !agreesWithComputer;
    return hasPassed ? null : { step, wrongAfter: Number.NEGATIVE_INFINITY };
  }
}
