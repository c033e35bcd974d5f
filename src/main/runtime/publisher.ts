import { isDeepStrictEqual } from 'node:util';
import type { StatePatch } from '../../shared/api.ts';
import type { MonitorState } from '../../shared/state.ts';
import type { SystemClocks } from '../base/clock.ts';
import { logError } from '../base/error-log.ts';

/** Long enough for a popup to reach the screen. */
const HURRY_MS = 100;

/** Tells the screens which parts of the state changed. */
export class Publisher {
  readonly #listeners = new Set<(patch: StatePatch) => void>();
  readonly #read: () => MonitorState;
  readonly #clocks: SystemClocks;
  #published: StatePatch = {};
  #lastAlarm = { id: 0, at: Number.NEGATIVE_INFINITY };

  constructor(read: () => MonitorState, clocks: SystemClocks) {
    this.#read = read;
    this.#clocks = clocks;
  }

  subscribe(listener: (patch: StatePatch) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  publish(): MonitorState {
    const state = this.#read();
    const before: Record<string, unknown> = this.#published;
    this.#published = this.#dueOf(state);
    const changed = Object.entries(this.#published).filter(([name, value]) => !isDeepStrictEqual(before[name], value));
    if (changed.length === 0) return state;
    for (const listener of this.#listeners) {
      try {
        listener(Object.fromEntries(changed));
      } catch (error) {
        // One broken screen must not keep an alert from the others.
        logError(error);
      }
    }
    return state;
  }

  /** An alarm travels without the two long lists, which can be twenty times its size. They follow whole afterwards. */
  #dueOf(state: MonitorState): StatePatch {
    const { recent, announcements, ...rest } = state;
    const now = this.#clocks.steady();
    const alarms = announcements.filter(({ id }) => id > this.#lastAlarm.id);
    const last = alarms.at(-1);
    if (!last) return now < this.#lastAlarm.at + HURRY_MS ? rest : state;
    this.#lastAlarm = { id: last.id, at: now };
    return { ...rest, announcements: alarms };
  }
}
