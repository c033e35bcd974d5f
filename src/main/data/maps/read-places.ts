import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { HAZARD_TYPE_NAMES, HAZARD_TYPES } from '../../../shared/maps-api.ts';
import { InputError } from '../../base/errors.ts';
import { isWorkbook, WORKBOOK } from '../../base/text-file.ts';
import type { ListedPlace } from './store/place-store.ts';

export const LARGEST_LIST_MB = 64;
/** Small enough that parsing one does not hold up an alert. */
const PIECE_BYTES = 8192;
const HEAD_BYTES = 8192;
const HEAD_ROWS = 20;
const LONGEST_ROW = 100_000;
const LONGEST_TEXT = 200;
const NAME = '施設・場所名';
/** Wide enough for all Japan, and narrow enough to catch swapped columns. */
const JAPAN = { lat: [20, 46], lon: [122, 154] } as const;

const NO_LIST = {
  ja: '指定緊急避難場所の一覧ではありません。「施設・場所名」「緯度」「経度」の見出しが必要です。PMTiles、MBTiles、書き出した地図も取り込めます。',
  en: "It is not PMTiles, MBTiles, an export of maps, or GSI's list of evacuation places with the headings 施設・場所名, 緯度 and 経度.",
};
const SHELTERS = {
  ja: '災害種別の列がありません。指定避難所（名前が _1.csv で終わるファイル）は、逃げる先の一覧ではありません。_2.csv を選んでください。',
  en: 'It has no hazard columns. Files ending in _1.csv list shelters to stay in afterwards, not places to flee to. Choose the _2.csv file.',
};

const plain = (cell = ''): string => cell.normalize('NFKC').replace(/[\s\ufeff]/g, '');

/** The encoding in which the headings can be read. */
function encodingOf(bytes: Uint8Array): { encoding: string; delimiter: string } {
  for (const encoding of ['utf-8', 'shift_jis', 'utf-16le', 'utf-16be', 'euc-jp']) {
    const lines = new TextDecoder(encoding).decode(bytes.subarray(0, HEAD_BYTES)).split(/[\r\n]/);
    const headings = lines.find((line) => plain(line).includes(NAME) && line.includes('緯度'));
    if (headings === undefined) continue;
    const [delimiter = ','] = [',', '\t', ';', '|'].sort((a, b) => headings.split(b).length - headings.split(a).length);
    return { encoding, delimiter };
  }
  throw new InputError(NO_LIST);
}

/** Finds the columns by their headings, since GSI's layouts differ. Null if the row is not the headings. */
function columnsOf(cells: string[]) {
  const column = (heading: string): number => cells.map((cell) => plain(cell).toUpperCase()).indexOf(heading);
  const [name, lat, lon] = [column(NAME), column('緯度'), column('経度')];
  if (name < 0 || lat < 0 || lon < 0) return null;
  const hazards = HAZARD_TYPES.map((type) => column(HAZARD_TYPE_NAMES[type].ja));
  if (hazards.every((index) => index < 0)) throw new InputError(SHELTERS);
  const lacking = HAZARD_TYPES.filter((_, index) => hazards[index] === -1).map((type) => HAZARD_TYPE_NAMES[type].ja);
  if (lacking.length > 0) {
    throw new InputError({
      ja: `列がありません: ${lacking.join('、')}`,
      en: `It lacks the columns ${lacking.join(', ')}.`,
    });
  }
  return {
    name,
    lat,
    lon,
    hazards,
    address: column('住所'),
    id: column('共通ID'),
    municipality: column('市町村コード'),
  };
}

/** Null for a row without a name or a position in Japan. GSI's own list has a few. */
function placeOf(cells: string[], columns: NonNullable<ReturnType<typeof columnsOf>>): ListedPlace | null {
  const text = (index: number): string => (cells[index] ?? '').replace(/\s+/g, ' ').trim().slice(0, LONGEST_TEXT);
  const degrees = (axis: keyof typeof JAPAN): number | null => {
    const value = Number(
      plain(cells[columns[axis]])
        .replace(',', '.')
        .replace(/^['=]|"/g, ''),
    );
    return value >= JAPAN[axis][0] && value <= JAPAN[axis][1] ? value : null;
  };
  const [name, lat, lon] = [text(columns.name), degrees('lat'), degrees('lon')];
  if (name === '' || lat === null || lon === null) return null;
  const isMarked = (index: number): boolean => /^('?1([.,]0+)?|[○〇◯●]|true)$/i.test(plain(cells[index]));
  return {
    municipality:
      Number(columns.id < 0 ? plain(cells[columns.municipality]) : plain(cells[columns.id]).slice(1, 6)) || 0,
    name,
    address: text(columns.address),
    lat,
    lon,
    hazards: columns.hazards.reduce((bits, index, bit) => (isMarked(index) ? bits | (1 << bit) : bits), 0),
  };
}

async function* textOf(bytes: Uint8Array, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for (let offset = 0; offset < bytes.length; offset += PIECE_BYTES) {
    yield decoder.decode(bytes.subarray(offset, offset + PIECE_BYTES), { stream: true });
    await nextTurn();
  }
}

export interface PlaceList {
  places: ListedPlace[];
  /** Rows without a usable name or position. */
  skipped: number;
}

async function placesIn(rows: AsyncIterable<string[]>): Promise<PlaceList> {
  const list: PlaceList = { places: [], skipped: 0 };
  let [columns, headRows, isCutShort] = [null as ReturnType<typeof columnsOf>, 0, false];
  for await (const cells of rows) {
    if (cells.every((cell) => /^[\s\p{Cc}]*$/u.test(cell))) continue;
    if (!columns) {
      columns = columnsOf(cells);
      if (++headRows > HEAD_ROWS) break;
      continue;
    }
    const place = placeOf(cells, columns);
    if (place) list.places.push(place);
    else if (plain(cells[columns.name]) !== NAME) list.skipped++;
    isCutShort = cells.length > 1 && cells.length <= Math.max(columns.lat, columns.lon);
  }
  if (!columns) throw new InputError(NO_LIST);
  if (isCutShort) throw new InputError({ ja: 'ファイルが途中で切れています。', en: 'The file is cut short.' });
  if (list.places.length > list.skipped) return list;
  throw new InputError({
    ja: `名前と日本国内の緯度・経度がそろった行が ${list.places.length} 行しかありません（全 ${list.places.length + list.skipped} 行）。`,
    en: `Only ${list.places.length} of its ${list.places.length + list.skipped} rows have a name and a position in Japan.`,
  });
}

/** GSI's list of emergency evacuation places, in any of its layouts and however Excel saved it. */
export async function readPlaces(bytes: Uint8Array): Promise<PlaceList> {
  if (isWorkbook(bytes)) throw new InputError(WORKBOOK);
  const { encoding, delimiter } = encodingOf(bytes);
  const rows = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: LONGEST_ROW,
  });
  try {
    const [list] = await Promise.all([placesIn(rows), pipeline(textOf(bytes, encoding), rows)]);
    return list;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError({
      ja: `${error.lines} 行目までに閉じていない引用符があるか、途中で切れています。`,
      en: `A quotation mark is not closed by line ${error.lines}, or the file is cut short.`,
    });
  }
}
