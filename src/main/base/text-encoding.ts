import { InputError } from './errors.ts';

const MAX_HEAD_BYTES = 64 * 1024;
/** Rescanned with each chunk, in case a match spans two chunks. */
const OVERLAP_BYTES = 128;
const LOG_TEXT = /[0-9a-fA-F]{32}|\$[A-Z]{5},/;
const UBX_STARTS = ['\xb5\x62\x01', '\xb5\x62\x02'];
/** The sync bytes, a CRC, and the low byte of block number 4228. */
const SBF_L1S_START = /\$@..\x84/s;
const PACKED_FORMATS = [
  {
    magic: 'PK\x03\x04',
    problem: {
      ja: 'zip ファイルか Excel のブックです。展開するか、シートを CSV で保存してください。',
      en: 'This is a zip file or an Excel workbook. Unpack it, or save the sheet as CSV.',
    },
  },
];

const UTF_16 = ['utf-16le', 'utf-16be'] as const;
type Encoding = 'bytes' | (typeof UTF_16)[number];

/** Decodes bytes held in a Latin-1 string: as UTF-8 if valid, else as Shift_JIS. */
export function decodeText(latin1: string): string {
  if (!/[\x80-\xff]/.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  const utf8 = bytes.toString('utf8');
  return utf8.includes('\ufffd') ? new TextDecoder('shift_jis').decode(bytes) : utf8.replace(/^\ufeff/, '');
}

export const toLatin1 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** Detects the encoding, or null if more input is needed. The text before `from` has already been searched. */
function encodingOf(head: string, from: number): Encoding | null {
  const packed = PACKED_FORMATS.find(({ magic }) => head.startsWith(magic));
  if (packed) throw new InputError(packed.problem);
  const start = Math.max(0, from - (from % 2) - OVERLAP_BYTES);
  const recent = head.slice(start);
  // Trust content over a byte-order mark, because a raw capture can begin with any two bytes.
  if (LOG_TEXT.test(recent)) return 'bytes';
  const bytes = Buffer.from(recent, 'latin1');
  const wide = UTF_16.find((encoding) => LOG_TEXT.test(new TextDecoder(encoding).decode(bytes)));
  if (wide) return wide;
  if (UBX_STARTS.some((sync) => recent.includes(sync)) || SBF_L1S_START.test(recent)) return 'bytes';
  return head.length >= MAX_HEAD_BYTES ? markedEncoding(head) : null;
}

function markedEncoding(head: string): Encoding {
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  return head.startsWith('\xfe\xff') ? 'utf-16be' : 'bytes';
}

function converter(encoding: Encoding): (chunk: Uint8Array) => Uint8Array {
  if (encoding === 'bytes') return (chunk) => chunk;
  const decoder = new TextDecoder(encoding);
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** Converts UTF-16 to UTF-8. UTF-8, Shift_JIS and raw captures are already ASCII-compatible and pass unchanged. */
export async function* asciiCompatible(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  let head = '';
  let convert: ReturnType<typeof converter> | null = null;
  for await (const chunk of input) {
    if (convert) {
      yield convert(chunk);
      continue;
    }
    const seen = head.length;
    head += toLatin1(chunk);
    const encoding = encodingOf(head, seen);
    if (encoding === null) continue;
    convert = converter(encoding);
    yield convert(Buffer.from(head, 'latin1'));
  }
  if (!convert) yield converter(markedEncoding(head))(Buffer.from(head, 'latin1'));
}
