import type { Message } from './message.ts';

/** Four bytes hold this many bits wherever in the first they begin. */
const WORD_BITS = 24;

function readWord(message: Message, offset: number, width: number): number {
  let word = 0;
  const last = offset + width - 1;
  for (let index = offset >> 3; index <= last >> 3; index++) word = (word << 8) | (message[index] ?? 0);
  return (word >> (7 - (last & 7))) & ((1 << width) - 1);
}

// Arithmetic instead of shifts: a river code has 40 bits, and JavaScript's bit operators stop at 32.

export function readBits(message: Message, offset: number, width: number): number {
  if (width <= WORD_BITS) return readWord(message, offset, width);
  const rest = width - WORD_BITS;
  return readBits(message, offset, rest) * 2 ** WORD_BITS + readWord(message, offset + rest, WORD_BITS);
}

export const isSet = (message: Message, offset: number): boolean =>
  ((message[offset >> 3] ?? 0) & (0x80 >> (offset & 7))) !== 0;

export function writeBits(message: Message, offset: number, width: number, value: number): void {
  let rest = value;
  for (let position = offset + width - 1; position >= offset; position--) {
    const [index, bit] = [position >> 3, 0x80 >> (position & 7)];
    message[index] = rest % 2 ? (message[index] ?? 0) | bit : (message[index] ?? 0) & ~bit;
    rest = Math.floor(rest / 2);
  }
}

export function allZero(message: Message, offset: number, width: number): boolean {
  for (let done = 0; done < width; done += WORD_BITS) {
    if (readWord(message, offset + done, Math.min(WORD_BITS, width - done)) !== 0) return false;
  }
  return true;
}
