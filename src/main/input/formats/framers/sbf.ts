import { fromGpsTime } from '../../../base/gnss-time.ts';
import { checkedMessage, MESSAGE_BYTES } from '../../../core/qzss/message.ts';
import type { Frame } from '../frame.ts';
import { l1sPrn } from '../satellite-ids.ts';
import type { BinaryFramer } from './framer.ts';
import { swapWords } from './ubx.ts';

const HEADER_BYTES = 8;
/** Every block has a time after its header. */
const MIN_BLOCK_BYTES = 16;
const MAX_BLOCK_BYTES = 8192;
const BLOCK_NUMBER_MASK = 0x1fff;
const QZS_RAW_L1S = 4228;
const MESSAGE_OFFSET = 20;
const SVID_TO_PRN = 2;
const UNKNOWN_WEEK = 0xffff;

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
  return crc;
});

const crc16 = (bytes: Uint8Array): number =>
  bytes.reduce((crc, byte) => ((crc << 8) & 0xffff) ^ (CRC_TABLE[(crc >> 8) ^ byte] ?? 0), 0);

function readL1s(block: Buffer): Frame {
  const message = checkedMessage(swapWords(block.subarray(MESSAGE_OFFSET, MESSAGE_OFFSET + MESSAGE_BYTES)));
  if (!message) return { type: 'garbage', cause: 'crc', bytes: block.length, line: null };
  const week = block.readUInt16LE(12);
  const stampedAt = week === UNKNOWN_WEEK ? null : fromGpsTime(week, block.readUInt32LE(8));
  return { type: 'message', message, prn: l1sPrn(block.readUInt8(14) + SVID_TO_PRN), stampedAt };
}

/** Septentrio Binary Format. */
export const sbfFramer: BinaryFramer = {
  sync: [0x24, 0x40],
  headerBytes: HEADER_BYTES,
  lengthOf(header) {
    const length = header.readUInt16LE(6);
    return length % 4 === 0 && length >= MIN_BLOCK_BYTES && length <= MAX_BLOCK_BYTES ? length : null;
  },
  read(block) {
    if (crc16(block.subarray(4)) !== block.readUInt16LE(2)) return null;
    const number = block.readUInt16LE(4) & BLOCK_NUMBER_MASK;
    const isL1s = number === QZS_RAW_L1S && block.length >= MESSAGE_OFFSET + MESSAGE_BYTES;
    return [isL1s ? readL1s(block) : { type: 'sbf', number }];
  },
};
