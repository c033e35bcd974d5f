import { createReadStream } from 'node:fs';
import { sameInBoth } from '../../shared/language.ts';
import type { Policy } from '../alerts/engine.ts';
import type { AlertEvent } from '../alerts/events.ts';
import { InputError } from '../input-error.ts';
import { readLog } from '../logs/read-log.ts';
import { readRecording } from '../logs/recording.ts';
import { demonstration } from '../simulator/demonstration.ts';
import type { Handlers } from './dispatch.ts';
import { Playback, type Programme } from './playback.ts';
import type { Uploads } from './uploads.ts';

const STEP_MS = 200;

interface Surroundings {
  uploads: Uploads;
  now(): number;
  policy(): Policy;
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

  readonly handlers: Handlers<'playDemo' | 'playUpload' | 'controlPlayback' | 'stopPlayback'> = {
    playDemo: async () => {
      const now = this.#around.now();
      const recording = await readRecording(readLog(demonstration(now)), { now });
      this.play({ ...recording, origin: 'demo', name: { ja: '架空の通報', en: 'Made-up reports' } });
    },
    playUpload: async ({ upload, name }) => {
      const recording = await this.#around.uploads.use(upload, (file) =>
        readRecording(readLog(createReadStream(file)), { now: this.#around.now() }),
      );
      this.play({ ...recording, origin: 'replay', name: sameInBoth(name) });
    },
    controlPlayback: ({ paused, speed, seek }) => {
      const { playback } = this;
      if (!playback) throw new InputError('Nothing is playing.');
      if (speed !== undefined) playback.setSpeed(speed);
      if (paused !== undefined) playback.paused = paused;
      if (seek === undefined) this.#around.onEvents(playback, []);
      else this.#around.onEvents(playback, seek === 'next' ? playback.seekNext() : playback.seek(seek));
    },
    stopPlayback: () => {
      this.stop();
      this.#around.onEvents(null, []);
    },
  };

  play(programme: Programme): void {
    this.stop();
    const playback = new Playback(programme, this.#around.policy());
    let steppedAt = performance.now();
    this.playback = playback;
    this.#timer = setInterval(() => {
      const elapsed = performance.now() - steppedAt;
      steppedAt += elapsed;
      if (!playback.paused) this.#around.onEvents(playback, playback.run(elapsed));
    }, STEP_MS);
    this.#around.onEvents(playback, []);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.playback = null;
  }
}
