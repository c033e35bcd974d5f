import { SECOND } from '../../../shared/time.ts';

const MAX_AGE = 5 * SECOND;

/** Picks the one receiver whose time is used, and keeps it until it stops sending the time. */
export class TimeSourceSelector<Receiver> {
  readonly #latest = new Map<Receiver, { offset: number; steady: number }>();
  #selected: Receiver | null = null;

  /** Records a receiver's time. True if this is the selected receiver. */
  offer(receiver: Receiver, at: number, steady: number): boolean {
    this.#expire(steady);
    this.#latest.set(receiver, { offset: at - steady, steady });
    if (this.#selected === null || !this.#latest.has(this.#selected)) this.#selected = receiver;
    return this.#selected === receiver;
  }

  /** The difference between the earliest and the latest of the receivers' times. */
  spread(steady: number): number {
    this.#expire(steady);
    const offsets = [...this.#latest.values()].map(({ offset }) => offset);
    return offsets.length === 0 ? 0 : Math.max(...offsets) - Math.min(...offsets);
  }

  forget(): void {
    this.#latest.clear();
  }

  #expire(steady: number): void {
    for (const [receiver, latest] of this.#latest) if (steady - latest.steady >= MAX_AGE) this.#latest.delete(receiver);
  }
}
