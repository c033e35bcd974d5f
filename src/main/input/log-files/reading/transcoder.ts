import { toLatin1 } from '../../../base/text-encoding.ts';

const MAX_HEAD_BYTES = 64 * 1024;
/** Rescanned with each chunk, in case a match spans two chunks. */
const OVERLAP_BYTES = 128;
/** The digits of a message or the start of a sentence, in single bytes or in UTF-16. */
const LOG_TEXT = /[0-9a-fA-F]{32}|\$[A-Z]{5},|(?<wide>(?:[0-9a-fA-F]\0){31}[0-9a-fA-F]|\$\0(?:[A-Z]\0){5},)/;
/** The start of a UBX frame, or SBF's sync bytes, CRC and the low byte of block number 4228. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the classes of UBX
const BINARY_START = /\xb5\x62[\x01\x02]|\$@..\x84/s;

type Encoding = 'bytes' | 'utf-16le' | 'utf-16be';

/** Where text that was appended in another encoding may begin. A false match does no harm: it is detected anew. */
const CHANGES: Record<Encoding, RegExp> = {
  bytes: /(?<=[\r\n])(?=[\t-~]\0[\t-~]\0|\0[\t-~]\0[\t-~])|(?=\xff\xfe|\xfe\xff)/g,
  'utf-16le': /(?<=[\r\n]\0)(?=\xef\xbb\xbf|\xfe\xff|[ -\xff]{4}|\0[\t-~]\0[\t-~])/g,
  'utf-16be': /(?<=\0[\r\n])(?=\xef\xbb\xbf|\xff\xfe|[ -\xff]{4}|[\t-~]\0[\t-~]\0)/g,
};
/** The end of a chunk that is too short to show such a change. */
const UNDECIDED = /(?<=[\r\n]\0?)[^\r\n]{1,3}$|[\xfe\xff]$/;

function markedEncoding(head: string): Encoding {
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  return head.startsWith('\xfe\xff') ? 'utf-16be' : 'bytes';
}

/** Converts a log to UTF-8 where it is UTF-16. The encoding may change at any line, as when two files were joined. */
class Transcoder {
  /** Latin-1 that has not been converted yet. */
  #rest = '';
  /** How much of it has been searched in vain for a sign of its encoding. */
  #searched = 0;
  /** How much of it is known to be in the current encoding. */
  #settled = 0;
  /** The last converted bytes, which may be a line end. */
  #before = '';
  #encoding: Encoding | null = null;
  #lastEncoding: Encoding | null = null;
  #decoder = new TextDecoder();
  #isBinary = false;

  push(chunk: Uint8Array, isLast: boolean): Uint8Array[] {
    if (this.#isBinary) return [chunk];
    this.#rest += toLatin1(chunk);
    const output: Uint8Array[] = [];
    while (this.#rest !== '' && (this.#encoding ?? this.#detect(isLast))) {
      const change = this.#nextChange();
      output.push(this.#convert(change ?? this.#rest.length - (isLast ? 0 : this.#undecidedBytes())));
      if (change === null) break;
      this.#encoding = null;
    }
    return output;
  }

  /** Trusts content over a byte-order mark, because a raw capture can begin with any two bytes. */
  #detect(isLast: boolean): boolean {
    const from = Math.max(0, this.#searched - OVERLAP_BYTES);
    const recent = this.#rest.slice(from);
    const sign = LOG_TEXT.exec(recent);
    const isWide = sign?.groups?.wide !== undefined;
    if (sign) this.#encoding = isWide ? ((from + sign.index) % 2 === 0 ? 'utf-16le' : 'utf-16be') : 'bytes';
    else if (this.#lastEncoding === null && BINARY_START.test(recent)) this.#encoding = 'bytes';
    else if (isLast || this.#rest.length >= MAX_HEAD_BYTES) {
      this.#encoding = this.#lastEncoding ?? markedEncoding(this.#rest);
    }
    this.#searched = this.#encoding ? 0 : this.#rest.length;
    if (!this.#encoding) return false;
    this.#settled = sign ? from + sign.index + 1 : this.#rest.length;
    if (this.#encoding !== this.#lastEncoding && this.#encoding !== 'bytes')
      this.#decoder = new TextDecoder(this.#encoding);
    this.#lastEncoding = this.#encoding;
    return true;
  }

  #nextChange(): number | null {
    const pattern = CHANGES[this.#encoding ?? 'bytes'];
    pattern.lastIndex = this.#before.length + this.#settled;
    // Plain ASCII is the usual case, and these searches are much quicker than the pattern's.
    const isPlain = this.#encoding === 'bytes' && !['\0', '\xff'].some((byte) => this.#rest.includes(byte));
    const match = isPlain ? null : pattern.exec(this.#before + this.#rest);
    const change = match && match.index - this.#before.length;
    this.#isBinary = this.#encoding === 'bytes' && BINARY_START.test(this.#rest.slice(0, change ?? undefined));
    return this.#isBinary ? null : change;
  }

  #undecidedBytes(): number {
    const undecided = UNDECIDED.exec((this.#before + this.#rest.slice(-5)).slice(-5))?.[0].length ?? 0;
    const held = this.#isBinary ? 0 : Math.min(undecided, this.#rest.length);
    // UTF-16 is cut between its units only.
    return this.#encoding === 'bytes' ? held : held + ((this.#rest.length - held) % 2);
  }

  #convert(length: number): Uint8Array {
    const text = this.#rest.slice(0, Math.max(0, length));
    this.#rest = this.#rest.slice(text.length);
    this.#settled = Math.max(0, this.#settled - text.length);
    this.#before = (this.#before + text.slice(-2)).slice(-2);
    const bytes = Buffer.from(text, 'latin1');
    return this.#encoding === 'bytes'
      ? bytes
      : Buffer.from(this.#decoder.decode(bytes, { stream: true }).replaceAll('\ufeff', ''));
  }
}

/** Converts UTF-16 to UTF-8. UTF-8, Shift_JIS and raw captures are already ASCII-compatible and pass unchanged. */
export async function* asciiCompatible(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const transcoder = new Transcoder();
  for await (const chunk of input) yield* transcoder.push(chunk, false);
  yield* transcoder.push(new Uint8Array(), true);
}
