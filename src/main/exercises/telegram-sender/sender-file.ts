import { join } from 'node:path';
import { z } from 'zod';
import { DEFAULT_SENDER_SETTINGS, type SenderSettings, senderSettingsSchema } from '../../../shared/sender-api.ts';
import { InputError } from '../../base/errors.ts';
import { JsonStore } from '../../base/json-store.ts';

const storedSchema = z.object({ settings: senderSettingsSchema.partial() });

/** The telegram sender's settings. */
export class SenderFile {
  readonly #store: JsonStore<z.infer<typeof storedSchema>>;
  values: SenderSettings;

  constructor(dataDir: string) {
    this.#store = new JsonStore({
      file: join(dataDir, 'telegram-sender.json'),
      format: 1,
      parse: (content) => storedSchema.parse(content),
      limitMb: 1,
      faultId: 'telegram-sender',
      unreadable: (cause, kept) => ({
        ja: `電文送信の設定を読めないため、初期値にしました（${cause}）。元のファイル: ${kept}`,
        en: `The sender's settings cannot be read, so the defaults apply (${cause}). The file is kept as ${kept}`,
      }),
    });
    this.values = { ...DEFAULT_SENDER_SETTINGS, ...this.#store.load()?.settings };
  }

  /** Shown on the sender's own screen only: reception does not depend on it. */
  get problem(): string | null {
    return this.#store.fault?.text.en ?? null;
  }

  change(change: Partial<SenderSettings>): void {
    const settings = { ...this.values, ...change };
    const failure = this.#store.save({ settings });
    if (failure) throw new InputError(`The sender's settings cannot be saved, so nothing was changed. (${failure})`);
    this.values = settings;
  }
}
