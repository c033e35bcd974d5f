import type { Frame, GarbageCause } from '../frame.ts';

/** A wire format whose frames open with two sync bytes and state their own length. */
export interface BinaryFramer {
  sync: readonly [number, number];
  headerBytes: number;
  /** The length of the whole frame, or null if the header is invalid. */
  lengthOf(header: Buffer): number | null;
  /** Null if the checksum fails. The buffer is reused, so copy any bytes that you keep. */
  read(frame: Buffer): Frame[] | null;
}

export interface TextReading {
  /** Where the frame begins. Any text before it is a timestamp or garbage. */
  start: number;
  frames: Frame[];
}

/**
 * Parses one text wire format from Latin-1 text that may end in a frame.
 * Returns the frame's content, the reason it is invalid, or null if the text is not in this format.
 */
export type TextFramer = (text: string) => TextReading | GarbageCause | null;

/** Empty if the coordinates are out of range. */
export const positionFrames = (lat: number, lon: number): Frame[] =>
  Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? [{ type: 'position', lat, lon }] : [];
