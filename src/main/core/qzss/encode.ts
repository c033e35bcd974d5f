import type { Kind } from '../../../shared/report.ts';
import { writeBits } from './bits.ts';
import { type FieldsByKind, KINDS } from './kinds.ts';
import { type Draft, uint } from './layout.ts';
import { crc24q, MESSAGE_BYTES, type Message, PREAMBLES } from './message.ts';

const RESERVED = uint(220, 6);
const CRC_OFFSET = 226;

/** What changes from one repeat of a report to the next. */
export interface Framing {
  /** Counts the messages sent; the preamble rotates with it. */
  turn?: number;
  reserved?: number;
}

/** The expected CRC of a message. */
export function crcOf(message: Message): number {
  // The CRC covers 226 bits. Shifted right by six they fill whole bytes, and leading zeros leave a CRC unchanged.
  const covered = Uint8Array.from(
    { length: 29 },
    (_, index) => ((message[index - 1] ?? 0) << 2) | ((message[index] ?? 0) >> 6),
  );
  return crc24q(covered);
}

/** A copy of the message with its CRC filled in. */
export function withCrc(content: Message): Message {
  const message = Uint8Array.from(content);
  writeBits(message, CRC_OFFSET, 24, crcOf(message));
  return message;
}

/** A copy of the message with that framing and the CRC to match. */
export function framed(content: Message, { turn = 0, reserved = 0 }: Framing = {}): Message {
  const message = Uint8Array.from(content);
  message[0] = PREAMBLES[turn % PREAMBLES.length] ?? PREAMBLES[0];
  RESERVED.write(message, 0, reserved, 'reserved');
  return withCrc(message);
}

/** Encodes a report with the decoder's layout. Throws a RangeError that names any field that does not fit. */
export function encode<K extends Kind>(kind: K, fields: Draft<FieldsByKind[K]>, framing?: Framing): Message {
  const { layout, defaults } = KINDS[kind];
  const content = new Uint8Array(MESSAGE_BYTES);
  layout.write(content, 0, defaults, kind);
  layout.write(content, 0, fields, kind);
  return framed(content, framing);
}
