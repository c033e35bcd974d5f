import { expect, test } from 'vitest';
import { writeBits } from '../../../src/main/core/qzss/bits.ts';
import { RepeatCache } from '../../../src/main/core/qzss/repeat-cache.ts';

function messageWith(offset, width, value) {
  const message = new Uint8Array(32);
  writeBits(message, offset, width, value);
  return message;
}

function keep(cache, message, value) {
  cache.set(message, value);
  cache.set(message, value);
}

test('a repeat may differ in preamble, reserved bits and CRC, and in no other bit', () => {
  const cache = new RepeatCache();
  keep(cache, new Uint8Array(32), 'kept');
  const bits = Array.from({ length: 250 }, (_, bit) => bit);
  const ignored = bits.filter((bit) => cache.get(messageWith(bit, 1, 1)) === 'kept');
  expect(ignored).toEqual(bits.filter((bit) => bit < 8 || bit > 219));
});

test('a message never gets the value of another, although among so many some share a hash', () => {
  const cache = new RepeatCache();
  const messageOf = (number) => messageWith(20, 52, (number * 2654435761) % 2 ** 52);
  for (let number = 0; number < 2000; number++) keep(cache, messageOf(number), number);
  let mistaken = 0;
  const other = new Uint8Array(32);
  const view = new DataView(other.buffer);
  for (let number = 1; number < 3_000_000; number++) {
    view.setUint32(12, number);
    view.setUint32(16, Math.imul(number, 2654435761));
    if (cache.get(other) !== undefined) mistaken++;
  }
  expect([mistaken, cache.get(messageOf(7))]).toEqual([0, 7]);
});
