/**
 * One L1S message: 250 bits in 32 bytes, bit 0 at the top of byte 0. The six spare bits are always zero here,
 * whatever the receiver left in them.
 */
export type Message = Uint8Array;

export const MESSAGE_BYTES = 32;
export const PREAMBLES = [0x53, 0x9a, 0xc6] as const;
/** Message type 43: JMA's reports. */
export const DCR = 43;
/** Message type 44: reports from other providers. */
export const DCX = 44;

const CRC_POLYNOMIAL = 0x1864cfb;
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 16;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x800000 ? (crc << 1) ^ CRC_POLYNOMIAL : crc << 1;
  return crc;
});

export function crc24q(bytes: Uint8Array): number {
  let crc = 0;
  for (let index = 0; index < bytes.length; index++) {
    crc = ((crc << 8) & 0xffffff) ^ (CRC_TABLE[(crc >>> 16) ^ (bytes[index] ?? 0)] ?? 0);
  }
  return crc;
}

/** Clears the spare bits in place. Null if the CRC fails. */
function checked(message: Message): Message | null {
  message[31] = (message[31] ?? 0) & 0xc0;
  // All zeros pass any CRC that starts from zero, but are not a message.
  return crc24q(message) === 0 && (message[0] !== 0 || message.some((byte) => byte !== 0)) ? message : null;
}

/** The message in the first 32 bytes given, or null if its CRC fails. Copies, so the source can be reused. */
export function checkedMessage(bytes: Uint8Array): Message | null {
  if (bytes.length < MESSAGE_BYTES) return null;
  const message = new Uint8Array(MESSAGE_BYTES);
  message.set(bytes.length > MESSAGE_BYTES ? bytes.subarray(0, MESSAGE_BYTES) : bytes);
  return checked(message);
}

export const messageType = (message: Message): number => (message[1] ?? 0) >> 2;

/** False for the positioning traffic that shares L1S. */
export const isDisasterMessage = (message: Message): boolean =>
  messageType(message) === DCR || messageType(message) === DCX;

/** A message in hex and nothing else, whether or not its CRC holds. */
export const BARE_HEX = /^[0-9a-f]{63,64}$/i;
const HEX_DIGITS = 63;
const DIGIT_CODES = Buffer.from('0123456789ABCDEF');
const DIGIT_VALUES = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);
/** Reused, because creating a Buffer for each message costs more than the conversion. */
const digits = Buffer.alloc(2 * MESSAGE_BYTES);

/** 63 upper-case hex digits, as in `$QZQSM`. */
export function toHex(message: Message): string {
  for (let index = 0; index < MESSAGE_BYTES; index++) {
    const byte = message[index] ?? 0;
    digits[2 * index] = DIGIT_CODES[byte >> 4] ?? 0;
    digits[2 * index + 1] = DIGIT_CODES[byte & 15] ?? 0;
  }
  return digits.toString('latin1', 0, HEX_DIGITS);
}

/** Negative for any other character. */
const digitAt = (hex: string, index: number): number =>
  index < hex.length ? (DIGIT_VALUES[hex.charCodeAt(index)] ?? -1) : 0;

/** Reads 63 or 64 hex digits in either case; null if they are anything else or the CRC fails. */
export function fromHex(hex: string): Message | null {
  if (hex.length !== HEX_DIGITS && hex.length !== HEX_DIGITS + 1) return null;
  const message = new Uint8Array(MESSAGE_BYTES);
  for (let index = 0; index < MESSAGE_BYTES; index++) {
    const byte = (digitAt(hex, 2 * index) << 4) | digitAt(hex, 2 * index + 1);
    if (byte < 0) return null;
    message[index] = byte;
  }
  return checked(message);
}
