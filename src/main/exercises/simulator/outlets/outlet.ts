import type { SimulatorOutput } from '../../../../shared/simulator-api.ts';
import type { Signal } from '../transmitter.ts';

export interface Slot {
  at: number;
  /** Whether to output the time too, because the broadcast's clock differs from real time. */
  tellsTime: boolean;
  signals: Signal[];
}

/** The destination of a run's messages. */
export interface Outlet {
  readonly output: SimulatorOutput;
  /** The number of connected clients, for a server. A run waits for the first. */
  readonly clients?: number;
  /** The last flush is still being written, so the run must wait. */
  readonly isBusy?: boolean;
  readonly failure?: Error | null;
  send(slot: Slot): void;
  /** Ends a step: everything due by `position` has been sent. */
  flush(position: number): void;
  close(): Promise<void>;
}
