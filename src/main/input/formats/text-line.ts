import { decodeText } from '../../base/text-encoding.ts';
import type { Frame, GarbageCause } from './frame.ts';
import { TEXT_FRAMERS } from './framers/index.ts';
import { findStamp, instantOf, parseStamp, type Stamp } from './parse-time.ts';

export interface LineReading {
  frames: Frame[];
  /** What is wrong with the whole text or, where there are frames, with the part before them. */
  fault: { cause: GarbageCause; bytes: number } | null;
}

/** What editors and spreadsheets leave around a frame: spaces, quotes, separators, DOS's end-of-file mark. */
const PADDING = new Set(' \t"\',;\x1a');
const BYTE_ORDER_MARK = '\xef\xbb\xbf';
/** The no-break and ideographic spaces in UTF-8, and the latter in Shift_JIS. */
const WIDE_SPACES = /\xc2\xa0|\xe3\x80\x80|\x81\x40/g;
/** Copy-and-paste leftovers: terminal colour codes, a code fence, the NUL padding of a fixed-width field. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code opens with ESC
const DECORATION = /\x1b\[[\d;]*m|^```\w*$|(?<=\w)\0+$/g;
const COMMENT_START = /(?:^|[ \t])#/;
const NOT_TEXT = /[^ -~\t\x80-\xff]/;
/** The Arduino serial monitor puts an arrow after its time. */
const STAMP_END = /(?:->|[:|>])$/;
const BRACKETED = /^\[[^\]]+\]$/;
const DATE_LIKE = /^\W?\d{1,4}[-/]\d{1,2}[-/]\d/;

function trimmed(text: string): string {
  let start = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  let end = text.length;
  while (start < end && PADDING.has(text.charAt(start))) start++;
  while (end > start && PADDING.has(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

export const normalizeLine = (text: string): string => trimmed(text.replace(WIDE_SPACES, ' ').replace(DECORATION, ''));

export const isBlank = (text: string): boolean => text === '' || normalizeLine(text) === '';

/** A bare timestamp counts too, because terminals also stamp blank lines and comments. */
export function isBlankOrComment(text: string): boolean {
  const bare = normalizeLine(text);
  return bare === '' || (BRACKETED.test(bare) && parseStamp(bare) !== null);
}

function withoutComment(text: string): string {
  const start = text.search(COMMENT_START);
  return start < 0 || NOT_TEXT.test(text.slice(start)) ? text : text.slice(0, start);
}

/** A stamp that leaves nothing open needs to be kept only as its instant. */
export const leavesOpen = (stamp: Stamp): boolean => !stamp.hasZone || instantOf(stamp) === null;

/** The satellites send together, so most lines have the prefix of the line before. */
let last = { prefix: '', words: '', stamp: null as ReturnType<typeof findStamp> };

function readPrefix(prefix: string): typeof last {
  if (prefix === last.prefix) return last;
  const words = normalizeLine(prefix).replace(STAMP_END, '');
  last = { prefix, words, stamp: words === '' || NOT_TEXT.test(words) ? null : findStamp(decodeText(words)) };
  return last;
}

function withPrefix(prefix: string, frames: Frame[]): LineReading {
  const { words, stamp } = readPrefix(prefix);
  if (words === '') return { frames, fault: null };
  if (stamp === null || stamp === 'invalid') {
    return { frames, fault: { cause: stamp || DATE_LIKE.test(words) ? 'bad-time' : 'unknown', bytes: prefix.length } };
  }
  for (const frame of frames) {
    // A frame's own time is from the receiver, and so is better than the logger's.
    if (frame.type === 'message' && frame.stampedAt === null) {
      frame.stampedAt = instantOf(stamp);
      if (leavesOpen(stamp)) frame.stamp = stamp;
    }
  }
  const isAmbiguous = stamp.readings.length > 1 && frames.some(({ type }) => type === 'message');
  return { frames, fault: isAmbiguous ? { cause: 'ambiguous-time', bytes: prefix.length } : null };
}

function readFrame(text: string): LineReading | GarbageCause {
  let cause: GarbageCause | null = null;
  for (const framer of TEXT_FRAMERS) {
    const reading = framer(text);
    if (typeof reading === 'string') cause ??= reading;
    else if (reading) return withPrefix(text.slice(0, reading.start), reading.frames);
  }
  return cause ?? 'unknown';
}

/** Parses Latin-1 text that holds at most one frame, with an optional time and other words before it, and a comment after it. */
export function readLine(text: string): LineReading {
  const reading = readFrame(trimmed(text));
  if (typeof reading !== 'string') return reading;
  const bare = normalizeLine(withoutComment(text));
  if (isBlankOrComment(bare)) return { frames: [], fault: null };
  const second = bare === text ? reading : readFrame(bare);
  return typeof second === 'string' ? { frames: [], fault: { cause: second, bytes: text.length } } : second;
}
