/** How far the supplied time can be trusted. */
export interface ClockStatus {
  /** GNSS time has confirmed the clock, and the computer has not slept or had its clock set since. */
  verified: boolean;
  /** How far the computer's clock is ahead of GNSS time, or 0 if they agree. Either may be the wrong one. */
  computerAhead: number;
}

/** For replays and simulations, which have their own clock. */
export const TRUSTED_CLOCK: ClockStatus = { verified: true, computerAhead: 0 };

/** The correction to apply to recorded times after the clock was found to be wrong. */
export interface ClockCorrection {
  /** The true time minus the wrong time. */
  step: number;
  /** Times up to this one were recorded before the clock went wrong, and are not corrected. */
  wrongAfter: number;
}

export const correctedTime = (at: number, { step, wrongAfter }: ClockCorrection): number =>
  at > wrongAfter ? at + step : at;
