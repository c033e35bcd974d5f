import type { Settings } from '../../shared/settings.ts';
import { type SourceSettings, sourceName } from '../../shared/sources.ts';
import { type Fault, RECEPTION_STATES, type ReceptionView } from '../../shared/state.ts';
import type { Frame } from '../receiver/frame.ts';
import { SourceHealth } from '../receiver/health.ts';
import { createTcpSource } from '../receiver/network/tcp-source.ts';
import { createUdpSource } from '../receiver/network/udp-source.ts';
import { createSerialSource } from '../receiver/serial-source.ts';
import type { Source } from '../receiver/source.ts';
import type { Track } from '../recordings/raw-format.ts';
import { RawRecorder } from '../recordings/recorder.ts';

interface Listener {
  onFrames(frames: Frame[]): void;
  onChange(): void;
}

interface Running {
  source: Source;
  health: SourceHealth;
  track: Track;
}

function createSource(settings: SourceSettings, setUpReceiver: boolean): Source {
  if (settings.type === 'serial') return createSerialSource({ ...settings, setUpReceiver });
  return settings.type === 'udp' ? createUdpSource(settings) : createTcpSource(settings);
}

function freeTrack(running: Running[]): number {
  let free = 0;
  while (running.some(({ track }) => track === free)) free++;
  return free;
}

/** Keeps the sources that the settings name running, and knows how each is doing. */
export class Receivers {
  readonly #listener: Listener;
  readonly #recorder: RawRecorder;
  #running = new Map<string, Running>();
  /** A port has to be free before it is opened again with other settings. */
  #changes: Promise<unknown> = Promise.resolve();

  constructor(listener: Listener, { dataDir, now }: { dataDir: string; now(): number }) {
    this.#listener = listener;
    this.#recorder = new RawRecorder(dataDir, now);
  }

  get fault(): Fault | null {
    return this.#recorder.fault;
  }

  configure({
    sources,
    setUpReceiver,
    rawRecordingMb,
  }: Pick<Settings, 'sources' | 'setUpReceiver' | 'rawRecordingMb'>): void {
    this.#recorder.configure(rawRecordingMb);
    this.#run(sources, setUpReceiver);
  }

  /** A source whose settings are unchanged is not disturbed. */
  #run(sources: readonly SourceSettings[], setUpReceiver: boolean): void {
    const before = this.#running;
    const after = new Map<string, Running>();
    for (const settings of sources) {
      const name = sourceName(settings);
      const key = JSON.stringify(settings.type === 'serial' ? [name, settings.baud, setUpReceiver] : name);
      const track = settings.type === 'udp' ? 'udp' : freeTrack([...before.values(), ...after.values()]);
      after.set(
        key,
        before.get(key) ?? { source: createSource(settings, setUpReceiver), health: new SourceHealth(name), track },
      );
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
    this.#run([], false);
    await this.#changes;
    await this.#recorder.flush();
  }

  #start({ source, health, track }: Running): void {
    source.start({
      onFrames: (frames) => {
        for (const frame of frames) health.note(frame, performance.now());
        this.#listener.onFrames(frames);
      },
      onBytes: (bytes, completedFrames) => this.#recorder.record(track, bytes, completedFrames),
      onStatus: (status) => {
        health.setLink(status);
        this.#listener.onChange();
      },
    });
  }
}
