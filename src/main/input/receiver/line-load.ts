import { SECOND } from '../../../shared/time.ts';

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
const WINDOW = 10 * SECOND;
const SLOT = 100;
const SLOTS = WINDOW / SLOT;

/** Shares of the line's capacity. The gap between the first two keeps the fault from flickering. */
const NEARLY_FULL = 0.9;
const RELIEVED = 0.85;
const IMPOSSIBLE = 1.1;
/** A full UART is hardly ever idle. USB delivers the same bytes in a few bursts. */
const LEAST_BUSY_SLOTS = 0.6 * SLOTS;

/** Tells when a UART is nearly full, so that reports wait in the receiver's buffer or are dropped from it. */
export class LineLoad {
  readonly #slots = new Map<number, number>();
  #isFull = false;

  add(bytes: number, steady: number): void {
    const slot = Math.floor(steady / SLOT);
    if (!this.#slots.has(slot)) this.#forgetBefore(slot);
    this.#slots.set(slot, (this.#slots.get(slot) ?? 0) + bytes);
  }

  /** `baud` is null where the link has no known rate. */
  isNearlyFull(baud: number | null, steady: number): boolean {
    this.#forgetBefore(Math.floor(steady / SLOT));
    const bytes = [...this.#slots.values()].reduce((sum, count) => sum + count, 0);
    const load = baud === null ? 0 : (bytes * BITS_PER_BYTE) / ((baud * WINDOW) / SECOND);
    const busy = [...this.#slots.keys()];
    const shareWithTraffic = ((busy.at(-1) ?? 0) - (busy[0] ?? 0) + 1) / SLOTS;
    // More than the rate allows means that the rate does not apply, as on native USB.
    const isUart = load / shareWithTraffic < IMPOSSIBLE && this.#slots.size >= LEAST_BUSY_SLOTS;
    this.#isFull = isUart && load >= (this.#isFull ? RELIEVED : NEARLY_FULL);
    return this.#isFull;
  }

  #forgetBefore(current: number): void {
    for (const slot of this.#slots.keys()) {
      if (slot > current - SLOTS) return;
      this.#slots.delete(slot);
    }
  }
}
