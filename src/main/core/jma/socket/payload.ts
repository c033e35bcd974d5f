import { gunzipSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { InputError, messageOf } from '../../../base/errors.ts';
import { binaryHeading, textEnvelope } from './assumed-formats.ts';
import { type Bch, readBch, writeBch } from './bch.ts';
import type { SocketFrame } from './frame.ts';
import { type Heading, readHeading, writeHeading } from './heading.ts';

export const UNPACKED_LIMIT = 4_000_000;
/** The A/N count is one byte, so no heading is longer. */
const LONGEST_HEADING = 255;
const GZIP_MARK = Buffer.from([0x1f, 0x8b]);
const CODE_START = /(?<!\d)\d\d\s+\d\d\s+\d\d\s+\d{12}\s+C[0-9A-Z]\d/;

export interface Packing {
  kind: 'code' | 'xml';
  heading: Heading;
  body: string;
  /** The BCH version. */
  bch: 3 | 4;
  sequence: number;
  test?: boolean;
  drill?: boolean;
  resent?: boolean;
  /** Asks for a checkpoint answer. */
  checkpoint?: boolean;
}

export interface Unpacked {
  /** `prose` is text with no code telegram in it, such as ﾅｳｷﾔｽﾄ4. */
  kind: 'code' | 'xml' | 'prose';
  heading: Heading;
  body: string;
  bch: Bch;
  checksumMatches: boolean;
}

const toShiftJis = (text: string): Buffer => iconv.encode(text, 'shift_jis');
const fromShiftJis = (bytes: Buffer): string => iconv.decode(bytes, 'shift_jis');
const tooLarge = () =>
  new InputError({
    ja: `展開した電文が上限の ${UNPACKED_LIMIT} バイトを超えています。`,
    en: `The telegram is over the limit of ${UNPACKED_LIMIT} bytes when unpacked.`,
  });

/** Pass the result to `writeFrame`. */
export function pack(packing: Packing): SocketFrame {
  const { bch: version, body, sequence, test = false, drill = false, resent = false, checkpoint } = packing;
  if (Buffer.byteLength(body) > UNPACKED_LIMIT) throw tooLarge();
  const fields = { version, sequence, test, drill, resent };
  const heading = writeHeading(packing.heading);
  if (packing.kind === 'code') {
    const bch = writeBch({ ...fields, xml: 'none', headingBytes: 0 });
    const text = toShiftJis(textEnvelope(heading, body.trim()));
    return { type: checkpoint ? 'aN' : 'AN', payload: Buffer.concat([bch, text]) };
  }
  const headingBytes = toShiftJis(binaryHeading(heading));
  const bch = writeBch({ ...fields, xml: 'gzip', headingBytes: headingBytes.length });
  return { type: checkpoint ? 'bI' : 'BI', payload: Buffer.concat([bch, headingBytes, gzipSync(body)]) };
}

function gunzip(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: UNPACKED_LIMIT });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge();
    throw new InputError({
      ja: '電文の gzip データが壊れています。',
      en: `The telegram's gzip data is damaged: ${messageOf(error)}.`,
    });
  }
}

function readContent(bytes: Buffer, bch: Bch): Pick<Unpacked, 'kind' | 'heading' | 'body'> {
  if (bch.xml === 'zip')
    throw new InputError({
      ja: '電文が zip で圧縮されています。読めるのは gzip と非圧縮の XML だけです。',
      en: 'The telegram is packed as zip; only gzip and plain XML are read.',
    });
  // Find the body by its content, since not every sender is known to set the A/N count or the XML flag.
  const start = bytes.subarray(0, LONGEST_HEADING + '<?xml'.length);
  const gzipAt = start.indexOf(GZIP_MARK);
  const xmlAt = gzipAt >= 0 ? gzipAt : start.toString('latin1').search(/<\?xml|<(?:\w+:)?Report\b/);
  if (xmlAt >= 0) {
    const body = bytes.subarray(xmlAt);
    const heading = readHeading(fromShiftJis(bytes.subarray(0, xmlAt)));
    return { kind: 'xml', heading, body: new TextDecoder().decode(gzipAt >= 0 ? gunzip(body) : body) };
  }
  if (bch.xml !== 'none')
    throw new InputError({
      ja: 'BCH は XML 電文を示していますが、電文に XML がありません。',
      en: 'The BCH announces XML, but the telegram holds none.',
    });
  const text = fromShiftJis(bytes).replace(/[^\P{Cc}\n\t]/gu, '');
  const codeAt = text.slice(0, 2 * LONGEST_HEADING).search(CODE_START);
  const heading = readHeading(
    text
      .slice(0, codeAt < 0 ? LONGEST_HEADING : codeAt)
      .trim()
      .split('\n')[0] ?? '',
  );
  if (codeAt < 0) return { kind: 'prose', heading, body: text.trim() };
  // Whatever follows the closing `=` is a trailer.
  return { kind: 'code', heading, body: text.slice(codeAt, text.indexOf('=', codeAt) + 1 || undefined).trim() };
}

/** Throws an InputError for a payload that cannot be read. */
export function unpack({ payload }: SocketFrame): Unpacked {
  const { bch, checksumMatches, rest } = readBch(payload);
  return { ...readContent(rest, bch), bch, checksumMatches };
}
