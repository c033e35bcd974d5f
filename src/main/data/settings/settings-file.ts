import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../../shared/default-settings.ts';
import { type Settings, type SettingsChange, settingsSchema } from '../../../shared/settings.ts';
import type { Fault } from '../../../shared/state.ts';
import { messageOf } from '../../base/errors.ts';
import { isMissing, keepDamaged, readJson, writeJson } from '../../base/json-file.ts';

const FORMAT = 1;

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
      if (!isMissing(error)) this.#keepDamaged(messageOf(error));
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
      writeJson(this.#file, this.#stored);
      this.fault = null;
    } catch (error) {
      const cause = messageOf(error);
      const text = { ja: `設定を保存できません。（${cause}）`, en: `The settings cannot be saved. (${cause})` };
      this.fault = { id: 'settings', text };
    }
  }

  #read(): void {
    const stored = readJson(this.#file);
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
    const kept = keepDamaged(this.#file);
    this.fault = {
      id: 'settings',
      text: {
        ja: `設定ファイルに読めない部分があり、その部分は初期値にしました（${cause}）。元のファイル: ${kept}`,
        en: `Part of the settings file cannot be read, so defaults stand in (${cause}). The file is kept as ${kept}`,
      },
    };
  }
}
