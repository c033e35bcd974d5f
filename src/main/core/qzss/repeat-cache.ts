import type { Message } from './message.ts';

/** Far more than are ever on air at once. */
const MESSAGES_KEPT = 2048;
/** Bits 8-219 are what a repeat from the same satellite shares: all but the preamble, reserved bits and CRC. */
const FIRST_BYTE = 1;
const HALF_BYTE = 27;

const sharedHalf = (message: Message): number => (message[HALF_BYTE] ?? 0) >> 4;

/** FNV-1a on two bytes at a time, cut to the size that V8 stores without allocating. */
function hashOf(message: Message): number {
  let hash = 0x811c9dc5 ^ sharedHalf(message);
  for (let index = FIRST_BYTE; index < HALF_BYTE; index += 2)
    hash = Math.imul(hash ^ (((message[index] ?? 0) << 8) | (message[index + 1] ?? 0)), 0x1000193);
  return hash >> 2;
}

function isRepeat(message: Message, earlier: Message): boolean {
  for (let index = FIRST_BYTE; index < HALF_BYTE; index++) if (message[index] !== earlier[index]) return false;
  return sharedHalf(message) === sharedHalf(earlier);
}

/** Keeps what was worked out from a message for its repeats, which are nearly all of a broadcast. */
export class RepeatCache<Value> {
  /** Null for a message that has come once. Keeping values that are never used again costs a quarter of the time. */
  #entries = new Map<number, { message: Message; value: Value } | null>();

  /** The value kept for this message if `isValid` accepts it, or else a new one. */
  getOrMake(message: Message, make: () => Value, isValid?: (value: Value) => boolean): Value {
    const hash = hashOf(message);
    const entry = this.#entries.get(hash);
    if (entry && isRepeat(message, entry.message) && isValid?.(entry.value) !== false) return entry.value;
    const value = make();
    if (this.#entries.size >= MESSAGES_KEPT) this.#entries = new Map();
    this.#entries.set(hash, entry === undefined ? null : { message: message.slice(), value });
    return value;
  }
}
