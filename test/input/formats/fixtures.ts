import fc from 'fast-check';
import { crc24q, PREAMBLES, toHex } from '../../../src/main/core/qzss/message.ts';
import { StreamParser } from '../../../src/main/input/formats/stream-parser.ts';

export const SEEDED = { seed: 184, numRuns: 300 };

/** A message of type 43 with a good CRC, around up to 26 bytes of data. */
export function messageWith(data, preamble = PREAMBLES[0]) {
  const head = Buffer.alloc(29);
  head.set([preamble, 43 << 2, ...data]);
  const bits = BigInt(`0x${head.toString('hex')}`) >> 6n;
  const crc = crc24q(Buffer.from(bits.toString(16).padStart(58, '0'), 'hex'));
  return new Uint8Array(Buffer.from((((bits << 24n) | BigInt(crc)) << 6n).toString(16), 'hex'));
}

export const [FIRST, SECOND, THIRD] = [1, 2, 3].map((number) => messageWith([number, 0xab, 0xcd]));

export function sentence(body) {
  const checksum = Buffer.from(body).reduce((sum, byte) => sum ^ byte, 0);
  return `$${body}*${checksum.toString(16).toUpperCase().padStart(2, '0')}\r\n`;
}

export const qzqsm = (message, id = 56) => sentence(`QZQSM,${id},${toHex(message)}`);
export const rmc = (clock, status = 'A', mode = 'A') =>
  sentence(`GNRMC,${clock},${status},3530.00000,N,13945.00000,E,0.0,,010124,,,${mode},V`);

/** Any bytes as an SBF block: padded, with its sync bytes, length and CRC put right. */
export function sealedSbf(bytes) {
  const block = Buffer.concat([bytes], Math.max(8, Math.ceil(bytes.length / 4) * 4));
  block.write('$@');
  block.writeUInt16LE(block.length, 6);
  let crc = 0;
  for (const byte of block.subarray(4)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x11021 : crc << 1;
  }
  block.writeUInt16LE(crc, 2);
  return block;
}

/** Septentrio's QZSRawL1S. */
export function sbfBlock(message, { number = 4228, week = 0, milliseconds = 0, svid = 182 }) {
  const block = Buffer.alloc(52);
  block.writeUInt16LE(number, 4);
  block.writeUInt32LE(milliseconds, 8);
  block.writeUInt16LE(week, 12);
  block.set([svid, 1, 0, 33], 14);
  for (let at = 0; at < 32; at += 4) block.writeUInt32LE(Buffer.from(message).readUInt32BE(at), 20 + at);
  return sealedSbf(block);
}

export const joinBytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** Cuts the bytes into chunks of the given sizes, over and over. */
export function chunked(bytes, sizes) {
  const chunks = [];
  for (let start = 0; start < bytes.length; start += chunks.at(-1).length) {
    chunks.push(bytes.subarray(start, start + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

export function parseChunks(chunks, options) {
  const parser = new StreamParser(options);
  return [...chunks.flatMap((chunk) => parser.push(chunk)), ...parser.end()];
}

export const parse = (...parts) => parseChunks([joinBytes(...parts)]);
export const ofType = (type, frames) => frames.filter((frame) => frame.type === type);
export const messagesOf = (frames) => ofType('message', frames).map(({ message }) => message);

/** Bytes that mean something to a framer come often. */
const trickyByte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0, 2, 0x0a, 0x0d, 0x23, 0x24, 0x2a, 0xb5, 0x62));
export const trickyBytes = (maxLength) =>
  fc
    .array(fc.oneof({ arbitrary: trickyByte, weight: 9 }, fc.constant([0xb5, 0x62])), { maxLength, size: 'max' })
    .map((bytes) => Buffer.from(bytes.flat().slice(0, maxLength)));
export const anyMessage = fc
  .tuple(trickyBytes(26), fc.constantFrom(...PREAMBLES))
  .map((parts) => messageWith(...parts));
export const chunkSizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
