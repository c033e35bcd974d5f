import type { Announcement } from '../../shared/announcement.ts';
import { type Language, type Localized, languageOf } from '../../shared/language.ts';
import { AUDIO_REPORT_MS } from '../../shared/sound-limits.ts';
import type { MonitorState } from '../../shared/state.ts';
import { request, useStore } from '../store.ts';
import { loadOwnSounds } from './custom-sounds.ts';
import { type QueuedSound, SoundQueue } from './queue.ts';
import { canSound, playCue, say, useAudio, voiceFor, watchAudio } from './speaker.ts';
import { cueOf, sentencesOf } from './speech.ts';
import type { Cue } from './tones.ts';

/** Lowest first. */
const PRECEDENCE = ['test', 'exercise', 'fault', 'info', 'moderate', 'over', 'severe', 'extreme'] as const;
/** How long a sound with no popup may wait in the queue. */
const STALE_AFTER_MS = 60_000;
const CONNECTION_LOST: Localized = { ja: 'モニターとの接続が切れました', en: 'The connection to the monitor is lost' };
const SOUND_TEST: Localized = { ja: 'これは音の試験です', en: 'This is a sound test' };

const queue = new SoundQueue(canSound);
const screen = Math.random().toString(36).slice(2);
/** The last announcement handled. Null at start and after a disconnect, until `catchUp` sets it: a restarted monitor counts ids anew. */
let lastId: number | null = null;

const stateNow = (): MonitorState | null => useStore.getState().monitor;
const languageIn = ({ settings }: MonitorState): Language =>
  settings.language === 'system' ? languageOf(navigator.language) : settings.language;
const isOn = (): boolean => stateNow()?.settings.sound === true;
/** Failed requests are ignored, because a lost connection already shows a banner. */
const ignore = (): void => {};

/** The sentences are built after the tone ends, so that the countdown is current. */
async function playAndSpeak(cue: Cue, words: (state: MonitorState) => Localized[], signal: AbortSignal): Promise<void> {
  const volume = (stateNow()?.settings.volume ?? 100) / 100;
  await playCue(cue, volume, signal);
  const state = stateNow();
  if (!state || state.settings.speech === 'off') return;
  const language = languageIn(state);
  for (const sentence of words(state)) await say(sentence[language], language, volume, signal);
}

function alertSound({ id, alert }: Announcement): QueuedSound {
  const cue = cueOf(alert);
  const since = performance.now();
  const isPopupShown = () => stateNow()?.popups.includes(alert.id) === true;
  const hasPopup = isPopupShown();
  // Stop sounding a cancelled alert, even if the user has turned off cancellation announcements.
  const isOutdated = () => stateNow()?.alerts.some((now) => now.id === alert.id && now.status !== alert.status);
  const words = ({ settings, clock, playback }: MonitorState) =>
    sentencesOf(alert, settings, playback?.origin === alert.origin ? playback.position : clock.now);
  return {
    subject: alert.id,
    // At equal severity, an earthquake early warning goes first.
    priority: PRECEDENCE.indexOf(cue) + (alert.kind === 'eew' ? 0.5 : 0),
    isWanted: () => isOn() && !isOutdated() && (hasPopup ? isPopupShown() : performance.now() - since < STALE_AFTER_MS),
    async play(signal) {
      await playAndSpeak(cue, words, signal);
      if (!signal.aborted) request('noteSounded', { id }).catch(ignore);
    },
  };
}

const faultSoundFor = (subject: string, text: Localized, isActive: () => boolean): QueuedSound => ({
  subject,
  priority: PRECEDENCE.indexOf('fault'),
  isWanted: () => isOn() && stateNow()?.settings.faultSound === true && isActive(),
  play: (signal) => playAndSpeak('fault', () => [text], signal),
});

export const testSound = (cue: Cue): void =>
  queue.add({
    subject: 'test',
    priority: PRECEDENCE.indexOf('test'),
    isWanted: () => true,
    play: (signal) => playAndSpeak(cue, () => [SOUND_TEST], signal),
  });

function soundNewAnnouncements(): void {
  const after = lastId;
  const news = after === null ? [] : (stateNow()?.announcements.filter(({ id }) => id > after) ?? []);
  lastId = news.at(-1)?.id ?? lastId;
  queue.add(...news.filter(({ alarm }) => alarm).map(alertSound));
}

/** After connecting, sounds only the current popups that no screen has sounded yet. */
async function catchUp(): Promise<void> {
  const sounded = await request('listSounded', null).catch((): number[] => []);
  // The page's copy of the state may be from the monitor's previous run.
  const monitor = await request('getState', null);
  useStore.setState({ monitor });
  const { announcements, popups } = monitor;
  lastId = announcements.at(-1)?.id ?? 0;
  const latest = popups.flatMap((id) => announcements.findLast(({ alarm, alert }) => alarm && alert.id === id) ?? []);
  queue.add(...latest.filter(({ id }) => !sounded.includes(id)).map(alertSound));
}

function reportAudio(): void {
  const state = stateNow();
  if (!state) return;
  const { blocked, voices, ownSounds } = useAudio.getState();
  const hasVoice = voiceFor(voices, languageIn(state)) !== undefined;
  const ownSoundFailed = Object.values(ownSounds).includes(null);
  request('reportAudio', { screen, blocked, hasVoice, ownSoundFailed }).catch(ignore);
}

/** Sounds alerts and faults for the life of the page. Runs outside React, so a broken screen does not silence it. */
export function startAnnouncing(): void {
  watchAudio();
  setInterval(reportAudio, AUDIO_REPORT_MS);
  useAudio.subscribe(() => {
    queue.review();
    reportAudio();
  });
  useStore.subscribe(({ monitor, connected }, before) => {
    if (!monitor) return;
    if (!connected && before.connected) {
      lastId = null;
      queue.add(faultSoundFor('connection', CONNECTION_LOST, () => !useStore.getState().connected));
    }
    const arrived = connected && (!before.connected || !before.monitor);
    if (arrived) catchUp().catch(ignore);
    if (arrived || JSON.stringify(monitor.settings.ownSounds) !== JSON.stringify(before.monitor?.settings.ownSounds)) {
      void loadOwnSounds();
    }
    if (monitor.settings !== before.monitor?.settings) reportAudio();
    for (const { id, text } of monitor.faults) {
      const isIn = (state: MonitorState | null) => state?.faults.some((fault) => fault.id === id) === true;
      if (before.monitor && !isIn(before.monitor))
        queue.add(faultSoundFor(`fault:${id}`, text, () => isIn(stateNow())));
    }
    soundNewAnnouncements();
  });
}
