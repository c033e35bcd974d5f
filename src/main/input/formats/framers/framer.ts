import type { Frame, GarbageCause } from '../frame.ts';

/** A wire format whose frames open with two sync bytes and state their own length. */
export interface BinaryFramer {
  sync: readonly [number, number];
  headerBytes: number;
  /** The length of the whole frame, or null if no real frame has this header. */
  lengthOf(header: Buffer): number | null;
  /** Null if the checksum fails. The bytes are only lent. */
  read(frame: Buffer): Frame[] | null;
}

export interface TextReading {
  /** Where the frame begins. What stands before it is the line's time, or garbage. */
  start: number;
  frames: Frame[];
}

/**
 * A wire format written as text. It is given Latin-1 text that may end in one of its frames, and returns what the
 * frame holds, or what is wrong with it, or null if the text is not in this format.
 */
export type TextFramer = (text: string) => TextReading | GarbageCause | null;

/** No frame for a place that is not on Earth. */
export const positionFrames = (lat: number, lon: number): Frame[] =>
  Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? [{ type: 'position', lat, lon }] : [];
