import { InputError } from '../../../base/errors.ts';
import { isGood } from '../../formats/frame.ts';
import { StreamParser } from '../../formats/stream-parser.ts';
import { messageIn } from '../../formats/table-cells.ts';
import { isBlank } from '../../formats/text-line.ts';
import { AZARASHI_HEADING, azarashiFormat } from './azarashi-format.ts';
import { CAP_NAMESPACE, capFormat } from './cap-format.ts';
import { JsonReader, opensJson } from './json-reader.ts';
import { LineReader } from './line-reader.ts';
import type { LogEntry, TextReader } from './log-entry.ts';
import { withMessageLast } from './message-last.ts';
import { RAW_HEADER, rawFormat } from './raw-format.ts';
import { hasBinaryStart, SENTENCE_LINES, StreamReader } from './stream-reader.ts';
import { exportLayout, mayHoldMessage, namesMessageColumn, tableLayout } from './table-layout.ts';
import { TableReader } from './table-reader.ts';

const MEBIBYTE = 1024 * 1024;
const MAX_UNCLAIMED_BYTES = MEBIBYTE;
/** How many lines are searched for a table's first valid row. */
const MAX_TABLE_HEAD_LINES = 1000;
/** A line is judged by this much of its start. The rest is passed on as it arrives. */
const LONG_LINE_BYTES = 32 * 1024;
/** A line with its end, or as much of it as has come. */
const PIECE = /[^\r\n]*(?:\r\n?|\n)?/y;

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}

const endsLine = (text: string): boolean => text.endsWith('\n') || text.endsWith('\r');
const isComment = (line: string): boolean => line.includes('#') && isBlank(line.slice(0, line.indexOf('#')));

/** A reader for a format that one line identifies. `heldLines` of the lines above go to the reader too. */
function readerNamedBy(line: string, linesAbove: number, heldLines: number): TextReader | null {
  if (line.includes(RAW_HEADER)) return new LineReader(rawFormat(), linesAbove);
  if (opensJson(line)) return new JsonReader(linesAbove);
  if (line.includes(CAP_NAMESPACE)) return new LineReader(capFormat(), linesAbove);
  if (AZARASHI_HEADING.test(line)) return new LineReader(azarashiFormat(), linesAbove);
  const layout = exportLayout(line, heldLines + 1);
  return layout && new TableReader(layout, linesAbove);
}

/**
 * Reads a log of text or of a receiver's stream, whose format may change part of the way through.
 * Lines that the current reader does not claim are held, until a valid row or frame shows which format they belong to.
 */
export class TextLogReader {
  #reader: TextReader | null = null;
  #entries: LogEntry[] = [];
  /** The lines that have been passed to a reader. */
  #lineCount = 0;
  #line = '';
  #isPassingLine = false;
  #afterCarriageReturn = false;
  /** The held lines, as they came and without their ends. */
  #held = { text: '', lines: [] as string[] };
  /** Looks for frames in the held text. */
  #probe: StreamParser | null = null;
  #found: 'message' | 'receiver' | null = null;

  /** The reader, if it is holding entries back while it waits for a GNSS time. */
  get waitingReader(): StreamReader | null {
    return this.#reader instanceof StreamReader && this.#reader.isHolding ? this.#reader : null;
  }

  /** `text` is Latin-1. */
  push(text: string): LogEntry[] {
    for (let index = 0; index < text.length; ) {
      const isStream = this.#reader instanceof StreamReader;
      if (this.#reader instanceof StreamReader && this.#reader.isBinary) {
        this.#pass(text.slice(index));
        break;
      }
      const isAtRest =
        this.#line === '' && this.#held.text === '' && !this.#isPassingLine && !this.#afterCarriageReturn;
      const lines = isStream && isAtRest ? matchAt(SENTENCE_LINES, text, index) : '';
      const piece = lines || matchAt(PIECE, text, index);
      index += piece.length;
      if (lines === '') this.#take(piece);
      else {
        for (let end = lines.indexOf('\n'); end >= 0; end = lines.indexOf('\n', end + 1)) this.#lineCount++;
        this.#pass(lines);
      }
    }
    return this.#entries.splice(0);
  }

