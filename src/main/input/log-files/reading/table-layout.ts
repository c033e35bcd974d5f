import { InputError } from '../../../base/errors.ts';
import { decodeText } from '../../../base/text-encoding.ts';
import type { Message } from '../../../core/qzss/message.ts';
import { cellsOf, messageIn } from '../../formats/table-cells.ts';
import { normalizeLine } from '../../formats/text-line.ts';
import { findTimeColumns, plainName, type TimeColumns } from './time-columns.ts';

export interface TableLayout {
  delimiter: string;
  /** Lines before the first row: titles and the header. */
  headLines: number;
  messageColumn: number;
  times: TimeColumns;
  prnColumn: number | null;
  /** Only in our own export, which keeps the exact times in a cell that spreadsheets do not reformat. */
  receptionsColumn?: number;
  /** Only in our own export, for when that cell has been deleted. */
  totalColumns?: { lastAt: number; count: number };
}

const DELIMITERS = [',', '\t', ';', '|'];
const MESSAGE_HEX = /[0-9a-f]{63}/i;
/** With the wrong delimiter, a message shares its cell with its neighbours. */
const MESSAGE_ALONE = /^[^\w,;\t|]*(?:QZQSM, ?\d*, ?)?[0-9a-f]{63,64}[^,;\t|]*$/i;
const MESSAGE_NAME =
  /^(?:(?:raw|l1s|hex)?(?:message|msg)(?:hex)?|hex|sentence|nmea|qzqsm|raw|data|payload|メッセージ|電文)$/;

export const mayHoldMessage = (line: string): boolean => MESSAGE_HEX.test(line);

export const isMessageCell = (cell: string): boolean => MESSAGE_ALONE.test(normalizeLine(cell));

const namesOf = (line: string, delimiter: string): string[] => cellsOf(decodeText(line), delimiter).map(plainName);

/** `width` is that of the first row, if the line is directly above it. */
function isHeader(names: string[], messageColumn: number, width: number | null): boolean {
  if (MESSAGE_NAME.test(names[messageColumn] ?? '')) return true;
  const isLikely =
    (names.length === width && !names.includes('')) ||
    names.some((name) => /time|date|received|受信|日時|時刻/.test(name));
  // A title such as "Date,2024-01-01" has a number where a header has a name.
  return names.length > Math.max(1, messageColumn) && isLikely && !names.some((name) => /^\d|\d{6}/.test(name));
}

export const namesMessageColumn = (line: string): boolean =>
  DELIMITERS.some(
    (delimiter) => line.includes(delimiter) && namesOf(line, delimiter).some((name) => MESSAGE_NAME.test(name)),
  );

function timeColumnsOf(names: string[], cells: string[], line: number, message?: Message): TimeColumns {
  const texts = cells.map((cell) => decodeText(cell).trim());
  const found = findTimeColumns(names, texts, message);
  if (typeof found !== 'number') return found;
  throw new InputError({
    ja: `${line} 行目に時刻が ${found} 個あります。見出し行で、受信時刻の列を「timestamp」としてください。`,
    en: `Line ${line} has ${found} times. Name the reception time "timestamp" in a header row.`,
  });
}

/** The layout of our own CSV export, if this is its header. */
export function exportLayout(header: string, headLines: number): TableLayout | null {
  if (!/receptions|firstat/i.test(header)) return null;
  for (const delimiter of DELIMITERS) {
    const names = namesOf(header, delimiter);
    const [messageColumn, receptionsColumn] = [names.indexOf('hex'), names.indexOf('receptions')];
    const totalColumns = { lastAt: names.indexOf('lastat'), count: names.indexOf('count') };
    const hasTotals = names.includes('firstat') && totalColumns.lastAt >= 0 && totalColumns.count >= 0;
    if (messageColumn < 0 || (receptionsColumn < 0 && !hasTotals)) continue;
    const times = timeColumnsOf(names, [], headLines);
    const own = receptionsColumn >= 0 ? { receptionsColumn } : { totalColumns };
    return { delimiter, headLines, messageColumn, times, prnColumn: null, ...own };
  }
  return null;
}

/** The layout of a table, given its first valid row, which is line number `line`. Null if it is not a table row. */
export function tableLayout(row: string, linesAbove: readonly string[], line: number): TableLayout | null {
  for (const delimiter of DELIMITERS) {
    const cells = cellsOf(row, delimiter);
    const messageColumn = cells.findIndex((cell) => isMessageCell(cell) && messageIn(cell));
    if (messageColumn < 0) continue;
    // A sentence alone on its line is receiver output, not a table, whatever heading is above it.
    if (cells.length === 1 && row.includes('$')) return null;

    const message = messageIn(cells[messageColumn] ?? '')?.message;
    const header = linesAbove.findLastIndex((above, index) =>
      isHeader(namesOf(above, delimiter), messageColumn, index === linesAbove.length - 1 ? cells.length : null),
    );
    if (header >= 0) {
      const names = namesOf(linesAbove[header] ?? '', delimiter);
      const prnColumn = names.includes('prn') ? names.indexOf('prn') : null;
      // If a cell before the message has several lines, this line is only the end of the row.
      const isWholeRow =
        linesAbove
          .slice(header + 1)
          .join('')
          .split('"').length %
          2 ===
        1;
      const times = timeColumnsOf(names, isWholeRow ? cells : [], line, message);
      return { delimiter, headLines: header + 1, messageColumn, times, prnColumn };
    }
    // The header uses another delimiter, so a tab or semicolon here is probably stray. Let the next row decide.
    if (!linesAbove.at(-1)?.includes(delimiter) && namesMessageColumn(linesAbove.at(-1) ?? '')) return null;
    const filled = cells.filter((cell) => cell.trim() !== '');
    // With no header, a line that ends in a sentence is a receiver's stream, and may be mixed with any other output.
    if (filled.length < 2 || filled.at(-1)?.includes('$')) return null;
    const times = timeColumnsOf([], cells, line, message);
    if (row.includes('$') && times.parts.length === 0) return null;
    return { delimiter, headLines: 0, messageColumn, times, prnColumn: null };
  }
  return null;
}
