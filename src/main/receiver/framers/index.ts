import type { BinaryFramer, TextFramer } from './framer.ts';
import { hexFramer } from './hex.ts';
import { nmeaFramer } from './nmea.ts';
import { qzqsmFramer } from './qzqsm.ts';
import { ubxFramer } from './ubx.ts';

export const BINARY_FRAMERS: readonly BinaryFramer[] = [ubxFramer];

/** The first to find a frame wins; failing that, the first to name a fault. */
export const TEXT_FRAMERS: readonly TextFramer[] = [qzqsmFramer, nmeaFramer, hexFramer];
