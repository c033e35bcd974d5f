import type { Frame, GarbageCause, GarbageFrame } from './frame.ts';
import type { BinaryFramer } from './framers/framer.ts';
import { BINARY_FRAMERS } from './framers/index.ts';
import { StreamWindow } from './stream-window.ts';
import { isBlankOrComment, type LineReading, readLine } from './text-line.ts';

const [LF, CR, HASH, DOLLAR, STAR] = [0x0a, 0x0d, 0x23, 0x24, 0x2a] as const;
const MARKS = new Uint8Array(256);
for (const byte of [LF, CR, HASH, DOLLAR, STAR, ...BINARY_FRAMERS.map(({ sync }) => sync[1])]) MARKS[byte] = 1;

const MAX_LINE_BYTES = 1024;
const MAX_COMMENT_INDENT = 32;
/** Bounds the work that a run of false headers can cause. */
const MAX_CANDIDATES = 16;
const NEVER = Number.POSITIVE_INFINITY;

/** Sync bytes that may start a binary frame. The candidate is checked again when the stream reaches offset `due`. */
interface Candidate {
  framer: BinaryFramer;
  start: number;
  due: number;
  awaiting: 'header' | 'end';
}

/**
 * Finds frames in a stream that mixes text and binary formats and may be corrupted anywhere.
 *
 * The parser never blocks on a binary header. Each header becomes a candidate, the bytes after it are also parsed as
 * if it were not a header, and each valid frame is emitted at its last byte. So corruption cannot hide or delay later
 * frames. Only garbage is held back, until it cannot be part of any candidate.
 * Every step is tied to a stream offset, so the result does not depend on how the input is chunked.
 */
export class StreamParser {
  readonly #window = new StreamWindow();
  readonly #live: boolean;
  readonly #allowsWords: boolean;
  #frames: Frame[] = [];
  #candidates: Candidate[] = [];
  #pendingGarbage: { start: number; garbage: GarbageFrame }[] = [];
  /** The offset of the first text that has not been parsed yet. */
  #textStart = 0;
  /** The last `$` of this line, and the end of the checksum that follows it. */
  #sentenceStart: number | null = null;
  #sentenceEnd = NEVER;
  #inComment = false;
  #sawBinary = false;
  #line = 1;
  #lastLineRead = 0;

  /**
   * In a file, `#` starts a comment. In a `live` stream it may be noise, so the rest of the line is still parsed.
   * With `allowsWords`, other text on the line of a frame is not garbage: a logger may have put it there.
   */
  constructor({ live = false, allowsWords = false } = {}) {
    this.#live = live;
    this.#allowsWords = allowsWords;
  }

  /** Whether a valid binary header has been seen. */
  get sawBinary(): boolean {
    return this.#sawBinary;
  }

  push(chunk: Uint8Array): Frame[] {
    for (let taken = 0; taken < chunk.length; ) {
      const from = this.#window.end;
      taken += this.#window.append(chunk.subarray(taken));
      this.#scan(from, this.#window.end);
    }
    return this.#takeFrames();
  }

  /** Reads a last line that has no line end, and gives up on unfinished frames. */
  end(): Frame[] {
    this.#candidates = [];
    this.#endLine(this.#window.end);
    this.#releaseGarbage(NEVER);
    return this.#takeFrames();
  }

