import { SECOND } from '../../shared/time.ts';
import { SYSTEM_CLOCKS, type SystemClocks } from '../base/clock.ts';
import { createSource } from '../input/receiver/create-source.ts';

/** The clocks, timer and sources that a monitor uses. A simulated machine can run a month in a minute. */
export interface Machine {
  clocks: SystemClocks;
  createSource: typeof createSource;
  /** Returns a function that stops the ticks. */
  everySecond(tick: () => void): () => void;
}

export const THIS_MACHINE: Machine = {
  clocks: SYSTEM_CLOCKS,
  createSource,
  everySecond(tick) {
    const timer = setInterval(tick, SECOND);
    return () => clearInterval(timer);
  },
};
