import { DAY, HOUR, JST_OFFSET, MINUTE } from '../../../../shared/time.ts';
import { decode } from '../../../core/qzss/decode.ts';
import type { Message } from '../../../core/qzss/message.ts';
import { parseStamp, type Stamp } from '../../formats/parse-time.ts';

/** Where a table's rows, or the values of JSON objects, hold the reception time. */
export interface TimeColumns {
  /** None, one, a date and a time of day, or one for each unit from the year down. */
  parts: number[];
  zone: number | null;
  /** The zone that the columns' names give. */
  offset: number | null;
}

/** Best first. A report's own time, such as `report_time` or 発表時刻, matches none. */
const RECEPTION_NAMES = [
  /^(?:(?:received|reception|receive|recv|rx|firstheard|heard|first)(?:at|time|date|datetime|timestamp)?|受信(?:日時|時刻|時間|日))$/,
  /^(?:timestamp|タイムスタンプ)$/,
  /^(?:datetime|time|date|at|utc|jst|日時|時刻|時間|日付)$/,
];
const UNIT_NAMES = [
  /^(year|年)$/,
  /^(month|月)$/,
  /^(day|日)$/,
  /^(hour|時)$/,
  /^(min|minute|分)$/,
  /^(sec|second|秒)$/,
];
const HINTS_AT_RECEPTION = /receiv|recep|recv|heard|logg|record|受信|記録|取得/;
const OTHER_TIME_NAME = /report|issue|onset|origin|expir|arriv|last|発表|発生|発令|到達|最終/;
const DATE_NAME = /date$|日付?$/;
const ZONE_SUFFIX = /(?<=.)(?:utc|jst)$/;
const ZONE_NAME = /^(?:(?:time)?zone|tz|(?:utc|tz)offset|タイムゾーン|時間帯|時差)$/;
const NAMED_ZONE = /^(?:(?:etc\/)?(?:utc|gmt)|z|(?<japan>jst|asia\/tokyo|日本時間|日本標準時))$/i;
const NUMERIC_ZONE = /^(?:utc|gmt)?([+-]?)([01]?\d)(?::?([0-5]\d))?$/i;
/** An Excel date cell that has lost its format shows the number of days since this date. */
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const EXCEL_SERIAL = /^[3-7]\d{4}(?:[.,]\d+)?$/;
const EXCEL_FRACTION = /^0[.,]\d+$/;

/** `Received At (UTC)` gives `receivedatutc`. */
export const plainName = (heading: string): string =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