  #takeFrames(): Frame[] {
    const frames = this.#frames;
    this.#frames = [];
    return frames;
  }

  #scan(from: number, to: number): void {
    let offset = from;
    while (offset < to) {
      let due = Math.min(to, this.#sentenceEnd, this.#textStart + MAX_LINE_BYTES);
      for (const candidate of this.#candidates) due = Math.min(due, candidate.due);
      offset = this.#window.find(MARKS, offset, due);
      if (offset < due) this.#onMark(offset++);

      if (this.#candidates.length > 0) this.#reviewCandidates(offset);
      if (offset === this.#sentenceEnd) this.#endSentence(offset);
      if (offset === this.#textStart + MAX_LINE_BYTES) this.#shortenLine();
      if (this.#pendingGarbage.length > 0) this.#releaseGarbage(this.#candidates[0]?.start ?? NEVER);
    }
  }

  #onMark(offset: number): void {
    const byte = this.#window.byteAt(offset);
    const previous = this.#window.byteAt(offset - 1);
    if (byte === CR || byte === LF) {
      this.#endLine(offset);
      this.#textStart = offset + 1;
      if (byte === CR || previous !== CR) this.#line++;
    } else if (byte === DOLLAR) {
      if (this.#sentenceStart !== null && this.#sentenceStart >= this.#textStart) this.#endText(offset);
      this.#sentenceStart = offset;
      this.#sentenceEnd = NEVER;
    } else if (byte === STAR) {
      if (this.#sentenceStart !== null && this.#sentenceEnd === NEVER) this.#sentenceEnd = offset + '*00'.length;
    } else if (byte === HASH) {
      const mayComment = !this.#live && !this.#sawBinary && offset - this.#textStart <= MAX_COMMENT_INDENT;
      this.#inComment ||= mayComment && isBlankOrComment(this.#window.text(this.#textStart, offset));
    }
    for (const framer of BINARY_FRAMERS) {
      if (byte === framer.sync[1] && previous === framer.sync[0]) this.#addCandidate(framer, offset - 1);
    }
  }

  #addCandidate(framer: BinaryFramer, start: number): void {
    this.#endText(start);
    this.#candidates.push({ framer, start, due: start + framer.headerBytes, awaiting: 'header' });
    if (this.#candidates.length > MAX_CANDIDATES) this.#candidates.shift();
  }

  #reviewCandidates(offset: number): void {
    for (const candidate of this.#candidates) {
      if (candidate.due !== offset) continue;
      const { framer, start } = candidate;
      const bytes = this.#window.view(start, offset);
      if (candidate.awaiting === 'end') {
        const frames = framer.read(bytes);
        if (frames) this.#acceptBinary(frames, start, offset);
        continue;
      }
      const length = framer.lengthOf(bytes);
      if (length === null) continue;
      candidate.awaiting = 'end';
      candidate.due = start + length;
      this.#sawBinary = true;
      this.#inComment = false;
    }
    this.#candidates = this.#candidates.filter(({ due }) => due > offset);
  }

  #acceptBinary(frames: Frame[], start: number, end: number): void {
    this.#releaseGarbage(start);
    this.#pendingGarbage = [];
    this.#frames.push(...frames);
    this.#textStart = Math.max(this.#textStart, end);
    // A nearby `$` is kept: a frame that lost its tail can pass its checksum on the next sentence's first bytes.
    if (this.#sentenceStart !== null && end - this.#sentenceStart > MAX_LINE_BYTES) this.#forgetSentence();
  }

  /** Emits a valid sentence as soon as its checksum arrives, in case the line ending is lost. */
  #endSentence(end: number): void {
    const start = Math.min(this.#textStart, this.#sentenceStart ?? NEVER);
    const reading = this.#inComment ? null : readLine(this.#window.text(start, end));
    if (reading && reading.frames.length > 0) this.#acceptText(reading, start, end);
    else if (start === this.#textStart) this.#endText(end);
    this.#forgetSentence();
  }

  #forgetSentence(): void {
    this.#sentenceStart = null;
    this.#sentenceEnd = NEVER;
  }

  #endLine(end: number): void {
    this.#endText(end);
    this.#forgetSentence();
    this.#inComment = false;
  }

  #endText(end: number): void {
    const start = this.#textStart;
    if (end <= start) return;
    if (this.#inComment) this.#textStart = end;
    else this.#acceptText(readLine(this.#window.text(start, end)), start, end);
  }

  #acceptText({ frames, fault }: LineReading, start: number, end: number): void {
    if (fault) this.#holdGarbage(start, fault.bytes, fault.cause);
    if (frames.length > 0) {
      if (this.#allowsWords) this.#lastLineRead = this.#line;
      this.#releaseGarbage(NEVER);
      this.#frames.push(...frames);
    }
    this.#textStart = end;
  }

  /** Drops the older half of an overlong line. A good frame may have begun in the newer half. */
  #shortenLine(): void {
    const bytes = MAX_LINE_BYTES / 2;
    if (!this.#inComment) this.#holdGarbage(this.#textStart, bytes, 'unknown');
    this.#textStart += bytes;
    if (this.#sentenceStart !== null && this.#sentenceStart < this.#textStart) this.#forgetSentence();
  }

  #holdGarbage(start: number, bytes: number, cause: GarbageCause): void {
    const [first, second] = this.#window.view(start, start + Math.min(bytes, 2));
    const opensBinary = BINARY_FRAMERS.some(({ sync }) => sync[0] === first && sync[1] === second);
    const line = this.#sawBinary || opensBinary ? null : this.#line;
    this.#pendingGarbage.push({
      start,
      garbage: { type: 'garbage', cause: opensBinary ? 'damaged' : cause, bytes, line },
    });
  }

  #releaseGarbage(before: number): void {
    let count = 0;
    while ((this.#pendingGarbage[count]?.start ?? NEVER) < before) count++;
    if (count === 0) return;
    for (const { garbage } of this.#pendingGarbage.splice(0, count)) {
      if (garbage.cause !== 'unknown' || garbage.line !== this.#lastLineRead) this.#frames.push(garbage);
    }
  }
}