  end(): LogEntry[] {
    if (this.#line !== '') this.#judge();
    this.#passHeld(this.#reader ? null : this.#streamReader());
    return this.#entries.concat(this.#reader?.end() ?? []);
  }

  #take(piece: string): void {
    const isRestOfLineEnd = this.#afterCarriageReturn && piece === '\n';
    this.#afterCarriageReturn = piece.endsWith('\r');
    if (isRestOfLineEnd && this.#held.text !== '') this.#held.text += piece;
    else if (isRestOfLineEnd || this.#isPassingLine) {
      this.#pass(piece);
      this.#isPassingLine &&= !endsLine(piece);
    } else {
      this.#line += piece;
      // A binary capture may have no line ends, so it is not kept waiting for one.
      if (!this.#reader) this.#look(piece);
      const isBinary = this.#reader ? this.#reader instanceof StreamReader : this.#found !== null;
      if (endsLine(piece) || this.#line.length >= LONG_LINE_BYTES || (isBinary && this.#hasBinaryStart()))
        this.#judge();
    }
  }

  #hasBinaryStart(): boolean {
    return hasBinaryStart(this.#line) || (!this.#reader && hasBinaryStart(this.#held.text));
  }

  #look(text: string): void {
    this.#probe ??= new StreamParser();
    const first = this.#probe.push(Buffer.from(text, 'latin1')).find(isGood);
    if (first) this.#found ??= first.type === 'message' ? 'message' : 'receiver';
  }

  /** Decides who reads the current line. */
  #judge(): void {
    const [whole, reader, held] = [this.#line, this.#reader, this.#held];
    const line = whole.slice(0, LONG_LINE_BYTES).replace(/[\r\n]+$/, '');
    const isClaimed = reader !== null && (reader.claims(line) || (held.text === '' && line === ''));
    const next = isClaimed && held.text === '' ? null : this.#detect(line, isClaimed);
    this.#line = '';
    held.text += whole;
    held.lines.push(line);
    const isFull = held.text.length >= MAX_UNCLAIMED_BYTES;
    if (next || isClaimed || (reader && (isFull || mayHoldMessage(line) || !endsLine(whole)))) {
      this.#passHeld(next);
      this.#isPassingLine = !endsLine(whole);
    } else if (isFull) {
      throw new InputError({
        ja: `先頭の ${MAX_UNCLAIMED_BYTES / MEBIBYTE} MiB に NMEA、UBX、SBF、16 進数のメッセージがないため、ログとして読めません。`,
        en: `The first ${MAX_UNCLAIMED_BYTES / MEBIBYTE} MiB hold no NMEA sentence, UBX or SBF frame, or message in hex, so this is not read as a log.`,
      });
    }
  }

  /** The reader of a format that begins at this line or among the held ones. */
  #detect(line: string, isClaimed: boolean): TextReader | null {
    const { lines } = this.#held;
    if (!this.#reader && this.#found && this.#hasBinaryStart()) return this.#streamReader();
    const named = isClaimed ? null : readerNamedBy(line, this.#lineCount, lines.length);
    if (named) return named;
    if (mayHoldMessage(line) && !isComment(line) && lines.length < MAX_TABLE_HEAD_LINES) {
      const layout = tableLayout(line, lines, this.#lineCount + lines.length + 1);
      if (layout && (!isClaimed || layout.headLines > 0)) return new TableReader(layout, this.#lineCount);
    }
    if (isClaimed || this.#reader instanceof StreamReader) return null;
    if (this.#reader) this.#look(this.#line);
    // The last line may have no end, and a bare message is known only by its end.
    if (!endsLine(this.#line) && this.#line.length < LONG_LINE_BYTES) this.#look('\n');
    const isUnderHeader = namesMessageColumn(lines.at(-1) ?? '');
    if (mayHoldMessage(line) && !isUnderHeader && !isComment(line) && messageIn(withMessageLast(line)))
      this.#found ??= 'message';
    return this.#found && this.#streamReader();
  }

  #streamReader(): StreamReader {
    const expectTime = this.#found === 'receiver' || (this.#found !== null && this.#hasBinaryStart());
    return new StreamReader({ expectTime, linesAbove: this.#lineCount });
  }

  #passHeld(next: TextReader | null): void {
    if (next && this.#reader) this.#entries = this.#entries.concat(this.#reader.end(), { type: 'part' });
    this.#reader = next ?? this.#reader;
    const { text, lines } = this.#held;
    this.#held = { text: '', lines: [] };
    this.#lineCount += lines.length;
    this.#probe = this.#found = null;
    this.#pass(this.#reader instanceof StreamReader ? withMessageLast(text) : text);
  }

  #pass(text: string): void {
    for (const entry of this.#reader?.push(text) ?? []) this.#entries.push(entry);
  }
}
