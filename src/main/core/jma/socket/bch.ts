import { InputError } from '../../../base/errors.ts';
import { CLASSES, SEQUENCES } from './assumed-formats.ts';

const BCH_BYTES = 20;
const CHECKSUM_AT = 10;
const XML_FORMS = ['none', 'plain', 'gzip', 'zip'] as const;
const [EARTHQUAKE_FLAG, TEST_FLAG, RESEND_FLAG] = [0x40, 0x10, 0x80];
const ATTRIBUTES = { text: { first: 2, second: 2 }, binary: { first: 5, second: 3 } };

/** 電文制御ヘッダ. Its layout is known from a single source. */
export interface Bch {
  version: number;
  /** Null where it is not decimal. */
  sequence: number | null;
  test: boolean;
  drill: boolean;
  resent: boolean;
  /** Only version 4 has this field. */
  xml: (typeof XML_FORMS)[number];
  /** The A/N count, set for binary payloads only. */
  headingBytes: number;
}

function checksumOf(bytes: Buffer): number {
  let sum = 0;
  for (let at = 0; at < BCH_BYTES; at += 2) if (at !== CHECKSUM_AT) sum += bytes.readUInt16BE(at);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return ~sum & 0xffff;
}

export function writeBch(bch: Bch): Buffer {
  const bytes = Buffer.alloc(BCH_BYTES);
  const attributes = ATTRIBUTES[bch.xml === 'none' ? 'text' : 'binary'];
  bytes[0] = (bch.version << 4) | (BCH_BYTES / 4);
  bytes.write(`${(bch.sequence ?? 0) % SEQUENCES}`.padStart(6, '0'), 1, 'hex');
  bytes[4] = EARTHQUAKE_FLAG | (bch.test ? TEST_FLAG : 0) | (bch.version >= 4 ? XML_FORMS.indexOf(bch.xml) << 2 : 0);
  bytes[5] = attributes.first << 4;
  bytes[6] = (CLASSES.major << 4) | (bch.drill ? CLASSES.drillMinor : CLASSES.minor);
  bytes[8] = (bch.resent ? RESEND_FLAG : 0) | (attributes.second << 4) | CLASSES.second;
  bytes.writeUInt8(bch.headingBytes, 9);
  bytes.writeUInt16BE(checksumOf(bytes), CHECKSUM_AT);
  return bytes;
}

/** A wrong checksum is reported but not rejected, because the only known example has a wrong one. */
export function readBch(payload: Buffer): { bch: Bch; checksumMatches: boolean; rest: Buffer } {
  const first = payload[0] ?? 0;
  const [version, length] = [first >> 4, (first & 0xf) * 4];
  if (length < BCH_BYTES || payload.length < length)
    throw new InputError({ ja: '電文の BCH が欠けています。', en: 'The telegram has no whole BCH.' });
  const [flags, classes] = [payload.readUInt8(4), payload.readUInt8(6)];
  const digits = payload.toString('hex', 1, 4).slice(1);
  return {
    bch: {
      version,
      sequence: /^\d+$/.test(digits) ? Number(digits) : null,
      test: (flags & TEST_FLAG) !== 0,
      drill: classes === ((CLASSES.major << 4) | CLASSES.drillMinor),
      resent: (payload.readUInt8(8) & RESEND_FLAG) !== 0,
      xml: XML_FORMS[version >= 4 ? (flags >> 2) & 3 : 0] ?? 'none',
      headingBytes: payload.readUInt8(9),
    },
    checksumMatches: version === 1 || payload.readUInt16BE(CHECKSUM_AT) === checksumOf(payload),
    rest: payload.subarray(length),
  };
}
