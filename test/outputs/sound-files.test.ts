import { expect, onTestFinished, test } from 'vitest';
import { Uploads } from '../../src/main/base/uploads.ts';
import { SoundFiles } from '../../src/main/outputs/sound-files.ts';
import { NOTICE_DEFAULTS } from '../../src/shared/notice-defaults.ts';
import { scratchFolder } from '../support/scratch.ts';

test('the self-diagnosis follows what the screens report, and a large file is refused', async () => {
  const [uploads, settings] = [new Uploads(), { ...NOTICE_DEFAULTS }];
  onTestFinished(() => uploads.close());
  const sounds = new SoundFiles({ dataDir: scratchFolder(), uploads, settings: () => settings });
  const after = (changes) => {
    sounds.handlers.reportAudio({ screen: 'a', blocked: false, hasVoice: true, ownSoundFailed: false, ...changes });
    return sounds.finding().state;
  };
  expect(sounds.finding().text.en).toContain('No screen');
  const reports = [
    { blocked: true },
    { hasVoice: false },
    { ownSoundFailed: true },
    {},
    { screen: 'b', blocked: true },
  ];
  expect(reports.map(after)).toEqual(['bad', 'doubt', 'doubt', 'good', 'good']);
  settings.sound = false;
  expect(after({})).toBe('off');
  const upload = await uploads.append(null, Buffer.alloc(2 ** 21 + 1));
  await expect(sounds.handlers.keepSound({ severity: 'info', upload })).rejects.toThrow('2 MB');
});
