import { InputError } from '../../../base/errors.ts';
import { toLatin1 } from '../../../base/text-encoding.ts';
import { isGood } from '../../formats/frame.ts';
import { StreamParser } from '../../formats/stream-parser.ts';
import { isBlank } from '../../formats/text-line.ts';
import { ownFormatReader } from './export-readers.ts';
import { isL1s, L1sReader } from './l1s-reader.ts';
import { LineSplitter } from './line-splitter.ts';
import type { LogEntry, LogReader } from './log-entry.ts';
import { StreamReader } from './stream-reader.ts';
import { mayHoldMessage, tableLayout } from './table-layout.ts';
import { TableReader } from './table-reader.ts';

const MEBIBYTE = 1024 * 1024;
const MAX_HEAD_BYTES = MEBIBYTE;
/** How many lines are searched for a table's first valid row. */
const MAX_TABLE_HEAD_LINES = 1000;
const PIECES = /[^\r\n]*[\r\n]|[^\r\n]+/g;
const BINARY_STARTS = ['\xb5\x62\x02\x13', '$@'];

/** Buffers the start of a log until a valid row or frame reveals its format, then delegates to that format's reader. */
export class LogDetector implements LogReader {
  readonly #probe = new StreamParser();
  readonly #splitter = new LineSplitter();
  readonly #lines: string[] = [];
  #head = '';
  #probed = 0;
  #lineCount = 0;
  #foundMessage = false;
  #reader: LogReader | null = null;

  /** The reader, if it is holding entries back while it waits for a GNSS time. */
  get waitingReader(): StreamReader | null {
    return this.#reader instanceof StreamReader && this.#reader.isHolding ? this.#reader : null;
  }

  push(chunk: Uint8Array): LogEntry[] {
    if (this.#reader) return this.#reader.push(chunk);
    const isFirst = this.#head === '';
    const text = toLatin1(chunk);
    this.#head += text;
    if (isFirst && isL1s(chunk)) return this.#handOver(new L1sReader());
    for (const [piece] of text.matchAll(PIECES)) {
      const reader = this.#examine(piece);
      if (reader) return this.#handOver(reader);
    }
    return [];
  }

  end(): LogEntry[] {
    const entries = this.#reader ? [] : this.#handOver(this.#examine('\n') ?? new StreamReader({ expectTime: false }));
    return entries.concat(this.#reader?.end() ?? []);
  }

  #sawBinaryStart(): boolean {
    const probed = this.#head.slice(0, this.#probed);
    return BINARY_STARTS.some((start) => probed.includes(start));
  }

  #handOver(reader: LogReader): LogEntry[] {
    const head = Buffer.from(this.#head, 'latin1');
    this.#head = '';
    this.#reader = reader;
    return reader.push(head);
  }

  /** Looks for the log's format in a line, or part of one. */
  #examine(piece: string): LogReader | null {
    const allowed = piece.slice(0, MAX_HEAD_BYTES - this.#probed);
    this.#probed += allowed.length;
    const first = this.#probe.push(Buffer.from(allowed, 'latin1')).find(isGood);
    const [line] = this.#splitter.push(allowed);
    const own = line === undefined ? null : ownFormatReader(line, ++this.#lineCount);
    if (own) return own;
    // A binary capture may have no line endings, so decide at its first frame.
    if (first && (first.type !== 'message' || this.#sawBinaryStart())) {
      return new StreamReader({ expectTime: true });
    }
    this.#foundMessage ||= first !== undefined;

    if (line !== undefined && this.#lines.length < MAX_TABLE_HEAD_LINES) {
      const isComment = line.includes('#') && isBlank(line.slice(0, line.indexOf('#')));
      const layout = mayHoldMessage(line) && !isComment ? tableLayout(line, this.#lines) : null;
      if (layout) return new TableReader(layout);
      this.#lines.push(line);
    }
    if (this.#foundMessage && (line !== undefined || this.#probed === MAX_HEAD_BYTES)) {
      return new StreamReader({ expectTime: false });
    }
    if (this.#probed < MAX_HEAD_BYTES) return null;
    throw new InputError({
      ja: `先頭の ${MAX_HEAD_BYTES / MEBIBYTE} MiB に NMEA、UBX、SBF、16 進数のメッセージがないため、ログとして読めません。`,
      en: `The first ${MAX_HEAD_BYTES / MEBIBYTE} MiB hold no NMEA sentence, UBX or SBF frame, or message in hex, so this is not read as a log.`,
    });
  }
}
