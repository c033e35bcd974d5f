import { SECOND } from '../../../../../shared/time.ts';
import { toHex } from '../../../../core/qzss/message.ts';
import type { MessageFrame } from '../../../formats/frame.ts';
import { MAX_DELAY } from './freshness.ts';

/** A satellite sends every 4 s, so a copy that comes sooner is from a station's spare receiver. */
const SAME_SLOT = 2 * SECOND;
const REMEMBERED = 2 * MAX_DELAY;

/** Passes each transmission of a satellite once, however many stations heard it. Repeats on air still pass. */
export class Duplicates {
  readonly #passed = new Map<string, { at: number; stations: Set<string> }>();

  isNew({ message, prn }: MessageFrame, station: string, steady: number): boolean {
    const key = `${prn} ${toHex(message)}`;
    const passed = this.#passed.get(key);
    const age = passed ? steady - passed.at : REMEMBERED;
    if (passed && age < REMEMBERED && (age < SAME_SLOT || !passed.stations.has(station))) {
      passed.stations.add(station);
      return false;
    }
    this.#passed.set(key, { at: steady, stations: new Set([station]) });
    return true;
  }

  expire(steady: number): void {
    for (const [key, { at }] of this.#passed) if (steady - at >= REMEMBERED) this.#passed.delete(key);
  }
}
