import { isDeepStrictEqual } from 'node:util';
import type { REMOTE_STATION_REQUESTS } from '../../../../../shared/remote-stations-api.ts';
import { type MqttSourceSettings, type SourceSettings, sourceName } from '../../../../../shared/sources.ts';
import type { Fault } from '../../../../../shared/state.ts';
import type { TlsOptions } from '../../../../base/certificates.ts';
import type { SystemClocks } from '../../../../base/clock.ts';
import type { Handlers } from '../../../../base/request-handlers.ts';
import type { SystemLogger } from '../../../../base/system-logger.ts';
import type { Source } from '../../source.ts';
import { createMqttSource } from './mqtt-source.ts';
import { MqttSourcesFile } from './mqtt-sources-file.ts';
import { StationGroup } from './station-group.ts';

export interface MqttSourcesDependencies {
  dataDir: string;
  now(): number;
  note: SystemLogger;
  tlsOptions(): TlsOptions;
}

/** The MQTT sources' passwords, and the health of the remote stations behind them. */
export class MqttSources {
  readonly #dependencies: MqttSourcesDependencies;
  readonly #clocks: SystemClocks;
  readonly #file: MqttSourcesFile;
  #inUse: { settings: MqttSourceSettings; group: StationGroup }[] = [];

  readonly handlers: Handlers<keyof typeof REMOTE_STATION_REQUESTS> = {
    getRemoteStations: ({ path }) => this.#groupAt(path)?.view() ?? [],
    forgetRemoteStation: ({ path, name }) => this.#groupAt(path)?.forget(name),
    saveSourcePassword: ({ source, password }) => {
      // A password is saved just before its source is added. One whose source never was is dropped here.
      this.#file.keepOnly([source, ...this.#inUse.map(({ settings }) => settings)]);
      this.#file.set(source, { password });
    },
  };

  constructor(dependencies: MqttSourcesDependencies, clocks: SystemClocks) {
    this.#dependencies = dependencies;
    this.#clocks = clocks;
    this.#file = new MqttSourcesFile(dependencies.dataDir);
  }

  get faults(): Fault[] {
    return [...this.#inUse.flatMap(({ group }) => group.faults), ...this.#file.faults];
  }

  /** Forgets the password and the stations of each source that the user has removed. */
  configure(sources: readonly SourceSettings[]): void {
    const before = this.#inUse;
    this.#inUse = before.filter(({ settings }) => sources.some((source) => isDeepStrictEqual(source, settings)));
    for (const used of before) if (!this.#inUse.includes(used)) this.#file.remove(used.settings);
  }

  create(settings: MqttSourceSettings): Source {
    const { now, note, tlsOptions } = this.#dependencies;
    const group = new StationGroup(sourceName(settings), {
      instant: () => ({ steady: this.#clocks.steady(), wall: this.#clocks.wall(), now: now() }),
      note,
      expected: this.#file.get(settings).stations,
      onNames: (stations) => this.#file.set(settings, { stations }),
    });
    // Of a source that is listed twice, only the last is run.
    this.#inUse = [...this.#inUse.filter((used) => !isDeepStrictEqual(used.settings, settings)), { settings, group }];
    return createMqttSource(settings, { password: () => this.#file.get(settings).password, tlsOptions }, group);
  }

  /** Call once a second. */
  tick(): void {
    for (const { group } of this.#inUse) group.tick();
  }

  #groupAt(path: string): StationGroup | undefined {
    return this.#inUse.find(({ settings }) => sourceName(settings) === path)?.group;
  }
}
