import type { TextFramer } from './framer.ts';

const OWN_LINE = /^\{"class":"[A-Z]+",.*\}$/;

/** Skips gpsd's own JSON lines: they are neither garbage nor evidence that the receiver is alive. */
export const gpsdFramer: TextFramer = (text) => (OWN_LINE.test(text) ? { start: 0, frames: [] } : null);
