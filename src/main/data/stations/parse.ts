import type { Position } from '../../../shared/geography.ts';
import type { Localized } from '../../../shared/language.ts';
import { decodeTextFile, isWorkbook, WORKBOOK } from '../../base/text-file.ts';
import { cellsOf } from '../../input/formats/table-cells.ts';

const CODE_LENGTH = 7;
const PROBLEMS_SHOWN = 10;
const HEAD_ROWS = 20;
const DELIMITERS = ['\t', ';', ',', '|'];
/** A quoted cell may contain line breaks, which do not start a new row. */
const QUOTED_CELL = /(?<=^|[\t;,|])"[^"]*(?:""[^"]*)*"(?=$|[\t;,|])/gm;
/** Wide enough for all Japan, and narrow enough to catch swapped columns. */
const RANGES = {
  lat: { least: 20, most: 50, ja: '緯度', en: 'latitude' },
  lon: { least: 120, most: 155, ja: '経度', en: 'longitude' },
};

type Columns = Record<'code' | 'lat' | 'lon', number>;
const PLAIN_COLUMNS: Columns = { code: 0, lat: 1, lon: 2 };

const NO_STATIONS: Localized = {
  ja: '観測点がありません。各行に観測点コード、緯度、経度が必要です。',
  en: 'It holds no stations. Each row needs a station code, a latitude and a longitude.',
};

function rowsOf(text: string): string[][] {
  const unbroken = text.replace(QUOTED_CELL, (cell) => cell.replace(/[\r\n]+/g, ' '));
  const lines = unbroken.normalize('NFKC').split(/\r*\n|\r/);
  const head = lines.filter((line) => line.trim()).slice(0, HEAD_ROWS);
  const fitting = DELIMITERS.map((each) => head.filter((line) => line.split(each).length >= 3).length);
  const delimiter = DELIMITERS[fitting.indexOf(Math.max(...fitting))] ?? ',';
  return lines.map((line) => cellsOf(line, delimiter).map((cell) => cell.replaceAll('\x1a', '').trim()));
}

function headedColumns(cells: string[]): Columns | null {
  const find = (...names: RegExp[]): number =>
    names.map((name) => cells.findIndex((cell) => name.test(cell))).find((index) => index >= 0) ?? -1;
  const columns = {
    code: find(/station.?code|観測点(コード|番号)/i, /code|コード|番号|^id$/i, /station|観測点/i),
    lat: find(/^lat|緯度|北緯/i),
    lon: find(/^lon|^lng|経度|東経/i),
  };
  return new Set([-1, ...Object.values(columns)]).size === 4 ? columns : null;
}

/** Excel drops leading zeros, and may add thousands separators, decimals, or a mark that keeps a cell as text. */
function codeOf(cell: string): string | null {
  const bare = cell.replace(/^['=]|"|\.0+$/g, '').replace(/[,. ](?=\d{3}(\D|$))/g, '');
  const code = /^\d{6}$/.test(bare) ? `0${bare}` : bare.toUpperCase();
  return code.length === CODE_LENGTH && /^\d[\dA-Z]+$/.test(code) ? code : null;
}

const degreesOf = (cell: string): number =>
  /^\+?\d+([.,]\d+)?(e[+-]?\d+)?°?$/i.test(cell) ? Number.parseFloat(cell.replace(',', '.')) : Number.NaN;

const quoted = (cell = ''): string => JSON.stringify(cell.slice(0, 30));

function readRow(cells: string[], columns: Columns): { code: string; position: Position } | Localized {
  const code = codeOf(cells[columns.code] ?? '');
  if (code === null) {
    const cell = quoted(cells[columns.code]);
    return {
      ja: `${cell} は 7 桁の観測点コードではありません。`,
      en: `${cell} is not a station code of 7 characters.`,
    };
  }
  const position = { lat: degreesOf(cells[columns.lat] ?? ''), lon: degreesOf(cells[columns.lon] ?? '') };
  for (const axis of ['lat', 'lon'] as const) {
    const { least, most, ja, en } = RANGES[axis];
    if (position[axis] >= least && position[axis] <= most) continue;
    const cell = quoted(cells[columns[axis]]);
    return {
      ja: `${ja} ${cell} は ${least}〜${most} の十進数の度ではありません。`,
      en: `The ${en} ${cell} is not in decimal degrees from ${least} to ${most}.`,
    };
  }
  return { code, position };
}

/** Parses a CSV file of stations. Any bad row fails the file: a missing station would silently weaken forecasts. */
export function parseStations(bytes: Uint8Array): { positions: Map<string, Position> } | { problems: Localized[] } {
  if (isWorkbook(bytes)) return { problems: [WORKBOOK] };
  const rows = rowsOf(decodeTextFile(bytes));
  const header = rows.slice(0, HEAD_ROWS).findIndex(headedColumns);
  const columns = headedColumns(rows[header] ?? []) ?? PLAIN_COLUMNS;
  const positions = new Map<string, Position>();
  const problems: Localized[] = [];
  for (const [index, cells] of rows.entries()) {
    const isTitle = positions.size === 0 && cells.every((cell) => Number.isNaN(degreesOf(cell)) && !codeOf(cell));
    if (isTitle || cells.every((cell) => cell === '') || cells[0]?.startsWith('#')) continue;
    const refuse = ({ ja, en }: Localized) =>
      problems.push({ ja: `${index + 1} 行目: ${ja}`, en: `Row ${index + 1}: ${en}` });
    const row = readRow(cells, columns);
    if (!('code' in row)) {
      refuse(row);
      continue;
    }
    const { code, position } = row;
    const { lat, lon } = positions.get(code) ?? position;
    if (lat === position.lat && lon === position.lon) positions.set(code, position);
    else refuse({ ja: `${code} は別の位置ですでに出ています。`, en: `${code} came earlier, with another position.` });
  }
  if (problems.length === 0) return positions.size > 0 ? { positions } : { problems: [NO_STATIONS] };
  const rest = problems.splice(PROBLEMS_SHOWN).length;
  return { problems: rest > 0 ? [...problems, { ja: `ほか ${rest} 行`, en: `And ${rest} more.` }] : problems };
}
