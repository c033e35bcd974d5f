/** How far the time that is passed in can be trusted. */
export interface ClockStatus {
  /** GNSS time has confirmed it, and the computer has neither slept nor been set since. */
  verified: boolean;
  /** Where the computer's clock and GNSS time disagree, by how much. Either may be the wrong one. Otherwise 0. */
  computerAhead: number;
}

/** For a replay or a simulation, which brings its own time. */
export const TRUSTED_CLOCK: ClockStatus = { verified: true, computerAhead: 0 };

/** The clock was found to be wrong. */
export interface ClockCorrection {
  /** The true time less the wrong one. */
  step: number;
  /** Times up to this one were taken before the clock went wrong, and stay as they are. */
  wrongAfter: number;
}

export const correctedTime = (at: number, { step, wrongAfter }: ClockCorrection): number =>
  at > wrongAfter ? at + step : at;