function offsetOfZone(text: string): number | null {
  const named = NAMED_ZONE.exec(text);
  if (named) return named.groups?.japan ? JST_OFFSET : 0;
  const [, sign, hours, minutes = '0'] = NUMERIC_ZONE.exec(text) ?? [];
  return hours === undefined ? null : (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

/** Spells out the numbers that stand for a date or a time in a spreadsheet. */
function spelledOut(cell: string): string {
  const iso = (days: number): string => new Date(EXCEL_EPOCH + Math.round(days * DAY)).toISOString();
  const days = Number(cell.replace(',', '.'));
  if (EXCEL_SERIAL.test(cell)) return iso(days).slice(0, /[.,]/.test(cell) ? 23 : 10);
  if (EXCEL_FRACTION.test(cell)) return iso(days).slice(11, 23);
  return cell.replace(/^(20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3');
}

function stampOfParts(parts: string[], offset: number | null): Stamp | null {
  if (parts.length > 2) {
    const [year, month, day, hour, minute, second = '0'] = parts;
    return parseStamp(`${year}-${month}-${day} ${hour}:${minute}:${second.replace(/^\d(?!\d)/, '0$&')}`, offset);
  }
  const [first, second] = [spelledOut(parts[0] ?? ''), parts[1]];
  if (second === undefined) return parseStamp(first, offset);
  // Excel drops the leading zero of 070623, and gives a date cell a midnight of its own.
  const clock = spelledOut(second.replace(/^(\d\d?)(\d\d)(\d\d)$/, '$1:$2:$3'));
  const date = first.replace(/[ T]0?0:00(?::00)?$/, '');
  // Beside a date column, the time column may hold the date too.
  return (
    parseStamp(`${date} ${clock}`, offset) ?? [parseStamp(clock, offset)].find((each) => each?.form === 'full') ?? null
  );
}

/** Null if the cells are empty. */
export function stampIn(columns: TimeColumns, cellAt: (column: number) => string): Stamp | 'invalid' | null {
  const parts = columns.parts.map(cellAt);
  if (parts.every((part) => part === '')) return null;
  const offset = (columns.zone === null ? null : offsetOfZone(cellAt(columns.zone))) ?? columns.offset;
  return stampOfParts(parts, offset) ?? 'invalid';
}

function namedParts(names: readonly string[]): number[] {
  const units = UNIT_NAMES.map((pattern) => names.findIndex((name) => pattern.test(name)));
  for (const pattern of RECEPTION_NAMES) {
    const columns = [...names.keys()].filter((column) => pattern.test(names[column]?.replace(ZONE_SUFFIX, '') ?? ''));
    const date = columns.find((column) => DATE_NAME.test(names[column] ?? ''));
    const time = columns.find((column) => column !== date);
    if (columns.length > 0) return [date, time].filter((column) => column !== undefined);
  }
  return units.slice(0, 5).includes(-1) ? [] : units.filter((column) => column >= 0);
}

interface Found {
  column: number;
  stamp: Stamp;
}

/** The cells that hold a time, apart from those whose name says that it is not the reception's. */
function stampsByContent(names: readonly string[], cells: readonly string[]): Found[] {
  return cells.flatMap((cell, column) => {
    const name = names[column] ?? '';
    if (OTHER_TIME_NAME.test(name) && !HINTS_AT_RECEPTION.test(name)) return [];
    // Without a name, a whole number is more likely a count or a code than Excel's date.
    const stamp = parseStamp(/^\d{5}$|^0[.,]/.test(cell) ? '' : spelledOut(cell));
    return stamp ? { column, stamp } : [];
  });
}

/** Whether it is exactly the report's own time, in JST or UTC. */
const isReportTime = ({ readings: [at] }: Stamp, message: Message | undefined): boolean =>
  message !== undefined && [at, at + JST_OFFSET].includes(decode(message, at)?.time ?? 0);

/** Narrows several full times down to the reception's, where that can be told. */
function likeliest(found: Found[], names: readonly string[], message: Message | undefined): Found[] {
  const narrowed = [
    ({ column }: Found) => HINTS_AT_RECEPTION.test(names[column] ?? ''),
    ({ stamp }: Found) => !isReportTime(stamp, message),
  ].reduce((kept, test) => (kept.some(test) ? kept.filter(test) : kept), found);
  // The same instant in two spellings or zones.
  const best = narrowed.find(({ stamp }) => stamp.hasZone) ?? narrowed[0];
  const isSame = ({ stamp }: Found): boolean =>
    Math.abs(stamp.readings[0] - (best?.stamp.readings[0] ?? 0)) % JST_OFFSET < 1000;
  return best && narrowed.every(isSame) ? [best] : narrowed;
}

/**
 * Finds the reception time by the columns' names, and by the content of a first row where they do not settle it.
 * Returns a number if the row has that many times and nothing tells them apart.
 */
export function findTimeColumns(
  names: readonly string[],
  cells: readonly string[],
  message?: Message,
): TimeColumns | number {
  const zone = names.findIndex((name) => ZONE_NAME.test(name));
  const zoneByContent = cells.findIndex((cell) => NAMED_ZONE.test(cell) || /^(?:utc|gmt)?[+-]\d\d:\d\d$/i.test(cell));
  const columnsOf = (parts: number[]): TimeColumns => {
    const suffix = parts.map((column) => /(utc|jst)$/.exec(names[column] ?? '')?.[1]).find(Boolean);
    const zoneColumn = [zone, zoneByContent].find((column) => column >= 0) ?? null;
    return { parts, zone: zoneColumn, offset: suffix === undefined ? null : offsetOfZone(suffix) };
  };
  const named = columnsOf(namedParts(names));
  const own = stampIn(named, (column) => cells[column] ?? '');
  const ownForm = own === 'invalid' || own === null ? null : own.form;
  const isSettled =
    own !== 'invalid' && own?.form === 'full' && (named.parts.length > 1 || !isReportTime(own, message));
  if (named.parts.length > 0 && (own === null || isSettled)) return named;

  const found = stampsByContent(names, cells);
  const columnOf = (form: Stamp['form']): number | undefined =>
    ownForm === form && named.parts.length === 1
      ? named.parts[0]
      : found.find(({ stamp }) => stamp.form === form)?.column;
  const [date, clock] = [columnOf('date'), columnOf('time-of-day')];
  if (date !== undefined && clock !== undefined) return columnsOf([date, clock]);
  const full = likeliest(
    found.filter(({ stamp }) => stamp.form === 'full'),
    names,
    message,
  );
  if (full.length > 1) return named.parts.length > 0 ? named : full.length;
  const column = full[0]?.column ?? columnOf('no-year') ?? clock ?? date;
  return column === undefined ? named : columnsOf([column]);
}
