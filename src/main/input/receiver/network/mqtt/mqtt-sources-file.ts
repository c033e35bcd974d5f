import { join } from 'node:path';
import { z } from 'zod';
import { MAX_REMOTE_STATIONS } from '../../../../../shared/remote-stations-api.ts';
import { type MqttSourceSettings, sourceName } from '../../../../../shared/sources.ts';
import type { Fault } from '../../../../../shared/state.ts';
import { JsonStore } from '../../../../base/json-store.ts';

const entrySchema = z.object({
  source: z.string(),
  username: z.string(),
  password: z.string().default(''),
  stations: z.array(z.string()).max(MAX_REMOTE_STATIONS).default([]),
});
type Entry = z.infer<typeof entrySchema>;

/** A password serves only the address and user that it was given for, or any client could send it to its own server. */
const isFor = (settings: MqttSourceSettings, { source, username }: Entry): boolean =>
  source === sourceName(settings) && username === settings.username;

/** Each MQTT source's password, and the stations that it has heard. */
export class MqttSourcesFile {
  readonly #store: JsonStore<{ sources: Entry[] }>;
  #entries: Entry[];

  constructor(dataDir: string) {
    this.#store = new JsonStore({
      file: join(dataDir, 'mqtt-sources.json'),
      format: 1,
      parse: (content) => z.object({ sources: z.array(entrySchema) }).parse(content),
      limitMb: 1,
      faultId: 'mqtt-sources-file',
      // The cause is left out, because it may quote a password.
      unreadable: (_, kept) => ({
        ja: `MQTT のパスワードと受信局の一覧を読み込めません。パスワードを入力し直してください。元のファイル: ${kept}`,
        en: `The MQTT passwords and lists of stations cannot be read. Enter the password again. The file is kept as ${kept}`,
      }),
      unwritable: (cause) => ({
        ja: `MQTT のパスワードと受信局の一覧を保存できないため、再起動すると失われます。（${cause.ja}）`,
        en: `The MQTT passwords and lists of stations cannot be saved, so a restart will lose them. (${cause.en})`,
      }),
    });
    this.#entries = this.#store.load()?.sources ?? [];
  }

  get faults(): Fault[] {
    return this.#store.faults;
  }

  get(settings: MqttSourceSettings): Entry {
    const saved = this.#entries.find((entry) => isFor(settings, entry));
    return saved ?? { source: sourceName(settings), username: settings.username, password: '', stations: [] };
  }

  set(settings: MqttSourceSettings, change: Partial<Pick<Entry, 'password' | 'stations'>>): void {
    const others = this.#entries.filter((entry) => !isFor(settings, entry));
    this.#save([...others, { ...this.get(settings), ...change }]);
  }

  remove(settings: MqttSourceSettings): void {
    this.#save(this.#entries.filter((entry) => !isFor(settings, entry)));
  }

  keepOnly(sources: readonly MqttSourceSettings[]): void {
    this.#entries = this.#entries.filter((entry) => sources.some((settings) => isFor(settings, entry)));
  }

  #save(entries: Entry[]): void {
    this.#entries = entries;
    this.#store.save({ sources: entries });
  }
}
