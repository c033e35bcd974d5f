import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';

// The layouts are those of https://www.sqlite.org/fileformat2.html.

const DEFAULT_PAGE_SIZE = 4096;
const MAGIC = 'SQLite format 3\0';
const [LOG_HEADER, FRAME_HEADER] = [32, 24];

/** Bytes past the end of the file, or in a sector that cannot be read, are zero. */
function readAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  try {
    readSync(descriptor, bytes, 0, length, position);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EIO') throw error;
  }
  return bytes;
}

/** The pages of a SQLite file as of the last commit in its write-ahead log, read without SQLite. Changes nothing. */
export class SqlitePages {
  readonly #file: number;
  readonly #log: number | null;
  /** By page number, where the log has its latest content. */
  readonly #logged = new Map<number, number>();
  readonly size: number;
  count: number;

  constructor(file: string) {
    this.#file = openSync(file, 'r');
    this.#log = existsSync(`${file}-wal`) ? openSync(`${file}-wal`, 'r') : null;
    const header = readAt(this.#file, 0, 18);
    const size = header.readUInt16BE(16);
    const isSound = header.toString('latin1', 0, 16) === MAGIC && size >= 512 && (size & (size - 1)) === 0;
    this.size = isSound ? size : DEFAULT_PAGE_SIZE;
    this.count = Math.ceil(fstatSync(this.#file).size / this.size);
    if (this.#log !== null) this.#indexLog(this.#log);
  }

  /** Pages count from 1. */
  read(page: number): Buffer {
    if (page < 1 || page > this.count) throw new RangeError(`There is no page ${page}.`);
    const position = this.#logged.get(page);
    if (position !== undefined && this.#log !== null) return readAt(this.#log, position, this.size);
    return readAt(this.#file, (page - 1) * this.size, this.size);
  }

  /** The pages that hold only deleted rows, as far as their list can be read. */
  freePages(): Set<number> {
    const free = new Set<number>();
    if (this.count === 0 || this.read(1).toString('latin1', 0, 16) !== MAGIC) return free;
    for (let trunk = this.read(1).readUInt32BE(32); trunk > 0 && trunk <= this.count && !free.has(trunk); ) {
      const page = this.read(trunk);
      const leaves = page.readUInt32BE(4);
      if (8 + 4 * leaves > this.size) break;
      free.add(trunk);
      for (let index = 0; index < leaves; index++) free.add(page.readUInt32BE(8 + 4 * index));
      trunk = page.readUInt32BE(0);
    }
    return free;
  }

  close(): void {
    closeSync(this.#file);
    if (this.#log !== null) closeSync(this.#log);
  }

  #indexLog(log: number): void {
    const salt = readAt(log, 16, 8);
    const [end, frameSize] = [fstatSync(log).size, FRAME_HEADER + this.size];
    const mostPages = this.count + Math.ceil(end / frameSize);
    const uncommitted = new Map<number, number>();
    for (let position = LOG_HEADER; position + frameSize <= end; position += frameSize) {
      const frame = readAt(log, position, FRAME_HEADER);
      // A frame with another salt is damaged, or is left over from before a checkpoint.
      if (!frame.subarray(8, 16).equals(salt)) continue;
      uncommitted.set(frame.readUInt32BE(0), position + FRAME_HEADER);
      const countAfterCommit = frame.readUInt32BE(4);
      if (countAfterCommit === 0) continue;
      for (const [page, start] of uncommitted) this.#logged.set(page, start);
      uncommitted.clear();
      this.count = Math.min(countAfterCommit, mostPages);
    }
  }
}
