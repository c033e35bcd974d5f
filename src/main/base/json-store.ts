import { readFileSync, rmSync, statSync } from 'node:fs';
import { z } from 'zod';
import { joined, type Localized } from '../../shared/language.ts';
import { CAUSE_SEPARATOR, LocalizedError, placed, reasonOf } from '../../shared/localized-error.ts';
import type { Fault } from '../../shared/state.ts';
import { replaceFile, replaceFileSync } from './atomic-write.ts';
import { InputError } from './errors.ts';
import { isMissing, versionOf } from './file-identity.ts';
import { OWNER_ONLY } from './file-modes.ts';
import { changedKeys, conflicts, type JsonChange } from './json-changes.ts';
import { ITEMS_PER_MB } from './json-limits.ts';
import { parseJson, withKeys } from './json-text.ts';
import { copyDamaged, copyEdited, moveDamaged } from './kept-copies.ts';
import { isJsonObject } from './readable-parts.ts';
import { issueText } from './schema-issues.ts';
import { decodeTextFile } from './text-file.ts';
import { unknownKeysOf, unknownKeysText } from './unknown-keys.ts';

export interface JsonStoreOptions<Value> {
  file: string;
  /** The format version, saved under the key `format`. A file with a different version is rejected. */
  format?: number;
  /** Accepts a file with another version or none, and leaves that version in it. */
  readsAnyFormat?: boolean;
  /** Validates the content, like a schema's `parse`. Throws, or reports the damaged parts and returns the rest. */
  parse(content: unknown, reportDamage: (part: Localized) => void): Value;
  /** The top-level keys of a file that users edit, which is saved with `change`. Any other key raises a fault. */
  keys?: readonly string[];
  limitMb: number;
  /** A file that the user is not meant to edit is written without indentation. */
  isCompact?: boolean;
  /** Moves a damaged file aside. By default it is copied aside, and its readable parts stay in use. */
  movesDamaged?: boolean;
  faultId: string;
  unreadable(cause: Localized, keptAs: string): Localized;
  /** The fault text for a failed save. If omitted, no fault is raised and only the caller gets the error. */
  unwritable?(cause: Localized): Localized;
}

interface Parsed<Value> {
  text: string;
  content: Record<string, unknown>;
  value: Value;
}

const MAX_NAMED_PARTS = 10;

function causeOf(error: unknown): Localized {
  const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
  if (!issue) return reasonOf(error);
  return issue.path.length > 0 ? placed(issue.path.join('.'), issueText(issue)) : issueText(issue);
}

const editedText = (file: string, kept: string): Localized => ({
  ja: `動作中に ${file} が外部で編集されましたが、その後の変更で上書きしました。編集されたファイル: ${kept}`,
  en: `${file} was edited while the monitor ran, and a later change has replaced the edit. The edited file is kept as ${kept}`,
});

/**
 * One JSON file in the data folder, readable by its owner alone. A save never destroys a damaged file or someone
 * else's edit: the file is kept, and reported as a fault.
 */
export class JsonStore<Value, Stored extends object = Value & object> {
  readonly #options: JsonStoreOptions<Value>;
  #writing: Promise<unknown> = Promise.resolve();
  /** The file is damaged and could not be kept, so it must not be written over. */
  #mustKeep = false;
  /** The file's version when it was last loaded or saved. Undefined before that. */
  #version: string | null | undefined;
  /** For `change`: the last readable text, and the content as this run knows it, without later edits by hand. */
  #known: Omit<Parsed<Value>, 'value'> = { text: '{}\n', content: {} };
  readonly #faults = new Map<'unwritable' | 'unreadable' | 'unknown-keys' | 'edited', Localized>();

  constructor(options: JsonStoreOptions<Value>) {
    this.#options = options;
  }

