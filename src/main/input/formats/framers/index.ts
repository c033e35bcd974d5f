import type { BinaryFramer, TextFramer } from './framer.ts';
import { gpsdFramer } from './gpsd.ts';
import { hexFramer } from './hex.ts';
import { nmeaFramer } from './nmea.ts';
import { pocketSdrFramer } from './pocket-sdr.ts';
import { qzqsmFramer } from './qzqsm.ts';
import { sbfFramer } from './sbf.ts';
import { ubxFramer } from './ubx.ts';

export const BINARY_FRAMERS: readonly BinaryFramer[] = [ubxFramer, sbfFramer];

/** The first to find a frame wins; failing that, the first to name a fault. */
export const TEXT_FRAMERS: readonly TextFramer[] = [qzqsmFramer, nmeaFramer, pocketSdrFramer, gpsdFramer, hexFramer];
