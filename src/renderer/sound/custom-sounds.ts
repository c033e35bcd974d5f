import type { NoticeSettings } from '../../shared/notice-api.ts';
import { SEVERITIES, type Severity } from '../../shared/report.ts';
import { OWN_SOUND_LIMIT_MB, OWN_SOUND_LIMIT_SECONDS } from '../../shared/sound-limits.ts';
import { request, useStore } from '../store.ts';
import type { Translate } from '../ui/appearance.ts';
import { uploadFile } from '../ui/upload.ts';
import { decodeSound, useAudio } from './speaker.ts';

const MIN_PEAK = 0.01;

const chosenSounds = (): NoticeSettings['ownSounds'] => useStore.getState().monitor?.settings.ownSounds ?? {};

const isAudible = (sound: AudioBuffer): boolean =>
  Array.from({ length: sound.numberOfChannels }, (_, channel) => sound.getChannelData(channel)).some((samples) =>
    samples.some((sample) => Math.abs(sample) > MIN_PEAK),
  );

async function problemWith(file: File, t: Translate): Promise<string | null> {
  const [mb, seconds] = [OWN_SOUND_LIMIT_MB, OWN_SOUND_LIMIT_SECONDS];
  if (file.size > mb * 2 ** 20) return t(`${mb} MBを超えています。`, `It is larger than ${mb} MB.`);
  const sound = await decodeSound(await file.arrayBuffer()).catch(() => null);
  if (!sound)
    return t('音声として読めません。WAVかMP3を選んでください。', 'It cannot be read as sound. Try WAV or MP3.');
  if (sound.duration > seconds) return t(`${seconds}秒を超えています。`, `It is longer than ${seconds} seconds.`);
  return isAudible(sound) ? null : t('無音です。', 'It is silent.');
}

export async function chooseOwnSound(severity: Severity, file: File, t: Translate): Promise<void> {
  const problem = await problemWith(file, t);
  if (problem) throw new Error(`${file.name}: ${problem}`);
  // Clear any error from an earlier file, which would seem to be about this one.
  useStore.setState({ error: null });
  const { digest } = await request('keepSound', { severity, upload: await uploadFile(file) });
  await request('changeSettings', { ownSounds: { ...chosenSounds(), [severity]: { name: file.name, digest } } });
}

export async function removeOwnSound(severity: Severity): Promise<void> {
  const { [severity]: _removed, ...ownSounds } = chosenSounds();
  await request('changeSettings', { ownSounds });
  await request('removeSound', { severity });
}

async function fetchSound(severity: Severity): Promise<AudioBuffer | null> {
  const { base64 } = await request('getSound', { severity });
  const sound = await decodeSound(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)).buffer);
  return isAudible(sound) ? sound : null;
}

let loads = 0;

/** Decodes the sounds in advance, so that an alert never waits for a file. */
export async function loadOwnSounds(): Promise<void> {
  const load = ++loads;
  const chosen = SEVERITIES.filter((severity) => chosenSounds()[severity]);
  const sounds = await Promise.all(chosen.map(async (name) => [name, await fetchSound(name).catch(() => null)]));
  if (load === loads) useAudio.setState({ ownSounds: Object.fromEntries(sounds) });
}
