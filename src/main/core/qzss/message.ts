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
  for (const byte of bytes) crc = ((crc << 8) & 0xffffff) ^ (CRC_TABLE[(crc >>> 16) ^ byte] ?? 0);
  return crc;
}

/** The message in the first 32 bytes given, or null if its CRC fails. Copies, so the source can be reused. */
export function checkedMessage(bytes: Uint8Array): Message | null {
  if (bytes.length < MESSAGE_BYTES) return null;
  const message = new Uint8Array(MESSAGE_BYTES);
  message.set(bytes.length > MESSAGE_BYTES ? bytes.subarray(0, MESSAGE_BYTES) : bytes);
  message[31] = (message[31] ?? 0) & 0xc0;
  // All zeros pass any CRC that starts from zero, but are not a message.
  return crc24q(message) === 0 && message.some((byte) => byte !== 0) ? message : null;
}

export const messageType = (message: Message): number => (message[1] ?? 0) >> 2;

/** False for the positioning traffic that shares L1S. */
export const isDisasterMessage = (message: Message): boolean =>
  messageType(message) === DCR || messageType(message) === DCX;

/** Reused, because creating a Buffer or a view for each message costs more than the hex conversion. */
const scratch = Buffer.alloc(MESSAGE_BYTES);

/** 63 upper-case hex digits, as in `$QZQSM`. */
export function toHex(message: Message): string {
  scratch.set(message);
  return scratch.toString('hex').toUpperCase().slice(0, 63);
}

const DIGIT_VALUES = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** Reads 63 or 64 hex digits in either case; null if they are anything else or the CRC fails. */
export function fromHex(hex: string): Message | null {
  if (hex.length !== 63 && hex.length !== 64) return null;
  scratch[MESSAGE_BYTES - 1] = 0;
  for (let index = 0; index < hex.length; index++) {
    const value = DIGIT_VALUES[hex.charCodeAt(index)] ?? -1;
    if (value < 0) return null;
    scratch[index >> 1] = index & 1 ? (scratch[index >> 1] ?? 0) | value : value << 4;
  }
  return checkedMessage(scratch);
}
