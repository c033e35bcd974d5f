import type { TextFramer } from './framer.ts';

const OWN_LINE = /^\{"class":"[A-Z]+",.*\}$/;

/** What gpsd says for itself is no damage, and no sign of life from the receiver either. */
export const gpsdFramer: TextFramer = (text) => (OWN_LINE.test(text) ? { start: 0, frames: [] } : null);
