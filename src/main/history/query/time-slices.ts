import { setImmediate as nextTurn } from 'node:timers/promises';

/** Keeps a long query from holding up a live alert. */
export class TimeSlices {
  readonly #sliceMs: number;
  #began = performance.now();

  constructor(sliceMs: number) {
    this.#sliceMs = sliceMs;
  }

  /** Call between steps. Lets other work run if the current slice is used up. */
  async pause(): Promise<void> {
    if (performance.now() - this.#began < this.#sliceMs) return;
    await nextTurn();
    this.#began = performance.now();
  }
}
