import { SECOND } from '../../shared/time.ts';
import { SYSTEM_CLOCKS, type SystemClocks } from '../base/clock.ts';
import { createSource } from '../input/receiver/create-source.ts';

/** The time and the wires of the computer that a monitor runs on. A simulated one can live a month in a minute. */
export interface Machine {
  clocks: SystemClocks;
  createSource: typeof createSource;
  /** Returns what stops the ticks. */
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
