import type { Localized } from '../../../../shared/language.ts';
import { InputError } from '../../../base/errors.ts';
import { LineSplitter } from './line-splitter.ts';
import type { LogEntry, TextReader } from './log-entry.ts';

const MEBIBYTE = 1024 * 1024;
/** Large, because one line of CAP can hold a whole feed. */
const MAX_LINE_BYTES = 32 * MEBIBYTE;

/** An entry, or an error message. */
export type LineResult = LogEntry | Localized;

/** A format whose lines, given as Latin-1, are parsed one at a time. */
export interface LineFormat extends Pick<TextReader, 'claims'> {
  read(text: string): LineResult[];
  end?(): LineResult[];
}

export const entriesAt = (line: number, results: readonly LineResult[]): LogEntry[] =>
  results.map((found) => ('type' in found ? found : { type: 'bad', line, cause: found }));

export const isRemark = (text: string): boolean => text.startsWith('#') || text.startsWith('```');

export class LineReader implements TextReader {
  readonly #format: LineFormat;
  readonly #splitter = new LineSplitter();
  #line: number;

  constructor(format: LineFormat, linesAbove = 0) {
    this.#format = format;
    this.#line = linesAbove;
  }

  claims(line: string): boolean {
    return this.#format.claims(line);
  }

  push(text: string): LogEntry[] {
    const entries = this.#splitter.push(text).flatMap((line) => this.#read(line));
    if (this.#splitter.rest.length <= MAX_LINE_BYTES) return entries;
    throw new InputError({
      ja: `${this.#line + 1} 行目が上限の ${MAX_LINE_BYTES / MEBIBYTE} MiB を超えています。`,
      en: `Line ${this.#line + 1} is longer than the limit of ${MAX_LINE_BYTES / MEBIBYTE} MiB.`,
    });
  }

  end(): LogEntry[] {
    return [...this.#read(this.#splitter.rest), ...entriesAt(this.#line, this.#format.end?.() ?? [])];
  }

  #read(text: string): LogEntry[] {
    this.#line++;
    const bare = text.replace(/^\xef\xbb\xbf/, '').trim();
    return bare === '' ? [] : entriesAt(this.#line, this.#format.read(bare));
  }
}
