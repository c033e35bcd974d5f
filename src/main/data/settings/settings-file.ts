import { join } from 'node:path';
import { DEFAULT_SETTINGS } from '../../../shared/default-settings.ts';
import { type Settings, type SettingsChange, settingsSchema } from '../../../shared/settings.ts';
import type { Fault } from '../../../shared/state.ts';
import { JsonStore } from '../../base/json-store.ts';

/** Written but not checked: a newer release's file still holds settings that this one knows. */
const FORMAT = 1;

interface Loaded {
  /** The file's content minus damaged settings, so that keys from a newer release survive a save. */
  stored: Record<string, unknown>;
  values: SettingsChange;
}

function parse(content: unknown, reportDamage: (part: string) => void): Loaded {
  if (typeof content !== 'object' || content === null || Array.isArray(content)) throw new Error('not a JSON object');
  const loaded: Loaded = { stored: { ...content }, values: {} };
  for (const [name, schema] of Object.entries(settingsSchema.shape)) {
    if (!(name in loaded.stored)) continue;
    const { data, error } = schema.safeParse(loaded.stored[name]);
    if (error) {
      reportDamage(`${name}: ${error.issues[0]?.message}`);
      delete loaded.stored[name];
    } else loaded.values = { ...loaded.values, [name]: data };
  }
  return loaded;
}

/** The user's settings. If the file is damaged, only the damaged settings are lost. */
export class SettingsFile {
  readonly #store: JsonStore<Loaded, Loaded['stored']>;
  #stored: Loaded['stored'];
  #values: Settings;

  /** `overrides` come from the command line. They hold for this run, until the user changes them, and are not saved. */
  constructor(dataDir: string, overrides: SettingsChange = {}) {
    this.#store = new JsonStore({
      file: join(dataDir, 'settings.json'),
      parse,
      limitMb: 1,
      faultId: 'settings',
      unreadable: (cause, kept) => ({
        ja: `設定ファイルに読めない部分があり、その部分は初期値にしました（${cause}）。元のファイル: ${kept}`,
        en: `Part of the settings file cannot be read, so defaults stand in (${cause}). The file is kept as ${kept}`,
      }),
      unwritable: (cause) => ({
        ja: `設定を保存できません。（${cause}）`,
        en: `The settings cannot be saved. (${cause})`,
      }),
    });
    const loaded = this.#store.load();
    this.#stored = loaded?.stored ?? {};
    this.#values = { ...DEFAULT_SETTINGS, ...loaded?.values, ...overrides };
  }

  get values(): Settings {
    return this.#values;
  }

  get fault(): Fault | null {
    return this.#store.fault;
  }

  /** The change holds for this run even if it cannot be saved. */
  change(change: SettingsChange): void {
    const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
    this.#values = { ...this.#values, ...given };
    this.#stored = { format: FORMAT, ...this.#stored, ...given };
    this.#store.save(this.#stored);
  }
}
