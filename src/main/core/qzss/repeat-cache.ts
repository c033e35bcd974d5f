import type { Message } from './message.ts';

/** Far more than are ever on air at once. */
const MESSAGES_KEPT = 2048;
/** Bits 8-219 are what a repeat from the same satellite shares: all but the preamble, reserved bits and CRC. */
const [FIRST_BYTE, LAST_BYTE] = [1, 27];

const sharedBits = (message: Message, index: number): number =>
  (message[index] ?? 0) & (index === LAST_BYTE ? 0xf0 : 0xff);

/** FNV-1a, cut to the size that V8 stores without allocating. */
function hashOf(message: Message): number {
  let hash = 0x811c9dc5;
  for (let index = FIRST_BYTE; index <= LAST_BYTE; index++)
    hash = Math.imul(hash ^ sharedBits(message, index), 0x1000193);
  return hash >> 2;
}

function isRepeat(message: Message, earlier: Message): boolean {
  for (let index = FIRST_BYTE; index <= LAST_BYTE; index++) {
    if (sharedBits(message, index) !== sharedBits(earlier, index)) return false;
  }
  return true;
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
