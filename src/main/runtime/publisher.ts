import { isDeepStrictEqual } from 'node:util';
import type { StatePatch } from '../../shared/api.ts';
import type { MonitorState } from '../../shared/state.ts';
import { logError } from '../base/error-log.ts';

/** Tells the screens which parts of the state changed, each part in full. */
export class Publisher {
  readonly #listeners = new Set<(patch: StatePatch) => void>();
  readonly #read: () => MonitorState;
  #published: StatePatch = {};

  constructor(read: () => MonitorState) {
    this.#read = read;
  }

  subscribe(listener: (patch: StatePatch) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  publish(): MonitorState {
    const state = this.#read();
    const before: Record<string, unknown> = this.#published;
    this.#published = state;
    const changed = Object.entries(state).filter(([name, value]) => !isDeepStrictEqual(before[name], value));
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
}
