import type { SimulatorOutput } from '../../../../shared/simulator-api.ts';
import type { Signal } from '../transmitter.ts';

export interface Slot {
  at: number;
  /** The broadcast's clock is not the real one, so a receiver must be told it. */
  tellsTime: boolean;
  signals: Signal[];
}

/** Where a run goes. */
export interface Outlet {
  readonly output: SimulatorOutput;
  /** Of a listener. A run waits for the first. */
  readonly clients?: number;
  /** The last flush is still going out, and the run must wait. */
  readonly isBusy?: boolean;
  readonly failure?: Error | null;
  send(slot: Slot): void;
  /** Ends a step: all that is due by `position` has been sent. */
  flush(position: number): void;
  close(): Promise<void>;
}
