import {
  closeSync,
  copyFileSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../shared/default-settings.ts';
import { type Settings, type SettingsChange, settingsSchema } from '../../shared/settings.ts';
import type { Fault } from '../../shared/state.ts';
import { messageOf } from '../input-error.ts';

const FORMAT = 1;

/** Whole or not at all, even if the power fails. */
function writeAtomically(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.new`;
  const descriptor = openSync(draft, 'w', 0o600);
  try {
    writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(draft, file);
}

/** Notepad may have added a byte-order mark, or saved as UTF-16. */
function readText(file: string): string {
  const bytes = readFileSync(file);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** The user's settings. A damaged file costs only the settings that are damaged, and is kept. */
export class SettingsFile {
  readonly #file: string;
  /** As read, so that what a newer release wrote is written back. */
  #stored: Record<string, unknown> = {};
  #values = DEFAULT_SETTINGS;
  fault: Fault | null = null;

  /** `overrides` come from the command line. They hold for this run, until the user changes them, and are not saved. */
  constructor(dataDir: string, overrides: SettingsChange = {}) {
    this.#file = join(dataDir, 'settings.json');
    try {
      this.#read();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.#keepDamaged(messageOf(error));
    }
    this.#values = { ...this.#values, ...overrides };
  }

  get values(): Settings {
    return this.#values;
  }

  /** The change holds for this run even if it cannot be saved. */
  change(change: SettingsChange): void {
    const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
    this.#values = { ...this.#values, ...given };
    this.#stored = { format: FORMAT, ...this.#stored, ...given };
    try {
      writeAtomically(this.#file, `${JSON.stringify(this.#stored, null, 2)}\n`);
      this.fault = null;
    } catch (error) {
      const cause = messageOf(error);
      const text = { ja: `設定を保存できません。（${cause}）`, en: `The settings cannot be saved. (${cause})` };
      this.fault = { id: 'settings', text };
    }
  }

  #read(): void {
    const stored: unknown = JSON.parse(readText(this.#file));
    if (typeof stored !== 'object' || stored === null || Array.isArray(stored)) throw new Error('not a JSON object');
    this.#stored = { ...stored };
    const problems: string[] = [];
    for (const [name, schema] of Object.entries(settingsSchema.shape)) {
      if (!(name in this.#stored)) continue;
      const { data, error } = schema.safeParse(this.#stored[name]);
      if (error) {
        problems.push(`${name}: ${error.issues[0]?.message}`);
        delete this.#stored[name];
      } else this.#values = { ...this.#values, [name]: data };
    }
    if (problems.length > 0) throw new Error(problems.join('; '));
  }

  #keepDamaged(cause: string): void {
    let kept = `${this.#file}.damaged`;
    try {
      copyFileSync(this.#file, kept);
    } catch {
      kept = this.#file;
    }
    this.fault = {
      id: 'settings',
      text: {
        ja: `設定ファイルに読めない部分があり、その部分は初期値にしました（${cause}）。元のファイル: ${kept}`,
        en: `Part of the settings file cannot be read, so defaults stand in (${cause}). The file is kept as ${kept}`,
      },
    };
  }
}
