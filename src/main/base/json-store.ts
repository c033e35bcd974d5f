import { copyFileSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { z } from 'zod';
import type { Localized } from '../../shared/language.ts';
import type { Fault } from '../../shared/state.ts';
import { OWNER_ONLY, replaceFile, replaceFileSync } from './atomic-write.ts';
import { InputError, messageOf } from './errors.ts';
import { parseJson } from './json-text.ts';
import { decodeTextFile } from './text-file.ts';

export interface JsonStoreOptions<Value> {
  file: string;
  /** The format version, saved under the key `format`. A file with a different version is rejected. */
  format?: number;
  /** Validates the content, like a schema's `parse`. Throws, or reports the damaged parts and returns the rest. */
  parse(content: unknown, reportDamage: (part: string) => void): Value;
  limitMb: number;
  /** A file that the user is not meant to edit is written without indentation. */
  isCompact?: boolean;
  /** Moves a damaged file aside. By default it is copied aside, and its readable parts stay in use. */
  movesDamaged?: boolean;
  faultId: string;
  unreadable(cause: string, keptAs: string): Localized;
  /** The fault text for a failed save. If omitted, no fault is raised and only the caller gets the error. */
  unwritable?(cause: string): Localized;
}

const isMissing = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');

function causeOf(error: unknown): string {
  if (!(error instanceof z.ZodError)) return messageOf(error);
  const [issue] = error.issues;
  return [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ');
}

/** One JSON file in the data folder, readable by its owner alone. A damaged file is kept, and reported as a fault. */
export class JsonStore<Value, Stored extends object = Value & object> {
  readonly #options: JsonStoreOptions<Value>;
  #writing: Promise<unknown> = Promise.resolve();
  /** The file is damaged and could not be moved, so it must not be written over. */
  #mustMoveAside = false;
  fault: Fault | null = null;

  constructor(options: JsonStoreOptions<Value>) {
    this.#options = options;
  }

  /** Null if there is no file. Throws if it is damaged, and changes nothing on disk. */
  read(reportDamage: (part: string) => void = () => {}): Value | null {
    const { file, format, parse } = this.#options;
    try {
      this.#checkSize(statSync(file).size);
    } catch (error) {
      if (isMissing(error)) return null;
      throw error;
    }
    const content = parseJson(decodeTextFile(readFileSync(file)));
    if (format !== undefined) z.object({ format: z.literal(format) }).parse(content);
    return parse(content, reportDamage);
  }

  /** Null if there is no file, or nothing of it can be read. Never throws. */
  load(): Value | null {
    const damage: string[] = [];
    let value: Value | null = null;
    try {
      value = this.read((part) => damage.push(part));
    } catch (error) {
      damage.push(causeOf(error));
    }
    if (damage.length > 0) this.#setFault(this.#options.unreadable(damage.join('; '), this.#keepDamaged()));
    return value;
  }

  /** Returns the cause of a failure, or null. */
  save(value: Stored): string | null {
    try {
      replaceFileSync(this.#options.file, this.#prepare(value), OWNER_ONLY);
      return this.#succeed();
    } catch (error) {
      return this.#fail(error);
    }
  }

  /** Asynchronous `save`, which does not delay alerts. Writes happen in call order. Null removes the file. */
  saveInBackground(value: Stored | null): Promise<string | null> {
    const { file } = this.#options;
    const writing = this.#writing.then(async () => {
      try {
        if (value !== null) await replaceFile(file, this.#prepare(value), OWNER_ONLY);
        else if (this.#mustMoveAside) this.#moveAside();
        else rmSync(file, { force: true });
        return this.#succeed();
      } catch (error) {
        return this.#fail(error);
      }
    });
    this.#writing = writing;
    return writing;
  }

  /** Returns the text to write, after moving aside a damaged file that must not be overwritten. */
  #prepare(value: Stored): string {
    const { format, isCompact } = this.#options;
    const text = `${JSON.stringify(format === undefined ? value : { format, ...value }, null, isCompact ? 0 : 2)}\n`;
    this.#checkSize(Buffer.byteLength(text));
    if (this.#mustMoveAside) this.#moveAside();
    return text;
  }

  #checkSize(bytes: number): void {
    const { limitMb } = this.#options;
    if (bytes <= limitMb * 2 ** 20) return;
    throw new InputError({ ja: `${limitMb} MB を超えています。`, en: `It is larger than ${limitMb} MB.` });
  }

  /** Returns where the damaged file can be found. */
  #keepDamaged(): string {
    const { file, movesDamaged = false } = this.#options;
    try {
      if (movesDamaged) return this.#moveAside();
      copyFileSync(file, `${file}.damaged`);
      return `${file}.damaged`;
    } catch {
      this.#mustMoveAside = movesDamaged;
      return file;
    }
  }

  #moveAside(): string {
    const kept = `${this.#options.file}.damaged-${Date.now()}`;
    renameSync(this.#options.file, kept);
    this.#mustMoveAside = false;
    return kept;
  }

  #setFault(text: Localized): void {
    this.fault = { id: this.#options.faultId, text };
  }

  #succeed(): null {
    this.fault = null;
    return null;
  }

  #fail(error: unknown): string {
    const cause = messageOf(error);
    if (this.#options.unwritable) this.#setFault(this.#options.unwritable(cause));
    return cause;
  }
}
