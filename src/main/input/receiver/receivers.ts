import type { HealthReplies } from '../../../shared/health-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { RECEPTION_STATES, type ReceptionView } from '../../../shared/receiver.ts';
import type { Settings } from '../../../shared/settings.ts';
import { type SourceSettings, sourceName } from '../../../shared/sources.ts';
import type { Fault } from '../../../shared/state.ts';
import { SECOND } from '../../../shared/time.ts';
import { SYSTEM_CLOCKS, type SystemClocks } from '../../base/clock.ts';
import { SleepDetector } from '../../base/sleep-detector.ts';
import type { Frame } from '../formats/frame.ts';
import type { Track } from '../log-files/reading/raw-format.ts';
import { RawRecorder } from '../log-files/recording/recorder.ts';
import { createSource as createRealSource } from './create-source.ts';
import { MqttSources, type MqttSourcesDependencies } from './network/mqtt/mqtt-sources.ts';
import { RawTail } from './raw-tail.ts';
import type { Sky } from './sky.ts';
import type { Source } from './source.ts';
import { SourceHealth } from './source-health.ts';
import { SourceTrace } from './source-trace.ts';
import { TimeSourceSelector } from './time-source-selector.ts';

interface Listener {
  onFrames(frames: Frame[]): void;
  /** Called before `onFrames`, for all but what other monitors relayed. */
  onOwnFrames?(frames: Frame[]): void;
  onChange(): void;
}

interface RunningSource {
  name: string;
  isRelay: boolean;
  tail: RawTail;
  trace: SourceTrace;
  source: Source;
  health: SourceHealth;
  track: Track;
  /** When the computer woke from sleep. Null once the link has delivered new data or has been reopened. */
  wokeAt: number | null;
}

/** Data buffered during sleep is read within this time, and does not prove that the link is alive. */
const DRAIN_TIME = SECOND;
/** Longer than the interval between reports. */
const WAKE_TIMEOUT = 6 * SECOND;

const deletedText = (name: string): Localized => ({
  ja: `容量の上限に達したため、古い受信データの記録を削除しました：${name}`,
  en: `An old raw recording was deleted to stay within the limit: ${name}`,
});

function freeTrack(running: RunningSource[]): number {
  let free = 0;
  while (running.some(({ track }) => track === free)) free++;
  return free;
}

/** Runs the configured sources and tracks the health of each. */
export class Receivers {
  readonly mqtt: MqttSources;
  readonly #listener: Listener;
  readonly #recorder: RawRecorder;
  readonly #clocks: SystemClocks;
  readonly #createSource: typeof createRealSource;
  readonly #sleepDetector: SleepDetector;
  readonly #timeSource = new TimeSourceSelector<Source>();
  readonly #interruptions: Localized[] = [];
  #running = new Map<string, RunningSource>();
  /** Serialises stops and starts: a port must be closed before it is reopened with other settings. */
  #changes: Promise<unknown> = Promise.resolve();

  constructor(
    listener: Listener,
    dependencies: MqttSourcesDependencies,
    clocks = SYSTEM_CLOCKS,
    createSource = createRealSource,
  ) {
    const { dataDir, now, note } = dependencies;
    this.mqtt = new MqttSources(dependencies, clocks);
    this.#clocks = clocks;
    this.#createSource = createSource;
    this.#sleepDetector = new SleepDetector(clocks);
    this.#listener = listener;
    this.#recorder = new RawRecorder(dataDir, now, (name) => note('monitor', deletedText(name)));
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
    this.mqtt.configure(sources);
    this.#run(sources, setUpReceiver);
  }

  /** A source whose settings are unchanged is not disturbed. */
  #run(sources: readonly SourceSettings[], setUpReceiver: boolean): void {
    const before = this.#running;
    const after = new Map<string, RunningSource>();
    for (const settings of sources) {
      const name = sourceName(settings);
      const key = JSON.stringify(
        settings.type === 'serial'
          ? [name, settings.baud, setUpReceiver]
          : [name, 'username' in settings && settings.username],
      );
      const track = settings.type === 'udp' ? 'udp' : freeTrack([...before.values(), ...after.values()]);
      after.set(
        key,
        before.get(key) ?? {
          name,
          track,
          isRelay: settings.type === 'mqtt',
          source: settings.type === 'mqtt' ? this.mqtt.create(settings) : this.#createSource(settings, setUpReceiver),
          health: new SourceHealth(settings, this.#clocks.steady()),
          tail: new RawTail(),
          trace: new SourceTrace(),
          wokeAt: null,
        },
      );
    }
    this.#running = after;
    const missingFrom = (from: Map<string, RunningSource>, other: Map<string, RunningSource>): RunningSource[] =>
      [...from].flatMap(([key, running]) => (other.has(key) ? [] : [running]));
    this.#replace(missingFrom(before, after), missingFrom(after, before));
  }

