import type { Localized } from '../../shared/language.ts';
import { SECOND, spanText } from '../../shared/time.ts';
import type { SystemClocks } from './clock.ts';

const JUMP = 5 * SECOND;
const STANDSTILL = 30 * SECOND;

export interface Interruption {
  /** Null if the clock was set back. `missed` is the time the steady clock did not count; `began` is steady time. */
  sleep: { began: number; missed: number } | null;
  text: Localized;
}

/** Detects sleep and clock jumps by comparing the wall and steady clocks. Call `check` about once a second. */
export class SleepDetector {
  readonly #clocks: SystemClocks;
  #last: { wall: number; steady: number } | null = null;

  constructor(clocks: SystemClocks) {
    this.#clocks = clocks;
  }

  check(): Interruption | null {
    const now = { wall: this.#clocks.wall(), steady: this.#clocks.steady() };
    const last = this.#last ?? now;
    this.#last = now;
    const passed = now.steady - last.steady;
    const jump = now.wall - last.wall - passed;
    const sleep = { began: last.steady, missed: Math.max(jump, 0) };
    // On some systems the steady clock runs during sleep. On others, sleep looks like the clock being set forward.
    if (passed > STANDSTILL) {
      const { ja, en } = spanText(passed);
      const text = {
        ja: `スリープなどで ${ja}停止していました。この間の通報は受信できていない可能性があります。`,
        en: `The monitor was asleep or halted for ${en}, and may have missed reports.`,
      };
      return { sleep, text };
    }
    if (Math.abs(jump) <= JUMP) return null;
    const { ja, en } = spanText(jump);
    const text =
      jump > 0
        ? {
            ja: `${ja}スリープしていたか、PC の時計が進められました。`,
            en: `The computer slept for ${en}, or its clock was set forward.`,
          }
        : { ja: `PC の時計が ${ja}戻されました。`, en: `The computer's clock was set back by ${en}.` };
    return { sleep: jump > 0 ? sleep : null, text };
  }
}
