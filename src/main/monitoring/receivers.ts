import type { Settings } from '../../shared/settings.ts';
import { RECEPTION_STATES, type ReceptionView } from '../../shared/state.ts';
import type { Frame } from '../receiver/frame.ts';
import { SourceHealth } from '../receiver/health.ts';
import { createSerialSource } from '../receiver/serial-source.ts';
import type { Source } from '../receiver/source.ts';

interface Listener {
  onFrames(frames: Frame[]): void;
  onChange(): void;
}

interface Running {
  source: Source;
  health: SourceHealth;
}

/** Keeps the sources that the settings name running, and knows how each is doing. */
export class Receivers {
  readonly #listener: Listener;
  #running = new Map<string, Running>();
  /** A port has to be free before it is opened again with other settings. */
  #changes: Promise<unknown> = Promise.resolve();

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /** A source whose settings are unchanged is not disturbed. */
  configure({ sources, setUpReceiver }: Pick<Settings, 'sources' | 'setUpReceiver'>): void {
    const before = this.#running;
    const after = new Map<string, Running>();
    for (const { path, baud } of sources) {
      const options = { path, baud, setUpReceiver };
      const key = JSON.stringify(options);
      after.set(key, before.get(key) ?? { source: createSerialSource(options), health: new SourceHealth(path) });
    }
    this.#running = after;
    const missingFrom = (from: Map<string, Running>, other: Map<string, Running>): Running[] =>
      [...from].flatMap(([key, running]) => (other.has(key) ? [] : [running]));
    this.#changes = this.#changes.then(async () => {
      await Promise.allSettled(missingFrom(before, after).map(({ source }) => source.stop()));
      for (const running of missingFrom(after, before)) this.#start(running);
    });
  }

  view(now: number): ReceptionView {
    const sources = [...this.#running.values()].map(({ health }) => health.view(performance.now(), now));
    const state = RECEPTION_STATES.findLast((candidate) => sources.some(({ state }) => state === candidate));
    return { state: state ?? 'no-source', sources };
  }

  async stop(): Promise<void> {
    this.configure({ sources: [], setUpReceiver: false });
    await this.#changes;
  }

  #start({ source, health }: Running): void {
    source.start({
      onFrames: (frames) => {
        for (const frame of frames) health.note(frame, performance.now());
        this.#listener.onFrames(frames);
      },
      onStatus: (status) => {
        health.setLink(status);
        this.#listener.onChange();
      },
    });
  }
}
