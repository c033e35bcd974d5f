import { constants } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { RAW_HEADER } from '../reading/raw-format.ts';
import { type RawFile, rawFile, rawFilesIn, recordedBytes } from './raw-files.ts';

/** A busy day is split into several files, so that freeing space deletes only a small part of the recordings. */
const PARTS_IN_CAP = 8;
const HEAD = `${RAW_HEADER}\n`;

export const partBytes = (capBytes: number): number => Math.floor(capBytes / PARTS_IN_CAP);

type Sized = RawFile & { bytes: number };

/** The folder of raw recordings, kept under a size limit. Writes must not overlap. */
export class RawStore {
  readonly #folder: string;
  readonly #onDeleted: (name: string) => void;
  #older: Sized[] = [];
  #current: Sized | null = null;

  constructor(folder: string, onDeleted: (name: string) => void = () => {}) {
    this.#onDeleted = onDeleted;
    this.#folder = folder;
  }

  async append(day: string, text: string, capBytes: number): Promise<void> {
    const last = this.#current;
    const file = last?.day === day && last.bytes + text.length <= partBytes(capBytes) ? last : await this.#next(day);
    const isNew = file.bytes === 0;
    const content = isNew ? HEAD + text : text;
    file.bytes += content.length;
    await this.#makeRoom(capBytes - file.bytes);
    // If this write fails, as when the user has removed the file, the next write starts a new file.
    this.#current = null;
    const flag = isNew ? 'wx' : constants.O_WRONLY | constants.O_APPEND;
    try {
      await writeFile(file.path, content, { flag, mode: 0o600 });
    } catch (error) {
      // On a full disk, do not leave an empty file behind for each attempt.
      const alreadyExists = (error as NodeJS.ErrnoException).code === 'EEXIST';
      if (isNew && !alreadyExists) await rm(file.path, { force: true });
      throw error;
    }
    this.#current = file;
  }

  async #next(day: string): Promise<Sized> {
    await mkdir(this.#folder, { recursive: true });
    const files = await rawFilesIn(this.#folder);
    this.#older = [];
    for (const file of files) {
      const bytes = await recordedBytes(file);
      if (bytes !== null) this.#older.push({ ...file, bytes });
    }
    const lastPart = files.findLast((file) => file.day === day)?.part ?? 0;
    return { ...rawFile(this.#folder, day, lastPart + 1), bytes: 0 };
  }

  async #makeRoom(allowed: number): Promise<void> {
    let total = this.#older.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const oldest of [...this.#older]) {
      if (total <= allowed) return;
      await rm(oldest.path, { force: true });
      this.#onDeleted(basename(oldest.path));
      this.#older.shift();
      total -= oldest.bytes;
    }
  }
}