  get faults(): Fault[] {
    const { faultId } = this.#options;
    return [...this.#faults].map(([kind, text]) => ({
      id: kind === 'unreadable' ? faultId : `${faultId}:${kind}`,
      text,
    }));
  }

  /** The latest fault. */
  get fault(): Fault | null {
    return this.faults.at(-1) ?? null;
  }

  /** Null if there is no file. Throws if it is damaged, and changes nothing on disk. */
  read(): Value | null {
    return this.#read()?.value ?? null;
  }

  /** Null if there is no file, or nothing of it can be read. Never throws. */
  load(): Value | null {
    const { file, keys, unreadable } = this.#options;
    const damage: Localized[] = [];
    let parsed: Parsed<Value> | null = null;
    this.#version = versionOf(file);
    try {
      parsed = this.#read((part) => damage.push(part));
    } catch (error) {
      damage.push(causeOf(error));
    }
    if (damage.length > 0) {
      const cause = joined(damage.slice(0, MAX_NAMED_PARTS), CAUSE_SEPARATOR);
      this.#faults.set('unreadable', unreadable(cause, this.#tryToKeepDamaged()));
    }
    if (parsed && keys) {
      this.#known = parsed;
      const unknown = unknownKeysOf(parsed.content, ['format', ...keys]);
      if (unknown.length > 0) this.#faults.set('unknown-keys', unknownKeysText(file, unknown, keys));
    }
    return parsed?.value ?? null;
  }

  /** Replaces the whole file. Returns the cause of a failure, or null. */
  save(value: Stored): Localized | null {
    try {
      const text = this.#textOf(value);
      const keptEdit = this.#keepBeforeWriting(this.#isEdited());
      replaceFileSync(this.#options.file, text, OWNER_ONLY);
      return this.#succeed(keptEdit);
    } catch (error) {
      return this.#fail(error);
    }
  }

  /** Asynchronous `save`, which does not delay alerts. Writes happen in call order. Null removes the file. */
  saveInBackground(value: Stored | null): Promise<Localized | null> {
    const { file } = this.#options;
    const writing = this.#writing.then(async () => {
      try {
        const text = value && this.#textOf(value);
        const keptEdit = this.#keepBeforeWriting(this.#isEdited());
        if (text === null) rmSync(file, { force: true });
        else await replaceFile(file, text, OWNER_ONLY);
        return this.#succeed(keptEdit);
      } catch (error) {
        return this.#fail(error);
      }
    });
    this.#writing = writing;
    return writing;
  }

  /** Changes some values in the file as it now is on disk, and nothing else. Returns the cause of a failure, or null. */
  change(changes: readonly JsonChange[]): Localized | null {
    const { file, format } = this.#options;
    try {
      const known = this.#known.content;
      const current = this.#readEdit() ?? this.#parseObject(this.#known.text);
      const header = format === undefined || 'format' in current.content ? {} : { format };
      const text = withKeys(current.text, { ...header, ...changedKeys(current.content, changes) }, this.#maxItems);
      this.#checkSize(Buffer.byteLength(text));
      let isDamaged = false;
      this.#parse(text, () => {
        isDamaged = true;
      });
      const keptEdit = this.#keepBeforeWriting(versionOf(file) !== null && conflicts(known, current.content, changes));
      replaceFileSync(file, text, OWNER_ONLY);
      this.#known = { text, content: { ...known, ...changedKeys(known, changes) } };
      return this.#succeed(keptEdit, isDamaged);
    } catch (error) {
      return this.#fail(error);
    }
  }

  get #maxItems(): number {
    return this.#options.limitMb * ITEMS_PER_MB;
  }

  #read(reportDamage: (part: Localized) => void = () => {}): Parsed<Value> | null {
    const { file } = this.#options;
    try {
      this.#checkSize(statSync(file).size);
    } catch (error) {
      if (isMissing(error)) return null;
      throw error;
    }
    return this.#parse(decodeTextFile(readFileSync(file)), reportDamage);
  }

  #parse(text: string, reportDamage: (part: Localized) => void): Parsed<Value> {
    const { format, readsAnyFormat, parse } = this.#options;
    const content = parseJson(text, this.#maxItems);
    if (format !== undefined && !readsAnyFormat) z.object({ format: z.literal(format) }).parse(content);
    return { text, content: isJsonObject(content) ? content : {}, value: parse(content, reportDamage) };
  }

  #parseObject(text: string): Omit<Parsed<Value>, 'value'> {
    return { text, content: parseJson(text, this.#maxItems) as Record<string, unknown> };
  }

  /** Null if the file is gone, or was already unreadable when loaded. An edit that cannot be read is left alone. */
  #readEdit(): Parsed<Value> | null {
    try {
      return this.#read();
    } catch (error) {
      if (!this.#isEdited()) return null;
      const [{ file }, cause] = [this.#options, causeOf(error)];
      throw new LocalizedError({
        ja: `${file} が編集されていて読めません。先にファイルを直してください。${cause.ja}`,
        en: `${file} has been edited and cannot be read; correct it first. ${cause.en}`,
      });
    }
  }

  #isEdited(): boolean {
    const version = versionOf(this.#options.file);
    return this.#version !== undefined && version !== null && version !== this.#version;
  }

  #textOf(value: Stored): string {
    const { format, isCompact } = this.#options;
    const text = `${JSON.stringify(format === undefined ? value : { format, ...value }, null, isCompact ? 0 : 2)}\n`;
    this.#checkSize(Buffer.byteLength(text));
    return text;
  }

  #checkSize(bytes: number): void {
    const { limitMb } = this.#options;
    if (bytes <= limitMb * 2 ** 20) return;
    throw new InputError({ ja: `${limitMb} MB を超えています。`, en: `It is larger than ${limitMb} MB.` });
  }

  #keepDamaged(): string {
    const { file, movesDamaged } = this.#options;
    const kept = movesDamaged ? moveDamaged(file) : copyDamaged(file);
    this.#mustKeep = false;
    return kept;
  }

  /** Returns where the damaged file can be found. */
  #tryToKeepDamaged(): string {
    try {
      return this.#keepDamaged();
    } catch {
      this.#mustKeep = true;
      return this.#options.file;
    }
  }

  /** Keeps what the write would destroy, or throws. Returns the name of the edited file's copy, if one was made. */
  #keepBeforeWriting(losesEdit: boolean): string | null {
    const { file } = this.#options;
    const keptEdit = losesEdit ? copyEdited(file) : null;
    if (this.#mustKeep && versionOf(file) !== null) this.#keepDamaged();
    return keptEdit;
  }

  #succeed(keptEdit: string | null, isStillDamaged = false): null {
    const { file } = this.#options;
    this.#version = versionOf(file);
    this.#mustKeep = false;
    this.#faults.delete('unwritable');
    if (!isStillDamaged) this.#faults.delete('unreadable');
    if (keptEdit === null) this.#faults.delete('edited');
    else this.#faults.set('edited', editedText(file, keptEdit));
    return null;
  }

  #fail(error: unknown): Localized {
    const cause = reasonOf(error);
    if (this.#options.unwritable) this.#faults.set('unwritable', this.#options.unwritable(cause));
    return cause;
  }
}
