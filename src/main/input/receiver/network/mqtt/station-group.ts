import type { Localized } from '../../../../../shared/language.ts';
import {
  MAX_REMOTE_STATIONS,
  type RemoteStationState,
  type RemoteStationView,
} from '../../../../../shared/remote-stations-api.ts';
import type { Fault } from '../../../../../shared/state.ts';
import { MINUTE } from '../../../../../shared/time.ts';
import type { SystemLogger } from '../../../../base/system-logger.ts';
import type { MessageFrame } from '../../../formats/frame.ts';
import { readStationPacket } from '../../../formats/station-packet.ts';
import { DropLog, type DropReason } from './drop-log.ts';
import { Duplicates } from './duplicates.ts';
import type { Instant } from './freshness.ts';
import { RemoteStation } from './remote-station.ts';
import { safeName, stateText, troubleText, withPath } from './station-texts.ts';

interface Dependencies {
  instant(): Instant;
  note: SystemLogger;
  /** The stations heard in earlier runs. One that died while the desk was off must still be missed. */
  expected: readonly string[];
  onNames(names: string[]): void;
}

const CROWDED: Localized = {
  ja: `受信局が上限の ${MAX_REMOTE_STATIONS} 局に達したため、新しい受信局のメッセージを破棄しています。使っていない受信局を削除してください。`,
  en: `The limit of ${MAX_REMOTE_STATIONS} stations is reached, so messages from new ones are dropped. Remove those no longer in use.`,
};

/** The stations behind one MQTT source. Turns their packets into one stream of live, distinct messages. */
export class StationGroup {
  readonly #path: string;
  readonly #dependencies: Dependencies;
  readonly #stations = new Map<string, RemoteStation>();
  /** Each station's last known state. Losing the broker does not mend a station that had failed. */
  readonly #known = new Map<string, RemoteStationState>();
  readonly #duplicates = new Duplicates();
  readonly #drops = new DropLog((text) => this.#log(text));
  #connectedAt: number | null = null;
  #crowdedAt = Number.NEGATIVE_INFINITY;
  #hasNewNames = false;

  constructor(path: string, dependencies: Dependencies) {
    this.#path = path;
    this.#dependencies = dependencies;
    const { steady } = dependencies.instant();
    for (const name of dependencies.expected.map(safeName)) this.#stations.set(name, new RemoteStation(name, steady));
  }

  get faults(): Fault[] {
    const failed = [...this.#known].flatMap(([name, state]) => (state === 'receiving' ? [] : [name])).sort();
    const faults: Fault[] = [];
    const add = (kind: string, text: Localized) =>
      faults.push({ id: `${kind}:${this.#path}`, text: withPath(this.#path, text), brief: text });
    if (failed.length > 0) add('remote-stations', troubleText(failed, this.#stations.size));
    if (this.#dependencies.instant().steady - this.#crowdedAt < MINUTE) add('remote-station-limit', CROWDED);
    return faults;
  }

  setConnected(isConnected: boolean): void {
    this.#connectedAt = isConnected ? this.#dependencies.instant().steady : null;
  }

  /** `level` is the level of the topic that names the station. */
  take(level: string, payload: Buffer, isRetained: boolean): MessageFrame[] {
    const name = safeName(level);
    const instant = this.#dependencies.instant();
    const drop = (reason: DropReason): MessageFrame[] => {
      this.#drops.add(reason, name);
      return [];
    };
    if (isRetained) return drop('retained');
    if (this.#stations.get(name)?.isAllowed(instant.steady) === false) return drop('rate');
    const packet = readStationPacket(payload);
    if (!packet) return drop('unreadable');
    const station = this.#stations.get(name) ?? this.#add(name, instant.steady);
    if (!station) return drop('crowd');

    const { fresh, stale } = station.take(packet, instant);
    this.#drops.add('stale', name, stale.length);
    return fresh.flatMap(({ content }) =>
      typeof content !== 'string' && this.#duplicates.isNew(content, name, instant.steady) ? [content] : [],
    );
  }

  /** Call once a second. Stations that change together share a line in the log. */
  tick(): void {
    const { steady } = this.#dependencies.instant();
    const changes = new Map<RemoteStationState, string[]>();
    for (const [name, station] of this.#stations) {
      this.#drops.add('stale', name, station.expire(steady).length);
      const state = station.state(steady, this.#connectedAt);
      if (state === 'unknown' || state === this.#known.get(name)) continue;
      this.#known.set(name, state);
      changes.set(state, [...(changes.get(state) ?? []), name]);
    }
    for (const [state, names] of changes) this.#log(stateText(state, names));
    this.#duplicates.expire(steady);
    this.#drops.flush(steady);
    if (this.#hasNewNames) this.#saveNames();
  }

  view(): RemoteStationView[] {
    const instant = this.#dependencies.instant();
    return [...this.#stations.values()].map((station) => station.view(instant, this.#connectedAt));
  }

  forget(name: string): void {
    if (!this.#stations.delete(name)) return;
    this.#known.delete(name);
    this.#log({ ja: `受信局 ${name} を一覧から削除しました`, en: `Station ${name} was removed from the list` });
    this.#saveNames();
  }

  /** Logs the drops that are still to be logged. */
  flushLog(): void {
    const never = Number.POSITIVE_INFINITY;
    for (const [name, station] of this.#stations) this.#drops.add('stale', name, station.expire(never).length);
    this.#drops.flush(this.#dependencies.instant().steady, true);
  }

  #add(name: string, steady: number): RemoteStation | null {
    if (this.#stations.size >= MAX_REMOTE_STATIONS) {
      this.#crowdedAt = steady;
      return null;
    }
    const station = new RemoteStation(name, steady);
    this.#stations.set(name, station);
    this.#hasNewNames = true;
    return station;
  }

  #saveNames(): void {
    this.#hasNewNames = false;
    this.#dependencies.onNames([...this.#stations.keys()]);
  }

  #log(text: Localized): void {
    this.#dependencies.note('connection', withPath(this.#path, text));
  }
}
