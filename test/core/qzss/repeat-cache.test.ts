import { expect, test } from 'vitest';
import { writeBits } from '../../../src/main/core/qzss/bits.ts';
import { RepeatCache } from '../../../src/main/core/qzss/repeat-cache.ts';

function messageWith(offset, width, value) {
  const message = new Uint8Array(32);
  writeBits(message, offset, width, value);
  return message;
}

function keep(cache, message, value) {
  cache.getOrMake(message, () => value);
  cache.getOrMake(message, () => value);
}

test('a repeat may differ in preamble, reserved bits and CRC, and in no other bit', () => {
  const cache = new RepeatCache();
  keep(cache, new Uint8Array(32), 'kept');
  const bits = Array.from({ length: 250 }, (_, bit) => bit);
  const ignored = bits.filter((bit) => cache.getOrMake(messageWith(bit, 1, 1), () => 'new') === 'kept');
  expect(ignored).toEqual(bits.filter((bit) => bit < 8 || bit > 219));
});

test('a message never gets the value of another that has the same hash', () => {
  const cache = new RepeatCache();
  const [first, second] = [0xa797f08233e5, 0x5b9ff324b7b7].map((value) => messageWith(100, 52, value));
  keep(cache, first, 'first');
  expect(cache.getOrMake(second, () => 'second')).toBe('second');
  // A new message would be kept only at its second coming, so this shows that the two do share a hash.
  expect(cache.getOrMake(second, () => 'not kept')).toBe('second');
});
