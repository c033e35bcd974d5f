import type { SatelliteView } from '../../../shared/receiver.ts';
import { MINUTE, SECOND } from '../../../shared/time.ts';
import { CAMF } from '../../core/qzss/dcx/camf.ts';
import { DCX, messageType } from '../../core/qzss/message.ts';
import type { Frame } from '../formats/frame.ts';
import { SV_ID_OFFSET } from '../formats/satellite-ids.ts';
import { type SignalStrength, signalStrengthsIn } from './signal-strength.ts';

const STRENGTH_MAX_AGE = 30 * SECOND;
const STATUS_MAX_AGE = 5 * MINUTE;

/** One receiver's view of each satellite. Times are from the steady (monotonic) clock. */
export class SatelliteStatus {
  readonly #heard = new Map<number | null, number>();
  readonly #strengths = new Map<number, SignalStrength & { at: number }>();
  #status: { prns: number[]; at: number } | null = null;

  note(frame: Frame, at: number): void {
    for (const strength of signalStrengthsIn(frame)) {
      const known = this.#strengths.get(strength.prn);
      const hasRecentL1s = known?.ofL1s && !strength.ofL1s && at - known.at < STRENGTH_MAX_AGE;
      if (!hasRecentL1s) this.#strengths.set(strength.prn, { ...strength, at });
    }
    if (frame.type !== 'message') return;
    this.#heard.set(frame.prn, at);
    if (messageType(frame.message) !== DCX) return;
    const { isStatus, satellites } = CAMF.designation.read(frame.message, 0);
    if (isStatus) this.#status = { prns: satellites.map((satellite) => satellite + SV_ID_OFFSET), at };
  }

  /** Accounts for time that the steady clock missed during sleep. */
  age(span: number): void {
    for (const [prn, at] of this.#heard) this.#heard.set(prn, at - span);
    this.#strengths.clear();
    this.#status = null;
  }

  view(steady: number, now: number, isCurrent: (at: number) => boolean): SatelliteView[] {
    const status = this.#status && steady - this.#status.at < STATUS_MAX_AGE ? this.#status.prns : null;
    const strengths = [...this.#strengths.values()].filter(({ at }) => steady - at < STRENGTH_MAX_AGE);
    const prns = new Set([...this.#heard.keys(), ...strengths.map(({ prn }) => prn), ...(status ?? [])]);
    return [...prns]
      .sort((a, b) => (a ?? 0) - (b ?? 0))
      .map((prn) => {
        const at = this.#heard.get(prn);
        const strength = strengths.find((each) => each.prn === prn);
        return {
          prn,
          lastHeardAt: at === undefined ? null : Math.round((now - (steady - at)) / SECOND) * SECOND,
          current: at !== undefined && isCurrent(at),
          strength: strength ? { cn0: strength.cn0, ofL1s: strength.ofL1s } : null,
          transmitting: status && prn !== null ? status.includes(prn) : null,
        };
      });
  }
}
