import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Finding } from '../../shared/health-api.ts';
import type { AudioReport, NoticeReplies } from '../../shared/notice-api.ts';
import type { Settings } from '../../shared/settings.ts';
import { AUDIO_REPORT_MS, OWN_SOUND_LIMIT_MB } from '../../shared/sound-limits.ts';
import { replaceFile } from '../base/atomic-write.ts';
import { InputError } from '../base/errors.ts';
import type { Handlers } from '../base/request-handlers.ts';
import type { Uploads } from '../base/uploads.ts';

interface Dependencies {
  dataDir: string;
  uploads: Uploads;
  settings(): Settings;
}

/** A browser runs a background tab's timers only once a minute. */
const REPORT_MAX_AGE_MS = 60_000 + AUDIO_REPORT_MS;
const SCREENS_KEPT = 64;
const SOUNDED_KEPT = 100;

const found = (state: Finding['state'], ja: string, en: string): Finding => ({
  id: 'sound',
  name: { ja: '音', en: 'Sound' },
  state,
  text: { ja, en },
});

/** Stores the user's sound files and tracks each screen's audio status. The screens play the sounds. */
export class SoundFiles {
  readonly #dependencies: Dependencies;
  #reports: (AudioReport & { at: number })[] = [];
  #sounded: number[] = [];

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
  }

  readonly handlers: Handlers<keyof NoticeReplies> = {
    keepSound: ({ severity, upload }) =>
      this.#dependencies.uploads.use(upload, async (file, size) => {
        if (size > OWN_SOUND_LIMIT_MB * 2 ** 20) {
          throw new InputError({
            ja: `音声ファイルは ${OWN_SOUND_LIMIT_MB} MB までです。`,
            en: `A sound file may be ${OWN_SOUND_LIMIT_MB} MB at most.`,
          });
        }
        const bytes = await readFile(file);
        await replaceFile(this.#path(severity), bytes);
        return { digest: createHash('sha256').update(bytes).digest('hex') };
      }),
    getSound: async ({ severity }) => ({
      base64: await readFile(this.#path(severity), 'base64').catch(({ code }: NodeJS.ErrnoException) => {
        throw new InputError({
          ja: `音声ファイルを読めません（${code}）。`,
          en: `The sound file cannot be read (${code}).`,
        });
      }),
    }),
    removeSound: ({ severity }) => rm(this.#path(severity), { force: true }),
    reportAudio: (report) => {
      const others = this.#reports.filter(({ screen }) => screen !== report.screen);
      this.#reports = [...others, { ...report, at: performance.now() }].slice(-SCREENS_KEPT);
    },
    noteSounded: ({ id }) => {
      this.#sounded = [...new Set([...this.#sounded, id])].slice(-SOUNDED_KEPT);
    },
    listSounded: () => this.#sounded,
  };

  finding(): Finding {
    const { sound, speech } = this.#dependencies.settings();
    if (!sound) return found('off', '音は設定でオフになっています。', 'Sound is turned off in the settings.');
    const open = this.#reports.filter(({ at }) => performance.now() - at < REPORT_MAX_AGE_MS);
    const unblocked = open.filter(({ blocked }) => !blocked);
    if (open.length === 0) {
      return found('doubt', '画面が開いていないため、音は鳴りません。', 'No screen is open, so nothing will sound.');
    }
    if (unblocked.length === 0) {
      return found(
        'bad',
        '音がブロックされています。画面をクリックしてください。',
        'Sound is blocked. Click the page.',
      );
    }
    if (unblocked.some(({ ownSoundFailed }) => ownSoundFailed)) {
      return found(
        'doubt',
        '再生できない音声ファイルがあり、内蔵の音で代用します。',
        'A sound file cannot be played, so the built-in tone stands in.',
      );
    }
    if (speech !== 'off' && !unblocked.some(({ hasVoice }) => hasVoice)) {
      return found(
        'doubt',
        '報知音は鳴りますが、この言語の読み上げ音声がありません。',
        'Tones will play, but the system has no voice for this language.',
      );
    }
    return found('good', '再生できます。スピーカーは試聴で確かめてください。', 'Ready. Test it to check the speaker.');
  }

  #path(name: string): string {
    return join(this.#dependencies.dataDir, 'sounds', name);
  }
}
