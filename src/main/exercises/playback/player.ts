import { Readable } from 'node:stream';
import type { Origin } from '../../../shared/alert.ts';
import type { Position } from '../../../shared/geography.ts';
import { sameInBoth } from '../../../shared/language.ts';
import { jstDayAndMinute } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { Uploads } from '../../base/uploads.ts';
import { type Conditions, siteAt } from '../../core/alerts/alert-session.ts';
import type { AlertEvent } from '../../core/alerts/events.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import { readLog } from '../../input/log-files/reading/read-log.ts';
import { type Recording, readRecording } from '../../input/log-files/reading/recording.ts';
import type { Handlers } from '../../runtime/dispatch.ts';
import { logOf } from '../simulator/log-writer.ts';
import { DEMONSTRATION_SITE, demonstration } from '../simulator/scenarios/demonstration.ts';
import { Playback, type Programme } from './playback.ts';

const STEP_MS = 200;
const DEMO_SITES = [siteAt(DEMONSTRATION_SITE)];

interface Surroundings {
  uploads: Uploads;
  now(): number;
  conditions(): Conditions;
  fix(): Position | null;
  recordingOf(since: number, until: number): Promise<Recording>;
  onEvents(playback: Playback | null, events: AlertEvent[]): void;
}

/** Plays one recording at a time in real time, beside live reception. */
export class Player {
  readonly #around: Surroundings;
  #timer: NodeJS.Timeout | undefined;
  playback: Playback | null = null;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  readonly handlers: Handlers<'playDemo' | 'playUpload' | 'playHistory' | 'controlPlayback' | 'stopPlayback'> = {
    playDemo: async () => {
      const now = this.#around.now();
      // As a receiver's log, so that it takes the same path as any other.
      const log = logOf([{ scenario: demonstration, at: now, times: 'shifted' }], {
        format: 'nmea',
        satellites: [null],
      });
      const recording = await readRecording(readLog(Readable.from(log)), { now });
      this.play({ ...recording, origin: 'demo', name: demonstration.name });
    },
    playUpload: async ({ upload, name, at }) => {
      const recording = await this.#around.uploads.use(upload, (file) =>
        readRecording(readLogFile(file), { now: this.#around.now(), at: at ?? undefined }),
      );
      this.play({ ...recording, origin: 'replay', name: sameInBoth(name) });
    },
    playHistory: async ({ since, until }) => {
      const recording = await this.#around.recordingOf(since, until);
      const [from, to] = [jstDayAndMinute(since), jstDayAndMinute(until)];
      this.play({ ...recording, origin: 'replay', name: { ja: `${from.ja}〜${to.ja}`, en: `${from.en} to ${to.en}` } });
    },
    controlPlayback: ({ paused, speed, seek }) => {
      const { playback } = this;
      if (!playback) throw new InputError('Nothing is playing.');
      if (speed !== undefined) playback.setSpeed(speed);
      if (paused !== undefined) playback.paused = paused;
      this.#around.onEvents(playback, seek === undefined ? [] : playback.seek(seek));
    },
    stopPlayback: () => {
      this.stop();
      this.#around.onEvents(null, []);
    },
  };

  play(programme: Programme): void {
    this.stop();
    const playback = new Playback(programme, this.#conditionsFor(programme), this.#around.fix());
    let steppedAt = performance.now();
    this.playback = playback;
    this.#timer = setInterval(() => {
      const elapsed = performance.now() - steppedAt;
      steppedAt += elapsed;
      if (!playback.paused) this.#around.onEvents(playback, playback.run(elapsed));
    }, STEP_MS);
    this.#around.onEvents(playback, []);
  }

  /** Takes up changed settings. */
  configure(): void {
    this.playback?.configure(this.#conditionsFor(this.playback.channel.engine));
  }

  /** The demonstration must show its popups wherever the user is, so it has a site of its own. */
  #conditionsFor({ origin }: { origin: Origin }): Conditions {
    const conditions = this.#around.conditions();
    if (origin !== 'demo') return conditions;
    return { ...conditions, settings: { ...conditions.settings, sites: DEMO_SITES, notices: {} } };
  }

  stop(): void {
    clearInterval(this.#timer);
    this.playback = null;
  }
}
