import { JST_OFFSET } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import { decodeText } from '../../../base/text-encoding.ts';
import { readTime } from '../../formats/parse-time.ts';
import { cellsOf, messageIn } from '../../formats/table-cells.ts';
import { normalizeLine } from '../../formats/text-line.ts';

export interface TableLayout {
  delimiter: string;
  /** Lines before the first row: titles and the header. */
  headLines: number;
  messageColumn: number;
  /** None, one, or a date and a time of day. */
  timeColumns: number[];
  /** For times that name no zone. */
  zoneOffset: number;
  prnColumn: number | null;
  /** Only in our own export, which keeps the exact times in a cell that spreadsheets do not reformat. */
  receptionsColumn?: number;
}

const DELIMITERS = [',', '\t', ';'];
const MESSAGE_HEX = /[0-9a-f]{63}/i;
/** With the wrong delimiter, a message shares its cell with its neighbours. */
const MESSAGE_ALONE = /^[^\w,;\t]*(?:QZQSM, ?\d*, ?)?[0-9a-f]{63,64}[^,;\t]*$/i;
const MESSAGE_NAME =
  /^(?:(?:raw|l1s|hex)?(?:message|msg)(?:hex)?|hex|sentence|nmea|qzqsm|raw|data|payload|メッセージ|電文)$/;
/** Best first. A report's own time, such as `report_time` or 発表時刻, matches none. */
const RECEPTION_NAMES = [
  /^(?:(?:received|reception|receive|recv|rx|firstheard|heard|first)(?:at|time|date|datetime|timestamp)?|受信(?:日時|時刻|時間|日))$/,
  /^(?:timestamp|タイムスタンプ)$/,
  /^(?:datetime|time|date|at|utc|jst|日時|時刻|日付)$/,
];
const DATE_NAME = /date$|日付?$/;
const ZONE_SUFFIX = /(?<=.)(?:utc|jst)$/;

export const mayHoldMessage = (line: string): boolean => MESSAGE_HEX.test(line);

/** `Received At (UTC)` gives `receivedatutc`. */
const namesOf = (line: string, delimiter: string): string[] =>
  cellsOf(decodeText(line), delimiter).map((cell) =>
    cell
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, ''),
  );

function namedTimeColumns(names: string[]): number[] {
  for (const pattern of RECEPTION_NAMES) {
    const columns = [...names.keys()].filter((column) => pattern.test(names[column]?.replace(ZONE_SUFFIX, '') ?? ''));
    const date = columns.find((column) => DATE_NAME.test(names[column] ?? ''));
    const time = columns.find((column) => column !== date);
    if (columns.length > 0) return [date, time].filter((column) => column !== undefined);
  }
  return [];
}

function isHeader(names: string[], messageColumn: number): boolean {
  if (MESSAGE_NAME.test(names[messageColumn] ?? '')) return true;
  const hasTimeName = names.some((name) => /time|date|received|受信|日時|時刻/.test(name));
  // A title such as "Date,2024-01-01" has a number where a header has a name.
  return names.length > Math.max(1, messageColumn) && hasTimeName && !names.some((name) => /^\d/.test(name));
}

const namesMessageColumn = (line: string): boolean =>
  DELIMITERS.some(
    (delimiter) => line.includes(delimiter) && namesOf(line, delimiter).some((name) => MESSAGE_NAME.test(name)),
  );

function unnamedTimeColumns(cells: string[], line: number): number[] {
  const columns = [...cells.keys()].filter((column) => readTime(decodeText(cells[column] ?? '')) !== null);
  if (columns.length > 1) {
    throw new InputError({
      ja: `${line} 行目に時刻が ${columns.length} 個あります。見出し行を加え、受信時刻の列を「timestamp」としてください。`,
      en: `Line ${line} has ${columns.length} times. Add a header row that names the reception time "timestamp".`,
    });
  }
  const [date] = columns;
  return date !== undefined && /^\d\d?:\d\d/.test(cells[date + 1] ?? '') ? [date, date + 1] : columns;
}

/** The layout of our own CSV export, if this is its header. */
export function exportLayout(header: string, line: number): TableLayout | null {
  if (!/receptions/i.test(header)) return null;
  for (const delimiter of DELIMITERS) {
    const names = namesOf(header, delimiter);
    const [messageColumn, receptionsColumn] = [names.indexOf('hex'), names.indexOf('receptions')];
    if (messageColumn < 0 || receptionsColumn < 0) continue;
    const times = { timeColumns: namedTimeColumns(names), zoneOffset: JST_OFFSET };
    return { delimiter, headLines: line, messageColumn, ...times, prnColumn: null, receptionsColumn };
  }
  return null;
}

/** The layout of a table, given its first valid row. Null if the line is not a table row. */
export function tableLayout(row: string, linesAbove: readonly string[]): TableLayout | null {
  for (const delimiter of DELIMITERS) {
    const cells = cellsOf(row, delimiter);
    const messageColumn = cells.findIndex((cell) => MESSAGE_ALONE.test(normalizeLine(cell)) && messageIn(cell));
    if (messageColumn < 0) continue;
    // A sentence alone on its line is receiver output, not a table, whatever heading is above it.
    if (cells.length === 1 && row.includes('$')) return null;

    const header = linesAbove.findLastIndex((line) => isHeader(namesOf(line, delimiter), messageColumn));
    if (header >= 0) {
      const names = namesOf(linesAbove[header] ?? '', delimiter);
      const timeColumns = namedTimeColumns(names);
      const zoneOffset = timeColumns.some((column) => names[column]?.endsWith('utc')) ? 0 : JST_OFFSET;
      const prnColumn = names.includes('prn') ? names.indexOf('prn') : null;
      return { delimiter, headLines: header + 1, messageColumn, timeColumns, zoneOffset, prnColumn };
    }
    // The header uses another delimiter, so a tab or semicolon here is probably stray. Let the next row decide.
    if (!linesAbove.at(-1)?.includes(delimiter) && namesMessageColumn(linesAbove.at(-1) ?? '')) return null;
    // With no header, sentences are a receiver's stream, and may be mixed with any other output.
    if (row.includes('$') || cells.filter((cell) => cell.trim() !== '').length < 2) return null;
    const timeColumns = unnamedTimeColumns(cells, linesAbove.length + 1);
    return { delimiter, headLines: 0, messageColumn, timeColumns, zoneOffset: JST_OFFSET, prnColumn: null };
  }
  return null;
}
