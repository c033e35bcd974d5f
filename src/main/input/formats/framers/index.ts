import type { BinaryFramer, TextFramer } from './framer.ts';
import { gpsdFramer } from './gpsd.ts';
import { hexFramer } from './hex.ts';
import { nmeaFramer } from './nmea.ts';
import { pocketSdrFramer } from './pocket-sdr.ts';
import { qzqsmFramer } from './qzqsm.ts';
import { rtklibFramer } from './rtklib.ts';
import { sbfFramer } from './sbf.ts';
import { ubxFramer } from './ubx.ts';

export const BINARY_FRAMERS: readonly BinaryFramer[] = [ubxFramer, sbfFramer];

/**
 * The first framer to find a frame wins. If none does, the first error is reported.
 * `hexFramer` stays last, because it takes any line that ends in a message.
 */
export const TEXT_FRAMERS: readonly TextFramer[] = [
  qzqsmFramer,
  nmeaFramer,
  pocketSdrFramer,
  gpsdFramer,
  rtklibFramer,
  hexFramer,
];
