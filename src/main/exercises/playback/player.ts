import { Readable } from 'node:stream';
import type { Origin } from '../../../shared/alert.ts';
import type { Position } from '../../../shared/geography.ts';
import { sameInBoth } from '../../../shared/language.ts';
import { jstDayAndMinute } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { Uploads } from '../../base/uploads.ts';
import { type SessionConfig, siteAt } from '../../core/alerts/alert-session.ts';
import type { AlertEvent } from '../../core/alerts/events.ts';
import { type Recording, readRecording } from '../../input/log-files/dating/replay-timeline.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import { readLog } from '../../input/log-files/reading/read-log.ts';
import { logOf } from '../simulator/log-writer.ts';
import { DEMONSTRATION_SITE, demonstration } from '../simulator/scenarios/demonstration.ts';
import { Playback, type PlaybackSource } from './playback.ts';

const STEP_MS = 200;
const DEMO_SITES = [siteAt(DEMONSTRATION_SITE)];

interface Dependencies {
  uploads: Uploads;
  now(): number;
  sessionConfig(): SessionConfig;
  fix(): Position | null;
  recordingOf(since: number, until: number): Promise<Recording>;
  onEvents(playback: Playback | null, events: AlertEvent[]): void;
}

/** Plays one recording at a time in real time, beside live reception. */
export class Player {
  readonly #dependencies: Dependencies;
  #timer: NodeJS.Timeout | undefined;
  playback: Playback | null = null;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
  }

  readonly handlers: Handlers<'playDemo' | 'playUpload' | 'playHistory' | 'controlPlayback' | 'stopPlayback'> = {
    playDemo: async () => {
      const now = this.#dependencies.now();
      // Written as a receiver log, so that the demo goes through the same code as any replay.
      const log = logOf([{ scenario: demonstration, at: now, times: 'shifted' }], {
        format: 'nmea',
        satellites: [null],
      });
      const recording = await readRecording(readLog(Readable.from(log)), { now });
      this.play({ ...recording, origin: 'demo', name: demonstration.name });
    },
    playUpload: async ({ upload, name, at, modifiedAt }) => {
      const recording = await this.#dependencies.uploads.use(upload, (file) =>
        readRecording(readLogFile(file, { origin: { name, modifiedAt } }), {
          now: this.#dependencies.now(),
          at: at ?? undefined,
        }),
      );
      this.play({ ...recording, origin: 'replay', name: sameInBoth(name) });
    },
    playHistory: async ({ since, until }) => {
      const recording = await this.#dependencies.recordingOf(since, until);
      const [from, to] = [jstDayAndMinute(since), jstDayAndMinute(until)];
      this.play({ ...recording, origin: 'replay', name: { ja: `${from.ja}〜${to.ja}`, en: `${from.en} to ${to.en}` } });
    },
    controlPlayback: ({ paused, speed, seek }) => {
      const { playback } = this;
      if (!playback) throw new InputError({ ja: '再生中ではありません。', en: 'Nothing is playing.' });
      if (speed !== undefined) playback.setSpeed(speed);
      if (paused !== undefined) playback.paused = paused;
      this.#dependencies.onEvents(playback, seek === undefined ? [] : playback.seek(seek));
    },
    stopPlayback: () => {
      this.stop();
      this.#dependencies.onEvents(null, []);
    },
  };

  play(source: PlaybackSource): void {
    this.stop();
    const playback = new Playback(source, this.#configFor(source), this.#dependencies.fix());
    let steppedAt = performance.now();
    this.playback = playback;
    this.#timer = setInterval(() => {
      const elapsed = performance.now() - steppedAt;
      steppedAt += elapsed;
      if (!playback.paused) this.#dependencies.onEvents(playback, playback.run(elapsed));
    }, STEP_MS);
    this.#dependencies.onEvents(playback, []);
  }

  /** Applies changed settings. */
  configure(): void {
    this.playback?.configure(this.#configFor(this.playback.channel.engine));
  }

  /** The demo uses its own site, so that its popups appear wherever the user is. */
  #configFor({ origin }: { origin: Origin }): SessionConfig {
    const sessionConfig = this.#dependencies.sessionConfig();
    if (origin !== 'demo') return sessionConfig;
    return { ...sessionConfig, settings: { ...sessionConfig.settings, sites: DEMO_SITES, notices: {} } };
  }

  stop(): void {
    clearInterval(this.#timer);
    this.playback = null;
  }
}
