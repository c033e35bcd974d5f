import { SECOND } from '../../../shared/time.ts';

const FRESH = 5 * SECOND;

/** Picks the one receiver whose time is followed. It keeps the lead until it stops telling the time. */
export class TimeSourceSelector<Receiver> {
  readonly #told = new Map<Receiver, { offset: number; steady: number }>();
  #leader: Receiver | null = null;

  /** True if this time is to be followed. */
  offer(receiver: Receiver, at: number, steady: number): boolean {
    this.#expire(steady);
    this.#told.set(receiver, { offset: at - steady, steady });
    if (this.#leader === null || !this.#told.has(this.#leader)) this.#leader = receiver;
    return this.#leader === receiver;
  }

  /** Between the earliest and the latest of the times being told. */
  spread(steady: number): number {
    this.#expire(steady);
    const offsets = [...this.#told.values()].map(({ offset }) => offset);
    return offsets.length === 0 ? 0 : Math.max(...offsets) - Math.min(...offsets);
  }

  forget(): void {
    this.#told.clear();
  }

  #expire(steady: number): void {
    for (const [receiver, told] of this.#told) if (steady - told.steady >= FRESH) this.#told.delete(receiver);
  }
}
