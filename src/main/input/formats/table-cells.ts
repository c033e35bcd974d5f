import { CsvError, parse } from 'csv-parse/sync';
import type { MessageFrame } from './frame.ts';
import { readLine } from './text-line.ts';

const SIMPLE_CELL = /^(?:"[^"]*"|[^"]*)$/;

function splitRow(row: string, delimiter: string): string[] {
  // csv-parse is slow to start, and most rows have no delimiter inside quotes.
  const cells = row.split(delimiter);
  if (!row.includes('"')) return cells;
  if (!cells.every((cell) => SIMPLE_CELL.test(cell.trim()))) {
    try {
      const options = { delimiter, record_delimiter: '\r', relax_quotes: true, trim: delimiter !== '\t' };
      return parse(row, options)[0] ?? [];
    } catch (error) {
      // Fall back to the plain split, so that a stray quote does not lose the row's message.
      if (!(error instanceof CsvError)) throw error;
    }
  }
  return cells.map((cell) => cell.replaceAll('"', ''));
}

/** Splits a row into cells. A `$QZQSM` sentence stays one cell, even if it is not quoted. */
export function cellsOf(row: string, delimiter: string): string[] {
  const cells = splitRow(row, delimiter).map((cell) => cell.replace(/^[ \t]+/, ''));
  const sentence = cells.indexOf('$QZQSM');
  if (sentence >= 0) cells.splice(sentence, 3, cells.slice(sentence, sentence + 3).join(','));
  return cells;
}

export const messageIn = (cell: string): MessageFrame | undefined =>
  readLine(cell).frames.find((frame) => frame.type === 'message');
