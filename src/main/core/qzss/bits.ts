import type { Message } from './message.ts';

// Arithmetic instead of shifts: a river code has 40 bits, and JavaScript's bit operators stop at 32.

export function readBits(message: Message, offset: number, width: number): number {
  let value = 0;
  for (let position = offset, end = offset + width; position < end; ) {
    const left = 8 - (position & 7);
    const taken = Math.min(left, end - position);
    value = value * (1 << taken) + (((message[position >> 3] ?? 0) >> (left - taken)) & ((1 << taken) - 1));
    position += taken;
  }
  return value;
}

export function writeBits(message: Message, offset: number, width: number, value: number): void {
  let rest = value;
  for (let position = offset + width - 1; position >= offset; position--) {
    const [index, bit] = [position >> 3, 0x80 >> (position & 7)];
    message[index] = rest % 2 ? (message[index] ?? 0) | bit : (message[index] ?? 0) & ~bit;
    rest = Math.floor(rest / 2);
  }
}

export function allZero(message: Message, offset: number, width: number): boolean {
  for (let done = 0; done < width; done += 32) {
    if (readBits(message, offset + done, Math.min(32, width - done)) !== 0) return false;
  }
  return true;
}
