import { join } from 'node:path';
import { z } from 'zod';
import { type Localized, sameInBoth } from '../../shared/language.ts';
import {
  type BrokerSettings,
  brokerSchema,
  CONTACT_COUNT,
  type ContactSettings,
  contactSchema,
} from '../../shared/outputs-api.ts';
import type { Fault } from '../../shared/state.ts';
import { readCertificates } from '../base/certificates.ts';
import { InputError } from '../base/errors.ts';
import type { JsonChange } from '../base/json-changes.ts';
import { JsonStore } from '../base/json-store.ts';
import { isJsonObject } from '../base/readable-parts.ts';

interface Stored {
  contacts: (ContactSettings | null)[];
  broker: BrokerSettings | null;
  /** Private certificate authorities, each in PEM. */
  certificates: string[];
}

const NO_OUTPUTS: Stored = { contacts: Array(CONTACT_COUNT).fill(null), broker: null, certificates: [] };

const certificatesSchema = z.array(z.string()).transform((texts, { issues }) => {
  try {
    return texts.flatMap((text) => readCertificates(Buffer.from(text)));
  } catch {
    issues.push({ code: 'custom', input: null });
    return [];
  }
});

/** Drops only the damaged outputs. Validation messages are omitted, because they may quote a secret. */
function parse(content: unknown, reportDamage: (part: Localized) => void): Stored {
  const part = <Value>(schema: z.ZodType<Value>, stored: unknown, name: string): Value | null => {
    const { data, error } = schema.nullable().safeParse(stored ?? null);
    if (error) reportDamage(sameInBoth([name, ...(error.issues[0]?.path ?? [])].join('.')));
    return data ?? null;
  };
  const stored = isJsonObject(content) ? content : {};
  const contacts = part(z.array(z.unknown()), stored.contacts, 'contacts') ?? [];
  if (contacts.length > CONTACT_COUNT) reportDamage(sameInBoth(`contacts.${CONTACT_COUNT}`));
  return {
    contacts: NO_OUTPUTS.contacts.map((_, slot) => part(contactSchema, contacts[slot], `contacts.${slot}`)),
    broker: part(brokerSchema, stored.broker, 'broker'),
    certificates: part(certificatesSchema, stored.certificates, 'certificates') ?? [],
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
      keys: Object.keys(NO_OUTPUTS),
      limitMb: 8,
      faultId: 'outputs-file',
      unreadable: (cause, kept) => ({
        ja: `外部出力の設定に読めない部分があり、その出力は動作しません（${cause.ja}）。元のファイル: ${kept}`,
        en: `Part of the outputs file cannot be read, so those outputs are off (${cause.en}). The file is kept as ${kept}`,
      }),
    });
    this.values = this.#store.load() ?? NO_OUTPUTS;
  }

  get faults(): Fault[] {
    return this.#store.faults;
  }

  get fault(): Fault | null {
    return this.#store.fault;
  }

  setContact(slot: number, contact: ContactSettings | null): void {
    this.#save({ key: 'contacts', entry: slot, value: contact });
    const contacts = this.values.contacts.map((old, index) => (index === slot ? contact : old));
    this.values = { ...this.values, contacts };
  }

  setBroker(broker: BrokerSettings | null): void {
    this.#save({ key: 'broker', value: broker });
    this.values = { ...this.values, broker };
  }

  setCertificates(certificates: string[]): void {
    this.#save({ key: 'certificates', value: certificates });
    this.values = { ...this.values, certificates };
  }

  #save(change: JsonChange): void {
    const failure = this.#store.change([change]);
    if (!failure) return;
    throw new InputError({
      ja: `外部出力の設定を保存できないため、変更していません。（${failure.ja}）`,
      en: `The outputs cannot be saved, so nothing was changed. (${failure.en})`,
    });
  }
}
