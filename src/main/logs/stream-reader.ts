import type { Frame } from '../receiver/frame.ts';
import { StreamParser } from '../receiver/stream-parser.ts';
import { CAUSES, type LogEntry, type LogReader } from './log-entry.ts';

/** Four satellites fill this in about four minutes; a receiver needs less than one to learn the time. */
const MAX_LOOK_AHEAD_ENTRIES = 1000;

/** Reads what a receiver or a converter wrote: any mix of the formats that the stream parser knows. */
export class StreamReader implements LogReader {
  readonly #parser = new StreamParser();
  #entries: LogEntry[] = [];
  #gnssTime: number | null = null;
  #awaitingTime: boolean;
  /** One entry serves a bad line, or a damaged stretch of a binary capture, however many pieces it came in. */
  #lastBadLine: number | null | undefined;

  /** A receiver's own output is expected to tell the time, and its first messages wait for that. */
  constructor({ expectTime }: { expectTime: boolean }) {
    this.#awaitingTime = expectTime;
  }

  get isHolding(): boolean {
    return this.#entries.length > 0;
  }

  push(chunk: Uint8Array): LogEntry[] {
    for (const frame of this.#parser.push(chunk)) this.#add(frame);
    return this.#awaitingTime ? [] : this.release();
  }

  end(): LogEntry[] {
    for (const frame of this.#parser.end()) this.#add(frame);
    return this.release();
  }

  /** Stops waiting for a time, for good. */
  release(): LogEntry[] {
    const entries = this.#entries;
    this.#entries = [];
    this.#awaitingTime = false;
    return entries;
  }

  #add(frame: Frame): void {
    if (frame.type === 'garbage') {
      if (frame.line === this.#lastBadLine) return;
      this.#lastBadLine = frame.line;
      this.#entries.push({ type: 'bad', line: frame.line, cause: CAUSES[frame.cause] });
    } else if (frame.type === 'message') {
      const { message, prn, stampedAt } = frame;
      this.#entries.push({ type: 'message', message, prn, at: stampedAt ?? this.#gnssTime });
    } else if (frame.type === 'position') {
      this.#entries.push({ type: 'position', lat: frame.lat, lon: frame.lon, at: this.#gnssTime });
    } else if (frame.type === 'time') {
      if (this.#awaitingTime) for (const entry of this.#entries) if (entry.type !== 'bad') entry.at ??= frame.at;
      this.#gnssTime = frame.at;
      this.#awaitingTime = false;
    }
    if (frame.type !== 'garbage' && this.#lastBadLine === null) this.#lastBadLine = undefined;
    if (this.#entries.length > MAX_LOOK_AHEAD_ENTRIES) this.#awaitingTime = false;
  }
}
