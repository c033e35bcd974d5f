import { DAY } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import { decodeText, toLatin1 } from '../../../base/text-encoding.ts';
import { readTime } from '../../formats/parse-time.ts';
import { l1sPrn } from '../../formats/satellite-ids.ts';
import { cellsOf } from '../../formats/table-cells.ts';
import { isBlank, readLine } from '../../formats/text-line.ts';
import { BAD_SUMMARY, entryOfItems } from './exported-records.ts';
import { LineSplitter } from './line-splitter.ts';
import { CAUSES, type LogEntry, type LogReader } from './log-entry.ts';
import { mayHoldMessage, type TableLayout } from './table-layout.ts';

const MAX_ROW_BYTES = 64 * 1024;
/** An Excel date cell that has lost its format shows the number of days since this date. */
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const EXCEL_SERIAL = /^[3-7]\d{4}[.,]\d+$/;
const RECEPTIONS_ITEM = /\d\*\d+@\d{4}-/;

const hasOddQuotes = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;

/** Reads comma-, tab- or semicolon-separated tables. */
export class TableReader implements LogReader {
  readonly #layout: TableLayout;
  readonly #splitter = new LineSplitter();
  #entries: LogEntry[] = [];
  #line = 0;
  /** An unfinished row that has a line break inside quotes. */
  #openRow: { text: string; line: number } | null = null;

  constructor(layout: TableLayout) {
    this.#layout = layout;
  }

  push(chunk: Uint8Array): LogEntry[] {
    for (const line of this.#splitter.push(toLatin1(chunk))) this.#addLine(line);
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
    if (++this.#line <= this.#layout.headLines) return;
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
   * message, so for exports the test is whether the open row already has its receptions cell.
   */
  #wasStrayQuote(openRow: string, text: string): boolean {
    if (this.#layout.receptionsColumn !== undefined) return RECEPTIONS_ITEM.test(openRow);
    return mayHoldMessage(text) && (!hasOddQuotes(text) || mayHoldMessage(openRow));
  }

  #closeRow(): void {
    if (this.#openRow) this.#readRow(this.#openRow.text, this.#openRow.line);
    this.#openRow = null;
  }

  #readRow(text: string, line: number): void {
    if (isBlank(text) || /^[ \t"]*#/.test(text)) return;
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
      this.#entries.push(entry ?? { type: 'bad', line, cause: BAD_SUMMARY });
      if (entry) return;
    }
    const at = this.#timeOf(cells, line) ?? frame.stampedAt;
    const prn = frame.prn ?? (prnColumn === null ? null : l1sPrn(Number(cells[prnColumn])));
    this.#entries.push({ type: 'message', message: frame.message, prn, at });
  }

  #timeOf(cells: string[], line: number): number | null {
    const { timeColumns, zoneOffset } = this.#layout;
    const parts = timeColumns.map((column) => decodeText(cells[column] ?? '').trim());
    const text = parts.join(' ').trim();
    if (text === '') return null;
    if (EXCEL_SERIAL.test(text)) {
      return EXCEL_EPOCH + Math.round(Number(text.replace(',', '.')) * DAY) - zoneOffset;
    }
    // Beside a date column, the time column may hold the date too.
    const time = readTime(text, zoneOffset) ?? readTime(parts[1] ?? '', zoneOffset);
    if (typeof time === 'number') return time;
    this.#entries.push({ type: 'bad', line, cause: CAUSES[time === 'ambiguous' ? 'ambiguous-time' : 'bad-time'] });
    return null;
  }
}
