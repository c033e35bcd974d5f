import { InputError } from '../../../base/errors.ts';
import { decodeText } from '../../../base/text-encoding.ts';
import { instantOf, type Stamp } from '../../formats/parse-time.ts';
import { l1sPrn } from '../../formats/satellite-ids.ts';
import { cellsOf } from '../../formats/table-cells.ts';
import { isBlank, readLine } from '../../formats/text-line.ts';
import { entryOfItems } from './exported-records.ts';
import { LineSplitter } from './line-splitter.ts';
import { CAUSES, type LogEntry, type Summary, stampedEntry, type TextReader } from './log-entry.ts';
import { isMessageCell, mayHoldMessage, type TableLayout } from './table-layout.ts';
import { stampIn } from './time-columns.ts';

const MAX_ROW_BYTES = 64 * 1024;
/** A quote that begins a cell, before any other quote. */
const OPENING_QUOTE = /^(?:[^"]*[,;\t|])?"[^",;\t|]/;

const hasOddQuotes = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;

/** Reads a table whose cells are separated by commas, tabs, semicolons or bars. */
export class TableReader implements TextReader {
  readonly #layout: TableLayout;
  readonly #splitter = new LineSplitter();
  #entries: LogEntry[] = [];
  readonly #lastHeadLine: number;
  #line: number;
  /** An unfinished row that has a line break inside quotes. */
  #openRow: { text: string; line: number } | null = null;

  constructor(layout: TableLayout, linesAbove: number) {
    this.#layout = layout;
    this.#line = linesAbove;
    this.#lastHeadLine = linesAbove + layout.headLines;
  }

  claims(line: string): boolean {
    const { delimiter, messageColumn } = this.#layout;
    if (this.#openRow || (hasOddQuotes(line) && line.includes(delimiter))) return true;
    if (/^\W*\{/.test(line)) return false;
    if (!line.includes('$') && line.includes(delimiter)) return mayHoldMessage(line);
    const cell = cellsOf(line, delimiter)[messageColumn] ?? '';
    const isAlone = cell.trim().length >= line.trim().length;
    return line.includes('$') ? cell.startsWith('$') && !isAlone : isMessageCell(cell);
  }

  push(text: string): LogEntry[] {
    for (const line of this.#splitter.push(text)) this.#addLine(line);
    this.#checkLength(this.#splitter.rest, this.#line + 1);
    return this.#entries.splice(0);
  }

  end(): LogEntry[] {
    this.#addLine(this.#splitter.rest);
    this.#closeRow();
    return this.#entries.splice(0);
  }

  #checkLength(row: string, line: number): void {
    if (row.length <= MAX_ROW_BYTES) return;
    throw new InputError({
      ja: `${line} 行目が上限の ${MAX_ROW_BYTES / 1024} KiB を超えています。`,
      en: `The row at line ${line} is longer than the limit of ${MAX_ROW_BYTES / 1024} KiB.`,
    });
  }

  #addLine(text: string): void {
    if (++this.#line <= this.#lastHeadLine) return;
    const togglesQuotes = hasOddQuotes(text);
    if (this.#openRow && this.#wasStrayQuote(this.#openRow.text, text)) this.#closeRow();
    const wasOpen = this.#openRow !== null;
    const row = this.#openRow ?? { text: '', line: this.#line };
    row.text += wasOpen ? `\n${text}` : text;
    this.#checkLength(row.text, row.line);
    this.#openRow = row;
    if (wasOpen === togglesQuotes) this.#closeRow();
  }

  /**
   * A new line with its own message shows that the open quote was stray. An export's text cell may contain a
   * message, so for exports the test is whether the line opens a quote instead of closing one.
   */
  #wasStrayQuote(openRow: string, text: string): boolean {
    const { receptionsColumn, totalColumns } = this.#layout;
    if (receptionsColumn !== undefined || totalColumns) return mayHoldMessage(openRow) && OPENING_QUOTE.test(text);
    return mayHoldMessage(text) && (!hasOddQuotes(text) || mayHoldMessage(openRow));
  }

  #closeRow(): void {
    if (this.#openRow) this.#readRow(this.#openRow.text, this.#openRow.line);
    this.#openRow = null;
  }

  #readRow(text: string, line: number): void {
    // A remark, or the rule under a Markdown table's header.
    if (isBlank(text) || /^[ \t"]*#|^[ |:-]+$/.test(text)) return;
    const { delimiter, messageColumn, prnColumn, receptionsColumn } = this.#layout;
    const cells = cellsOf(text, delimiter);
    // If the row's columns do not line up with the header, look for the message in any cell.
    const column = mayHoldMessage(cells[messageColumn] ?? '') ? messageColumn : cells.findIndex(mayHoldMessage);
    const { frames, fault } = readLine(cells[column < 0 ? messageColumn : column] ?? '');
    const frame = frames.find((each) => each.type === 'message');
    if (!frame) {
      const column = messageColumn + 1;
      const cause = fault
        ? CAUSES[fault.cause]
        : { ja: `${column} 列目にメッセージがありません`, en: `no message in column ${column}` };
      if (frames.length === 0) this.#entries.push({ type: 'bad', line, cause });
      return;
    }
    if (receptionsColumn !== undefined) {
      const entry = entryOfItems(frame.message, cells[receptionsColumn + column - messageColumn] ?? '');
      this.#entries.push(entry ?? { type: 'bad', line, cause: CAUSES['bad-summary'] });
      if (entry) return;
    }
    const cellAt = (index: number): string => decodeText(cells[index] ?? '').trim();
    const found = stampIn(this.#layout.times, cellAt);
    if (found === 'invalid') this.#entries.push({ type: 'bad', line, cause: CAUSES['bad-time'] });
    const stamp = found === 'invalid' ? null : found;
    if (stamp && stamp.readings.length > 1) this.#entries.push({ type: 'bad', line, cause: CAUSES['ambiguous-time'] });
    const prn = frame.prn ?? (prnColumn === null ? null : l1sPrn(Number(cells[prnColumn])));
    const entry = stampedEntry(frame.message, prn, stamp ?? frame.stamp);
    const summary = stamp && this.#summaryOf(stamp, cellAt);
    this.#entries.push({ ...entry, at: entry.at ?? frame.stampedAt, ...(summary && { summary }) });
  }

  #summaryOf(first: Stamp, cellAt: (column: number) => string): Summary | null {
    const { times, totalColumns } = this.#layout;
    if (!totalColumns) return null;
    const last = stampIn({ ...times, parts: [totalColumns.lastAt] }, cellAt);
    const [firstAt, lastAt] = [instantOf(first), last === null || last === 'invalid' ? null : instantOf(last)];
    const count = Number(cellAt(totalColumns.count));
    const isWhole =
      firstAt !== null && lastAt !== null && lastAt >= firstAt && Number.isSafeInteger(count) && count > 0;
    return isWhole ? { lastAt, count, receptions: null } : null;
  }
}
