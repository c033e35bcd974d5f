import { MINUTE } from '../../../../shared/time.ts';
import { undoRollover } from '../../../base/gnss-time.ts';
import type { Frame } from '../../formats/frame.ts';
import { StreamParser } from '../../formats/stream-parser.ts';
import { CAUSES, type LogEntry, type TextReader } from './log-entry.ts';

/** Four satellites fill this in about four minutes; a receiver needs less than one to learn the time. */
const MAX_LOOK_AHEAD_ENTRIES = 1000;

/** A larger jump in the receiver's time is undone if the next time returns to the earlier value. */
const MAX_TIME_STEP = 2 * MINUTE;

const BINARY_START = /\xb5\x62|\$@/;
const FRAME = /\$|[0-9a-f]{58}/i;
/** JSON, or a table with cells after the message. */
const OTHER_FORMAT = /^\W*\{|[,;\t|](?<=[0-9a-f]{63}[^,;\t|]{0,16}[,;\t|])[,;\t| ]*[^\s,;|#]/i;

/** Lines that each end in a sentence, and so are claimed. Taking them together saves a fifth of the time. */
export const SENTENCE_LINES = /(?:[^\r\n{$]*\$[^\r\n*]*\*\w\w\r?\n)+/y;

export const hasBinaryStart = (text: string): boolean => BINARY_START.test(text);

/** Reads what a receiver or a converter wrote: any mix of the formats that the stream parser knows. */
export class StreamReader implements TextReader {
  readonly #parser = new StreamParser({ allowsWords: true });
  readonly #linesAbove: number;
  #entries: LogEntry[] = [];
  #gnssTime: number | null = null;
  #awaitingTime: boolean;
  /** After a time jump: the time before the jump, and the entries dated since. */
  #jump: { from: number; entries: { at: number | null }[] } | null = null;
  /** Merges all the garbage of one line, or of one damaged stretch of a binary capture, into one entry. */
  #lastBadLine: number | null | undefined;

  /** With `expectTime` (direct receiver output), the first messages are held until a GNSS time arrives. */
  constructor({ expectTime, linesAbove }: { expectTime: boolean; linesAbove: number }) {
    this.#awaitingTime = expectTime;
    this.#linesAbove = linesAbove;
  }

  /** Binary frames have no lines, so nothing after them is examined for another format. */
  get isBinary(): boolean {
    return this.#parser.sawBinary;
  }

  get isHolding(): boolean {
    return this.#entries.length > 0;
  }

  claims(line: string): boolean {
    return (FRAME.test(line) && !OTHER_FORMAT.test(line)) || hasBinaryStart(line);
  }

  push(text: string): LogEntry[] {
    for (const frame of this.#parser.push(Buffer.from(text, 'latin1'))) this.#add(frame);
    return this.#awaitingTime || this.#jump ? [] : this.release();
  }

  end(): LogEntry[] {
    for (const frame of this.#parser.end()) this.#add(frame);
    return this.release();
  }

  /** Returns the held entries, and permanently stops waiting for the first GNSS time. */
  release(): LogEntry[] {
    const entries = this.#entries;
    this.#entries = [];
    this.#awaitingTime = false;
    this.#jump = null;
    return entries;
  }

  #add(frame: Frame): void {
    if (frame.type === 'garbage') {
      if (frame.line === this.#lastBadLine) return;
      this.#lastBadLine = frame.line;
      this.#entries.push({
        type: 'bad',
        line: frame.line && frame.line + this.#linesAbove,
        cause: CAUSES[frame.cause],
      });
    } else if (frame.type === 'message') {
      const { message, prn, stampedAt, stamp } = frame;
      const entry: LogEntry = { type: 'message', message, prn, at: stampedAt ?? this.#gnssTime };
      if (stamp) entry.stamp = stamp;
      this.#entries.push(entry);
      if (stampedAt === null) this.#jump?.entries.push(entry);
    } else if (frame.type === 'position') {
      const entry: LogEntry = { type: 'position', lat: frame.lat, lon: frame.lon, at: this.#gnssTime };
      this.#entries.push(entry);
      this.#jump?.entries.push(entry);
    } else if (frame.type === 'time') this.#takeTime(undoRollover(frame.at));
    if (frame.type !== 'garbage' && this.#lastBadLine === null) this.#lastBadLine = undefined;
    if (this.#entries.length > MAX_LOOK_AHEAD_ENTRIES) this.#awaitingTime = false;
    if (this.#jump && this.#jump.entries.length > MAX_LOOK_AHEAD_ENTRIES) this.#jump = null;
  }

  #takeTime(at: number): void {
    if (this.#awaitingTime) for (const entry of this.#entries) if ('at' in entry) entry.at ??= at;
    const isNear = (other: number): boolean => Math.abs(at - other) <= MAX_TIME_STEP;
    const [last, jump] = [this.#gnssTime, this.#jump];
    const wasOutlier = jump !== null && isNear(jump.from);
    if (wasOutlier) for (const entry of jump.entries) entry.at = jump.from;
    this.#jump = last === null || wasOutlier || isNear(last) ? null : { from: last, entries: [] };
    this.#gnssTime = at;
    this.#awaitingTime = false;
  }
}
