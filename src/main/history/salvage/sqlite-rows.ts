import { SqlitePages } from './sqlite-pages.ts';

// SQLite stops at a damaged page, and cannot reach the pages below it. Reading every page by itself finds their rows.
// The layouts are those of https://www.sqlite.org/fileformat2.html, sections 1.6 and 2.1.

export type Value = number | string | Buffer | null;

const [INDEX_INTERIOR, INDEX_LEAF, TABLE_LEAF] = [2, 10, 13];
const INTEGER_BYTES = [0, 1, 2, 3, 4, 6, 8];
const MAX_ROW_BYTES = 2 ** 26;

/** Throws a RangeError at the end of the bytes. */
class Reader {
  readonly #bytes: Buffer;
  offset: number;

  constructor(bytes: Buffer, offset = 0) {
    this.#bytes = bytes;
    this.offset = offset;
  }

  varint(): number {
    let value = 0;
    for (let index = 0; index < 8; index++) {
      const byte = this.#bytes.readUInt8(this.offset++);
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    return value * 256 + this.#bytes.readUInt8(this.offset++);
  }

  take(length: number): Buffer {
    if (this.offset + length > this.#bytes.length) throw new RangeError('The row is cut short.');
    this.offset += length;
    return this.#bytes.subarray(this.offset - length, this.offset);
  }

  value(serialType: number): Value {
    if (serialType === 0) return null;
    if (serialType === 6) return Number(this.take(8).readBigInt64BE());
    if (serialType === 7) return this.take(8).readDoubleBE();
    if (serialType === 8 || serialType === 9) return serialType - 8;
    const length = INTEGER_BYTES[serialType];
    if (length !== undefined) return this.take(length).readIntBE(0, length);
    if (serialType < 12) throw new RangeError('There is no such type.');
    const bytes = this.take(Math.floor((serialType - 12) / 2));
    return serialType % 2 === 0 ? bytes : bytes.toString();
  }
}

/** A long row goes on in a chain of overflow pages. */
function payloadOf(pages: SqlitePages, cell: Reader, length: number, isTable: boolean): Buffer {
  const { size } = pages;
  const most = isTable ? size - 35 : Math.floor(((size - 12) * 64) / 255) - 23;
  if (length <= most) return cell.take(length);
  if (length > MAX_ROW_BYTES) throw new RangeError('The row is too long.');
  const least = Math.floor(((size - 12) * 32) / 255) - 23;
  const fitting = least + ((length - least) % (size - 4));
  const first = cell.take(fitting <= most ? fitting : least);
  const parts = [first];
  for (let next = cell.take(4).readUInt32BE(), read = first.length; read < length; read += size - 4) {
    const page = pages.read(next);
    parts.push(page.subarray(4));
    next = page.readUInt32BE(0);
  }
  return Buffer.concat(parts, length);
}

function rowOf(pages: SqlitePages, page: Buffer, offset: number): Value[] {
  const cell = new Reader(page, page[0] === INDEX_INTERIOR ? offset + 4 : offset);
  const length = cell.varint();
  const rowid = page[0] === TABLE_LEAF ? cell.varint() : null;
  const payload = payloadOf(pages, cell, length, rowid !== null);
  const header = new Reader(payload);
  const body = new Reader(payload, header.varint());
  const values: Value[] = [];
  for (const end = body.offset; header.offset < end; ) values.push(body.value(header.varint()));
  if (body.offset !== length) throw new RangeError('The row does not fill its cell.');
  // An INTEGER PRIMARY KEY is stored as null, and stands for the rowid.
  return values.map((value, index) => (index === 0 ? (value ?? rowid) : value));
}

function* rowsOfPage(pages: SqlitePages, page: Buffer): Generator<Value[]> {
  const type = page.readUInt8(0);
  if (![INDEX_INTERIOR, INDEX_LEAF, TABLE_LEAF].includes(type)) return;
  const pointers = type === INDEX_INTERIOR ? 12 : 8;
  for (let index = 0; index < page.readUInt16BE(3); index++) {
    try {
      yield rowOf(pages, page, page.readUInt16BE(pointers + 2 * index));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
}

/** Every readable row of every table and index in a SQLite file. The caller tells them apart by their columns. */
export function* rowsIn(file: string): Generator<Value[]> {
  const pages = new SqlitePages(file);
  try {
    const free = pages.freePages();
    // Page 1 holds only the schema.
    for (let page = 2; page <= pages.count; page++) if (!free.has(page)) yield* rowsOfPage(pages, pages.read(page));
  } finally {
    pages.close();
  }
}
