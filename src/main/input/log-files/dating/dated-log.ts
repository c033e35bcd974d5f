import { setImmediate as nextTurn } from 'node:timers/promises';
import { ContentReader } from '../../../core/qzss/decode.ts';
import { runStage, type Stage } from '../reading/hold-back.ts';
import { type BadEntry, CAUSES, type LogEntry, type LogOrigin } from '../reading/log-entry.ts';
import type { LogProblems } from '../reading/problems.ts';
import { DateReference } from './date-reference.ts';
import type { DatedEntry } from './dated-entry.ts';
import { PartDater } from './part-dater.ts';

const BATCH_SIZE = 500;

export interface DatingOptions {
  /** A time in or near the log. It supplies the year and week, or the date, where the log has none. */
  at?: number | null | undefined;
  now(): number;
  /** Receives the bad lines, and notes on what was assumed. */
  problems: LogProblems;
  /** The log is a pipe, whose first messages must not be kept waiting. */
  mayBeLive?: boolean;
}

class Dater implements Stage<LogEntry[], DatedEntry> {
  readonly #options: DatingOptions;
  readonly #contents = new ContentReader();
  /** The file, and before it the member of it that is being read. */
  #origins: LogOrigin[] = [];
  #reference: DateReference;
  #part: PartDater;
  /** A reader's complaint about the next message's date. */
  #ambiguity: BadEntry | undefined;

  constructor(options: DatingOptions) {
    this.#options = options;
    this.#reference = new DateReference(options.at ?? null, [], options.now);
    this.#part = new PartDater(this.#reference, options.problems);
  }

  get release() {
    return this.#part.isHolding ? () => this.end() : null;
  }

  push(entries: LogEntry[]): DatedEntry[] {
    const { at = null, now, problems } = this.#options;
    const output: DatedEntry[] = [];
    for (const entry of entries) {
      const ambiguity = this.#ambiguity;
      this.#ambiguity = undefined;
      if (entry.type === 'bad' && entry.cause === CAUSES['ambiguous-time']) this.#ambiguity = entry;
      else if (entry.type === 'bad') problems.add(entry);
      else if (entry.type === 'note') problems.note(entry.text);
      else if (entry.type === 'part') {
        this.#part.release(output);
        if (entry.origin) {
          this.#origins = [entry.origin, ...this.#origins.slice(-1)];
          this.#reference = new DateReference(at, this.#origins, now);
        }
        this.#part = new PartDater(this.#reference, problems);
      } else if (entry.type === 'position') this.#part.add(entry, output);
      else {
        const content = this.#contents.read(entry.message);
        if (content) this.#part.add({ type: 'message', entry, content, ambiguity }, output);
      }
    }
    return output;
  }

  end(): DatedEntry[] {
    const output: DatedEntry[] = [];
    this.#part.release(output);
    return output;
  }
}

/** Gives every disaster message and fix of a log a time. */
export async function* datedLog(log: AsyncIterable<LogEntry[]>, options: DatingOptions): AsyncGenerator<DatedEntry[]> {
  for await (const entries of runStage(log, new Dater(options), options.mayBeLive === true)) {
    for (let start = 0; start < entries.length; start += BATCH_SIZE) {
      // What was held comes all at once, and must not hold up an alert.
      if (start > 0) await nextTurn();
      yield entries.slice(start, start + BATCH_SIZE);
    }
  }
}
