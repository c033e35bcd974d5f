import type { SkySatellite } from '../../../shared/health-api.ts';
import { SECOND } from '../../../shared/time.ts';
import type { Frame } from '../formats/frame.ts';
import { SV_ID_OFFSET } from '../formats/satellite-ids.ts';
import { satellitesIn } from './satellite-lists.ts';

/** Lists may come only every ten seconds. */
const MAX_AGE = 30 * SECOND;
/** One fix's lists all arrive within this time. */
const SAME_FIX = SECOND / 2;

/** Where one receiver sees the satellites. Times are from the steady clock. */
export class Sky {
  readonly #satellites = new Map<string, { satellite: SkySatellite; at: number }>();

  note(frame: Frame, at: number): void {
    for (const { system, number, signal, cn0, direction } of satellitesIn(frame)) {
      if (!direction) continue;
      const key = `${system} ${number}`;
      const known = this.#satellites.get(key);
      // A satellite is listed once for each signal, and may be tracked on only one.
      const keepsKnown = known?.satellite.cn0 && at - known.at < SAME_FIX && (cn0 === null || signal === 'other');
      if (keepsKnown) continue;
      const prn = system === 'QZSS' ? number + SV_ID_OFFSET : number;
      this.#satellites.set(key, { satellite: { system, prn, ...direction, cn0 }, at });
    }
  }

  clear(): void {
    this.#satellites.clear();
  }

  view(steady: number): SkySatellite[] {
    return [...this.#satellites.values()].filter(({ at }) => steady - at < MAX_AGE).map(({ satellite }) => satellite);
  }
}
