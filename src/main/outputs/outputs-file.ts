import { join } from 'node:path';
import { z } from 'zod';
import {
  type BrokerSettings,
  brokerSchema,
  CONTACT_COUNT,
  type ContactSettings,
  contactSchema,
} from '../../shared/outputs-api.ts';
import type { Fault } from '../../shared/state.ts';
import { InputError, messageOf } from '../base/errors.ts';
import { isMissing, keepDamaged, readJson, writeJson } from '../base/json-file.ts';

const FORMAT = 1;
const outline = z.object({
  format: z.literal(FORMAT),
  contacts: z.array(z.unknown()).max(CONTACT_COUNT).default([]),
  broker: z.unknown().default(null),
});

interface Stored {
  contacts: (ContactSettings | null)[];
  broker: BrokerSettings | null;
}

/** Apart from the settings, which every screen is sent. Damage costs only the outputs that are damaged. */
export class OutputsFile {
  readonly #file: string;
  values: Stored = { contacts: Array(CONTACT_COUNT).fill(null), broker: null };
  fault: Fault | null = null;

  constructor(dataDir: string) {
    this.#file = join(dataDir, 'outputs.json');
    const damage = this.#read().join(', ');
    if (!damage) return;
    const kept = keepDamaged(this.#file);
    this.fault = {
      id: 'outputs-file',
      text: {
        ja: `外部出力の設定に読めない部分があり、その出力は動作しません（${damage}）。元のファイル: ${kept}`,
        en: `Part of the outputs file cannot be read, so those outputs are off (${damage}). The file is kept as ${kept}`,
      },
    };
  }

  change(change: Partial<Stored>): void {
    const values = { ...this.values, ...change };
    try {
      writeJson(this.#file, { format: FORMAT, ...values });
    } catch (error) {
      throw new InputError(`The outputs cannot be saved, so nothing was changed. (${messageOf(error)})`);
    }
    this.values = values;
    this.fault = null;
  }

  /** Names the damaged parts. The schema's own words are left out, as they may quote a secret. */
  #read(): string[] {
    const damage: string[] = [];
    const part = <Value>(schema: z.ZodType<Value>, stored: unknown, name: string): Value | null => {
      const { data, error } = schema.nullable().safeParse(stored ?? null);
      if (error) damage.push([name, ...(error.issues[0]?.path ?? [])].join('.'));
      return data ?? null;
    };
    try {
      const stored = part(outline, readJson(this.#file) ?? {}, 'outputs');
      this.values = {
        contacts: this.values.contacts.map((_, slot) =>
          part(contactSchema, stored?.contacts[slot], `contacts.${slot}`),
        ),
        broker: part(brokerSchema, stored?.broker, 'broker'),
      };
    } catch (error) {
      if (!isMissing(error)) damage.push(messageOf(error));
    }
    return damage;
  }
}
