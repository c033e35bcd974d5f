import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Localized } from '../../../shared/language.ts';
import { DEFAULT_SENDER_SETTINGS, type SenderSettings, senderSettingsSchema } from '../../../shared/sender-api.ts';
import { InputError } from '../../base/errors.ts';
import { JsonStore } from '../../base/json-store.ts';
import { readableParts } from '../../base/readable-parts.ts';
import { unknownKeysOf } from '../../base/unknown-keys.ts';

function parse(content: unknown, reportDamage: (part: Localized) => void): Partial<SenderSettings> {
  const { settings } = z.object({ settings: z.looseObject({}) }).parse(content);
  for (const key of unknownKeysOf(settings, Object.keys(senderSettingsSchema.shape)))
    reportDamage({ ja: `${key}: 不明な項目です`, en: `${key}: unknown key` });
  return readableParts(senderSettingsSchema, settings, reportDamage);
}

/** The telegram sender's settings. */
export class SenderFile {
  readonly #store: JsonStore<Partial<SenderSettings>>;
  values: SenderSettings;

  constructor(dataDir: string) {
    this.#store = new JsonStore({
      file: join(dataDir, 'telegram-sender.json'),
      format: 1,
      parse,
      keys: ['settings'],
      limitMb: 1,
      faultId: 'telegram-sender',
      unreadable: (cause, kept) => ({
        ja: `電文送信の設定に読めない部分があり、その部分は初期値にしました（${cause.ja}）。元のファイル: ${kept}`,
        en: `Part of the sender's settings cannot be read, so the defaults apply to it (${cause.en}). The file is kept as ${kept}`,
      }),
    });
    this.values = { ...DEFAULT_SENDER_SETTINGS, ...this.#store.load() };
  }

  /** Shown on the sender's own screen only: reception does not depend on it. */
  get problem(): Localized | null {
    return this.#store.fault?.text ?? null;
  }

  change(change: Partial<SenderSettings>): void {
    const settings = { ...this.values, ...change };
    // A screen may send settings that it did not change, which must not replace an edit by hand.
    const changes = Object.entries(settings)
      .filter(([name, value]) => !isDeepStrictEqual(value, this.values[name as keyof SenderSettings]))
      .map(([entry, value]) => ({ key: 'settings', entry, value }));
    const failure = changes.length > 0 ? this.#store.change(changes) : null;
    if (failure)
      throw new InputError({
        ja: `電文送信の設定を保存できないため、変更していません。（${failure.ja}）`,
        en: `The sender's settings cannot be saved, so nothing was changed. (${failure.en})`,
      });
    this.values = settings;
  }
}
