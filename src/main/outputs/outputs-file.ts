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
import { InputError } from '../base/errors.ts';
import { JsonStore } from '../base/json-store.ts';

const outline = z.object({
  contacts: z.array(z.unknown()).max(CONTACT_COUNT).default([]),
  broker: z.unknown().default(null),
});

interface Stored {
  contacts: (ContactSettings | null)[];
  broker: BrokerSettings | null;
}

const NO_OUTPUTS: Stored = { contacts: Array(CONTACT_COUNT).fill(null), broker: null };

/** Drops only the damaged outputs. Validation messages are omitted, because they may quote a secret. */
function parse(content: unknown, reportDamage: (part: string) => void): Stored {
  const part = <Value>(schema: z.ZodType<Value>, stored: unknown, name: string): Value | null => {
    const { data, error } = schema.nullable().safeParse(stored ?? null);
    if (error) reportDamage([name, ...(error.issues[0]?.path ?? [])].join('.'));
    return data ?? null;
  };
  const stored = part(outline, content, 'outputs');
  return {
    contacts: NO_OUTPUTS.contacts.map((_, slot) => part(contactSchema, stored?.contacts[slot], `contacts.${slot}`)),
    broker: part(brokerSchema, stored?.broker, 'broker'),
  };
}

/** The outputs' settings. They hold secrets, so they are kept apart from the settings that every screen is sent. */
export class OutputsFile {
  readonly #store: JsonStore<Stored>;
  values: Stored;

  constructor(dataDir: string) {
    this.#store = new JsonStore({
      file: join(dataDir, 'outputs.json'),
      format: 1,
      parse,
      limitMb: 8,
      faultId: 'outputs-file',
      unreadable: (cause, kept) => ({
        ja: `外部出力の設定に読めない部分があり、その出力は動作しません（${cause}）。元のファイル: ${kept}`,
        en: `Part of the outputs file cannot be read, so those outputs are off (${cause}). The file is kept as ${kept}`,
      }),
    });
    this.values = this.#store.load() ?? NO_OUTPUTS;
  }

  get fault(): Fault | null {
    return this.#store.fault;
  }

  change(change: Partial<Stored>): void {
    const values = { ...this.values, ...change };
    const failure = this.#store.save(values);
    if (failure) throw new InputError(`The outputs cannot be saved, so nothing was changed. (${failure})`);
    this.values = values;
  }
}
