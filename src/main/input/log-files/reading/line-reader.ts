import type { Localized } from '../../../../shared/language.ts';
import { InputError } from '../../../base/errors.ts';
import { toLatin1 } from '../../../base/text-encoding.ts';
import { LineSplitter } from './line-splitter.ts';
import type { LogEntry, LogReader } from './log-entry.ts';

const MEBIBYTE = 1024 * 1024;
/** Large, because one GeoJSON line can hold a whole coastline. */
const MAX_LINE_BYTES = 32 * MEBIBYTE;

/** An entry, or an error message. */
export type LineResult = LogEntry | Localized;

/** Parses one line, given as Latin-1. */
export type LineFormat = (text: string) => LineResult[];

/** Reads a log whose lines are parsed one at a time. */
export class LineReader implements LogReader {
  readonly #format: LineFormat;
  readonly #splitter = new LineSplitter();
  #line = 0;

  constructor(format: LineFormat) {
    this.#format = format;
  }

  push(chunk: Uint8Array): LogEntry[] {
    const entries = this.#splitter.push(toLatin1(chunk)).flatMap((text) => this.#read(text));
    if (this.#splitter.rest.length <= MAX_LINE_BYTES) return entries;
    throw new InputError({
      ja: `${this.#line + 1} 行目が上限の ${MAX_LINE_BYTES / MEBIBYTE} MiB を超えています。`,
      en: `Line ${this.#line + 1} is longer than the limit of ${MAX_LINE_BYTES / MEBIBYTE} MiB.`,
    });
  }

  end(): LogEntry[] {
    return this.#read(this.#splitter.rest);
  }

  #read(text: string): LogEntry[] {
    this.#line++;
    const bare = text.replace(/^\xef\xbb\xbf/, '').trim();
    if (bare === '' || bare.startsWith('#') || bare.startsWith('```')) return [];
    return this.#format(bare).map((found) =>
      'type' in found ? found : { type: 'bad', line: this.#line, cause: found },
    );
  }
}