  #replace(stopping: RunningSource[], starting: RunningSource[]): void {
    this.#changes = this.#changes.then(async () => {
      await Promise.allSettled(stopping.map(({ source }) => source.stop()));
      for (const running of starting) this.#start(running);
    });
  }

  view(now: number): ReceptionView {
    const steady = this.#steady();
    const sources = [...this.#running.values()].map(({ health }) => health.view(steady, now));
    const state = RECEPTION_STATES.findLast((candidate) => sources.some(({ state }) => state === candidate));
    return { state: state ?? 'no-source', sources };
  }

  rawStreams(): HealthReplies['getRawStream'] {
    return [...this.#running.values()].map(({ name, tail }) => ({ path: name, text: tail.text() }));
  }

  /** What is too large for the state. `steady` is the time on its clock. */
  details(): { steady: number; sources: { path: string; sky: Sky; trace: SourceTrace }[] } {
    const sources = [...this.#running.values()].map(({ name, health, trace }) => ({
      path: name,
      sky: health.sky,
      trace,
    }));
    return { steady: this.#steady(), sources };
  }

  /** How far apart the receivers' GNSS times are. */
  timeDisagreement(): number {
    return this.#timeSource.spread(this.#steady());
  }

  /** Log messages for the sleeps and clock jumps since the last call. */
  takeInterruptions(): Localized[] {
    return this.#interruptions.splice(0);
  }

  /** Call once a second. Reopening discards buffered data, so after sleep only links that stay silent are reopened. */
  reopenSilentLinks(): void {
    const steady = this.#steady();
    const silent = [...this.#running.values()].filter(
      ({ wokeAt }) => wokeAt !== null && steady - wokeAt >= WAKE_TIMEOUT,
    );
    for (const running of silent) running.wokeAt = null;
    if (silent.length > 0) this.#replace(silent, silent);
  }

  async stop(): Promise<void> {
    this.#run([], false);
    await this.#changes;
    await this.#recorder.flush();
  }

  /** Checks for sleep, then returns monotonic time. Every health check calls this, so a wake is handled first. */
  #steady(): number {
    const interruption = this.#sleepDetector.check();
    const steady = this.#clocks.steady();
    if (interruption) this.#interruptions.push(interruption.text);
    if (interruption?.sleep) {
      for (const running of this.#running.values()) {
        running.health.wake(steady, interruption.sleep.missed, interruption.sleep.began);
        running.wokeAt = steady;
      }
      this.#timeSource.forget();
    }
    return steady;
  }

  #start(running: RunningSource): void {
    const { source, health, tail, track } = running;
    source.start({
      onFrames: (frames) => {
        const steady = this.#steady();
        for (const frame of frames) health.note(frame, steady);
        running.trace.noteFrames(frames, steady);
        const isFollowed = (frame: Frame): boolean =>
          frame.type !== 'time' || this.#timeSource.offer(source, frame.at, steady);
        if (!running.isRelay) this.#listener.onOwnFrames?.(frames);
        this.#listener.onFrames(frames.filter(isFollowed));
      },
      onBytes: (bytes, completedFrames) => {
        const steady = this.#steady();
        if (running.wokeAt !== null && steady - running.wokeAt > DRAIN_TIME) running.wokeAt = null;
        health.noteBytes(bytes, steady);
        tail.add(bytes);
        this.#recorder.record(track, bytes, completedFrames);
      },
      // Add a line ending to the recording only, so that a replay parses the last line as live reception did.
      onEnd: (completedFrames) => this.#recorder.record(track, Buffer.from('\n'), completedFrames),
      onSent: (sent) => running.trace.noteStep({ sent }, this.#steady()),
      onStatus: (status) => {
        running.trace.noteStep({ status }, this.#steady());
        health.setLink(status, this.#steady());
        this.#listener.onChange();
      },
    });
  }
}
