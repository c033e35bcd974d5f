import { join } from 'node:path';
import { z } from 'zod';
import { DEFAULT_SENDER_SETTINGS, type SenderSettings, senderSettingsSchema } from '../../../shared/sender-api.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { isMissing, keepDamaged, readJson, writeJson } from '../../base/json-file.ts';

const FORMAT = 1;
const storedSchema = z.object({ format: z.literal(FORMAT), settings: senderSettingsSchema.partial() });

export class SenderFile {
  readonly #file: string;
  values = DEFAULT_SENDER_SETTINGS;
  problem: string | null = null;

  constructor(dataDir: string) {
    this.#file = join(dataDir, 'telegram-sender.json');
    try {
      this.values = { ...this.values, ...storedSchema.parse(readJson(this.#file)).settings };
    } catch (error) {
      if (isMissing(error)) return;
      const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
      this.problem = `The sender's settings cannot be read, so the defaults apply (${cause}). The file is kept as ${keepDamaged(this.#file)}`;
    }
  }

  change(change: Partial<SenderSettings>): void {
    const settings = { ...this.values, ...change };
    try {
      writeJson(this.#file, { format: FORMAT, settings });
    } catch (error) {
      throw new InputError(`The sender's settings cannot be saved, so nothing was changed. (${messageOf(error)})`);
    }
    this.values = settings;
    this.problem = null;
  }
}
