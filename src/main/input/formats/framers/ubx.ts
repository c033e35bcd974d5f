import { utcInstant } from '../../../base/gnss-time.ts';
import { checkedMessage, MESSAGE_BYTES } from '../../../core/qzss/message.ts';
import type { Frame } from '../frame.ts';
import { l1sPrn, SV_ID_OFFSET } from '../satellite-ids.ts';
import { type BinaryFramer, positionFrames } from './framer.ts';

/** Class in the high byte, id in the low. */
export const UBX = {
  navPvt: 0x0107,
  navSat: 0x0135,
  navSig: 0x0143,
  rxmSfrbx: 0x0213,
  nak: 0x0500,
  ack: 0x0501,
  cfgPrt: 0x0600,
  cfgMsg: 0x0601,
  cfgGnss: 0x063e,
  cfgValset: 0x068a,
  cfgValget: 0x068b,
  monVer: 0x0a04,
} as const;

export const QZSS_GNSS_ID = 5;

const SYNC = [0xb5, 0x62] as const;
const HEADER_BYTES = 6;
const CHECKSUM_BYTES = 2;
/** Room for RXM-RAWX with the 255 measurements that its count allows. */
const MAX_PAYLOAD_BYTES = 8192;
const SFRBX_HEADER_BYTES = 8;
const NAV_PVT_BYTES = 92;
const DATE_TIME_AND_RESOLVED = 0b111;
/** 2D, 3D, and GNSS with dead reckoning. */
const REAL_FIX_TYPES = new Set([2, 3, 4]);

/** CK_A in the high byte, CK_B in the low. */
function checksumOf(frame: Uint8Array): number {
  let [a, b] = [0, 0];
  for (let index = SYNC.length; index < frame.length - CHECKSUM_BYTES; index++) {
    a = (a + (frame[index] ?? 0)) & 0xff;
    b = (b + a) & 0xff;
  }
  return (a << 8) | b;
}

export function toUbx(id: number, payload: ArrayLike<number> = []): Uint8Array {
  const frame = Buffer.alloc(HEADER_BYTES + payload.length + CHECKSUM_BYTES);
  frame.set(SYNC);
  frame.writeUInt16BE(id, 2);
  frame.writeUInt16LE(payload.length, 4);
  frame.set(payload, HEADER_BYTES);
  frame.writeUInt16BE(checksumOf(frame), frame.length - CHECKSUM_BYTES);
  return frame;
}

/** A copy with each four bytes reversed: SFRBX carries a message as little-endian words. */
export const swapWords = (bytes: Uint8Array): Uint8Array => Buffer.from(bytes).swap32();

function readSfrbx(payload: Buffer): Frame[] {
  const [gnssId, svId = 0, , , words = 0] = payload;
  // sigId is reserved on the M8, so L1S is known by its length: the other QZSS signals have ten words.
  const isL1s = gnssId === QZSS_GNSS_ID && (words === 8 || words === 9);
  if (!isL1s || payload.length !== SFRBX_HEADER_BYTES + 4 * words) return [];
  const message = checkedMessage(swapWords(payload.subarray(SFRBX_HEADER_BYTES, SFRBX_HEADER_BYTES + MESSAGE_BYTES)));
  if (message) return [{ type: 'message', message, prn: l1sPrn(svId + SV_ID_OFFSET), stampedAt: null }];
  return [{ type: 'garbage', cause: 'crc', bytes: HEADER_BYTES + payload.length + CHECKSUM_BYTES, line: null }];
}

function readNavPvt(payload: Buffer): Frame[] {
  if (payload.length < NAV_PVT_BYTES) return [];
  const byte = (offset: number): number => payload.readUInt8(offset);
  const frames: Frame[] = [];
  const wholeSecond = utcInstant(payload.readUInt16LE(4), byte(6), byte(7), byte(8), byte(9), byte(10));
  if (wholeSecond !== null && (byte(11) & DATE_TIME_AND_RESOLVED) === DATE_TIME_AND_RESOLVED) {
    frames.push({ type: 'time', at: wholeSecond + Math.round(payload.readInt32LE(16) / 1e6) });
  }
  const fixIsUsable = (byte(21) & 1) === 1;
  if (fixIsUsable && REAL_FIX_TYPES.has(byte(20))) {
    frames.push(...positionFrames(payload.readInt32LE(28) / 1e7, payload.readInt32LE(24) / 1e7));
  }
  return frames;
}

const READERS = new Map<number, (payload: Buffer) => Frame[]>([
  [UBX.rxmSfrbx, readSfrbx],
  [UBX.navPvt, readNavPvt],
]);

export const ubxFramer: BinaryFramer = {
  sync: SYNC,
  headerBytes: HEADER_BYTES,
  lengthOf(header) {
    const payloadBytes = header.readUInt16LE(4);
    // There is no class 0, and sync bytes followed by zeros would pass the checksum.
    return header[2] === 0 || payloadBytes > MAX_PAYLOAD_BYTES ? null : HEADER_BYTES + payloadBytes + CHECKSUM_BYTES;
  },
  read(frame) {
    if (checksumOf(frame) !== frame.readUInt16BE(frame.length - CHECKSUM_BYTES)) return null;
    const id = frame.readUInt16BE(2);
    const payload = frame.subarray(HEADER_BYTES, -CHECKSUM_BYTES);
    const frames = READERS.get(id)?.(payload) ?? [];
    // Always pass NAV-PVT on: its regular arrival shows that the receiver is still configured.
    if (frames.length === 0 || id === UBX.navPvt) frames.push({ type: 'ubx', id, payload: new Uint8Array(payload) });
    return frames;
  },
};
