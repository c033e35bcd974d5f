import type { Frame } from '../formats/frame.ts';
import { l1sPrn, SV_ID_OFFSET } from '../formats/satellite-ids.ts';
import { satellitesIn } from './satellite-lists.ts';

export interface SignalStrength {
  prn: number;
  cn0: number;
  ofL1s: boolean;
}

/** The QZSS L1 signal strengths in a GSV, NAV-SAT or NAV-SIG frame. */
export const signalStrengthsIn = (frame: Frame): SignalStrength[] =>
  satellitesIn(frame).flatMap(({ system, number, signal, cn0 }) => {
    const prn = system === 'QZSS' && signal !== 'other' ? l1sPrn(number + SV_ID_OFFSET) : null;
    return prn !== null && cn0 !== null ? [{ prn, cn0, ofL1s: signal === 'l1s' }] : [];
  });
