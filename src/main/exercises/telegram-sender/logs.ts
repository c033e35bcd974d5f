import { appendFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { jstSecond, jstStamp } from '../../../shared/time.ts';
import { InputError, messageOf } from '../../base/errors.ts';

/** `20170711092638`, in JST. */
export const digitsOf = (at: number): string => jstStamp(at).replace(/\D/g, '');
export const sequenceText = (sequence: number): string => String(sequence).padStart(5, '0');

const dayOf = (at: number): string => digitsOf(at).slice(0, 8);

/** A cancellation repeats a serial, so two telegrams can have one name. The later one gets `_2`. */
async function writeUniqueFile(folder: string, name: string, extension: string, bytes: Buffer): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (let copy = 1; ; copy++) {
    const file = join(folder, `${name}${copy > 1 ? `_${copy}` : ''}.${extension}`);
    try {
      return await writeFile(file, bytes, { flag: 'wx' });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      if (bytes.equals(await readFile(file))) return;
    }
  }
}

/** The three logs in section 2.5 of the PLUM Simulator. Written in order in the background, so telegrams never wait. */
export class SenderLogs {
  readonly #folder: string;
  readonly #now: () => number;
  readonly #onProblem: (problem: Localized) => void;
  #writing = Promise.resolve();

  /** An empty `folder` turns logging off. */
  constructor(folder: string, now: () => number, onProblem: (problem: Localized) => void) {
    this.#folder = folder;
    this.#now = now;
    this.#onProblem = onProblem;
  }

  async open(): Promise<void> {
    if (!this.#folder) return;
    await mkdir(join(this.#folder, 'CommLog'), { recursive: true }).catch((error) => {
      throw new InputError({
        ja: `ログのフォルダーを使えません（${reasonOf(error).ja}）。`,
        en: `The log folder cannot be used: ${messageOf(error)}`,
      });
    });
  }

  communication(line: number, address: string, event: string): void {
    this.#write(async (at) => {
      const folder = join(this.#folder, 'CommLog');
      const time = `${jstSecond(at)}.${String(at % 1000).padStart(3, '0')}`;
      await mkdir(folder, { recursive: true });
      await appendFile(join(folder, `${dayOf(at)}.log`), `${time} ${line} ${address} ${event}\r\n`);
    });
  }

  frame(line: number, sequence: number, bytes: Buffer): void {
    this.#write((at) => {
      const name = `${dayOf(at)}-${digitsOf(at).slice(8)}_${line}_${sequenceText(sequence)}`;
      return writeUniqueFile(join(this.#folder, 'TelegramLog', dayOf(at)), name, 'dat', bytes);
    });
  }

  content(name: string, extension: 'txt' | 'xml', bytes: Buffer): void {
    this.#write((at) => writeUniqueFile(join(this.#folder, 'InfoLog', dayOf(at)), name, extension, bytes));
  }

  flushed(): Promise<void> {
    return this.#writing;
  }

  #write(work: (at: number) => Promise<void>): void {
    if (!this.#folder) return;
    const at = Math.floor(this.#now());
    this.#writing = this.#writing
      .then(() => work(at))
      .catch((error) =>
        this.#onProblem({
          ja: `ログを書き込めません（${reasonOf(error).ja}）。`,
          en: `A log cannot be written: ${messageOf(error)}`,
        }),
      );
  }
}
