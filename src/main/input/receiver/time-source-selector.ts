import { SECOND } from '../../../shared/time.ts';

const FRESH = 5 * SECOND;

/** Picks the one receiver whose time is used, and keeps it until it stops sending the time. */
export class TimeSourceSelector<Receiver> {
  readonly #told = new Map<Receiver, { offset: number; steady: number }>();
  #leader: Receiver | null = null;

  /** Records a receiver's time. True if this is the selected receiver. */
  offer(receiver: Receiver, at: number, steady: number): boolean {
    this.#expire(steady);
    this.#told.set(receiver, { offset: at - steady, steady });
    if (this.#leader === null || !this.#told.has(this.#leader)) this.#leader = receiver;
    return this.#leader === receiver;
  }

  /** The difference between the earliest and the latest of the receivers' times. */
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
