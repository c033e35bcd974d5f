import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../../shared/default-settings.ts';
import { type Settings, type SettingsChange, settingsSchema } from '../../../shared/settings.ts';
import type { Fault } from '../../../shared/state.ts';
import { JsonStore } from '../../base/json-store.ts';
import { readableParts } from '../../base/readable-parts.ts';

/** The user's settings. If the file is damaged, only the damaged settings are lost. */
export class SettingsFile {
  readonly #store: JsonStore<SettingsChange>;
  #unsaved: SettingsChange = {};
  #values: Settings;

  /** `overrides` come from the command line. They hold for this run, until the user changes them, and are not saved. */
  constructor(dataDir: string, overrides: SettingsChange = {}) {
    this.#store = new JsonStore({
      file: join(dataDir, 'settings.json'),
      format: 1,
      // A newer release's file still holds settings that this one knows.
      readsAnyFormat: true,
      parse: (content, reportDamage) => readableParts(settingsSchema, content, reportDamage),
      keys: Object.keys(settingsSchema.shape),
      limitMb: 1,
      faultId: 'settings',
      unreadable: (cause, kept) => ({
        ja: `設定ファイルに読めない部分があり、その部分は除くか初期値にしました（${cause.ja}）。元のファイル: ${kept}`,
        en: `Part of the settings file cannot be read, so it is left out or defaults stand in (${cause.en}). The file is kept as ${kept}`,
      }),
      unwritable: (cause) => ({
        ja: `設定を保存できません。（${cause.ja}）`,
        en: `The settings cannot be saved. (${cause.en})`,
      }),
    });
    this.#values = { ...DEFAULT_SETTINGS, ...this.#store.load(), ...overrides };
  }

  get values(): Settings {
    return this.#values;
  }

  get faults(): Fault[] {
    return this.#store.faults;
  }

  /** The change holds for this run even if it cannot be saved, and is tried again with the next change. */
  change(change: SettingsChange): void {
    const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
    this.#values = { ...this.#values, ...given };
    this.#unsaved = { ...this.#unsaved, ...given };
    const failure = this.#store.change(Object.entries(this.#unsaved).map(([key, value]) => ({ key, value })));
    if (failure === null) this.#unsaved = {};
  }
}
