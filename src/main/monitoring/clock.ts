import type { MonitorState } from '../../shared/state.ts';
import { MINUTE, SECOND } from '../../shared/time.ts';

export interface SystemClocks {
  /** The computer's date and time, which can jump. */
  wall(): number;
  /** Never jumps, but may stand still while the computer sleeps. */
  steady(): number;
}

export const SYSTEM_CLOCKS: SystemClocks = { wall: () => Date.now(), steady: () => performance.now() };

const GNSS_FRESH = 10 * SECOND;
const JUMP = 2 * SECOND;

/** The receiver's GNSS time where there is one, else the computer's. */
export class Clock {
  readonly #system: SystemClocks;
  /** GNSS time less the computer's. It outlives the fix, or losing the antenna would make the time jump. */
  #offset = 0;
  #setAt: number | null = null;
  /** The computer has slept or its date has jumped since then. */
  #disturbed = false;
  #last: { now: number; steady: number };

  constructor(system = SYSTEM_CLOCKS) {
    this.#system = system;
    this.#last = { now: system.wall(), steady: system.steady() };
  }

  /** Returns how wrong the time was, where that matters. From one GNSS time to a later one, time has merely passed. */
  setGnssTime(at: number): number | null {
    const step = at - this.now();
    const wasWrong = step < -MINUTE || (step > MINUTE && this.#setAt === null);
    this.#offset = at - this.#system.wall();
    this.#setAt = this.#system.steady();
    this.#disturbed = false;
    this.#last = { now: at, steady: this.#setAt };
    return wasWrong ? step : null;
  }

  now(): number {
    const [wall, steady] = [this.#system.wall(), this.#system.steady()];
    const expected = this.#last.now + steady - this.#last.steady;
    // A computer clock that jumps to where GNSS time was has been put right, and needs no offset any more.
    const error = Math.abs(wall + this.#offset - expected);
    if (error > JUMP) this.#disturbed = true;
    if (error > JUMP && Math.abs(wall - expected) < error) this.#offset = 0;
    this.#last = { now: wall + this.#offset, steady };
    return this.#last.now;
  }

  /** How far the computer's clock is ahead of GNSS time. Null while none is arriving. */
  computerAhead(): number | null {
    return this.view().source === 'gnss' ? -this.#offset : null;
  }

  view(): MonitorState['clock'] {
    const at = this.now();
    const fresh = this.#setAt !== null && !this.#disturbed && this.#system.steady() - this.#setAt < GNSS_FRESH;
    return { now: Math.floor(at / SECOND) * SECOND, at, source: fresh ? 'gnss' : 'computer' };
  }
}
