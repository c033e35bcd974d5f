import { create } from 'zustand';
import { type Language, languageOf } from '../../shared/language.ts';
import { SEVERITIES, type Severity } from '../../shared/report.ts';
import { type Cue, synthesize, TUNES } from './tones.ts';

interface AudioState {
  blocked: boolean;
  voices: SpeechSynthesisVoice[];
  /** Null for a file that cannot be played. */
  ownSounds: Partial<Record<Severity, AudioBuffer | null>>;
}

export const useAudio = create<AudioState>(() => ({ blocked: false, voices: [], ownSounds: {} }));

/** A context that is allowed to run still takes a moment to start. */
const START_GRACE_MS = 1000;
/** Some speech engines never report the end, and would hold up every later sound. */
const SENTENCE_LIMIT_MS = 20_000;

const context = new AudioContext();
const synthesis: SpeechSynthesis | undefined = window.speechSynthesis;

export const canSound = (): boolean => context.state === 'running';
export const decodeSound = (bytes: ArrayBuffer): Promise<AudioBuffer> => context.decodeAudioData(bytes);

export function watchAudio(): void {
  const noteState = () => useAudio.setState({ blocked: !canSound() });
  const resume = () => void (canSound() || context.resume().catch(noteState));
  context.addEventListener('statechange', noteState);
  context.addEventListener('statechange', resume);
  setTimeout(noteState, START_GRACE_MS);
  for (const gesture of ['click', 'keydown']) window.addEventListener(gesture, resume, { capture: true });

  // Local voices only: a remote voice would send the alert to a server and fail when the network is down.
  const noteVoices = () => useAudio.setState({ voices: synthesis?.getVoices().filter((v) => v.localService) ?? [] });
  synthesis?.addEventListener('voiceschanged', noteVoices);
  noteVoices();
}

export function voiceFor(voices: SpeechSynthesisVoice[], language: Language): SpeechSynthesisVoice | undefined {
  const fitting = voices.filter(({ lang }) => lang.startsWith(language) && languageOf(lang) === language);
  return fitting.find((voice) => voice.default) ?? fitting[0];
}

function startSource(cue: Cue, output: AudioNode): AudioScheduledSourceNode {
  const severity = SEVERITIES.find((name) => name === cue);
  const buffer = severity && useAudio.getState().ownSounds[severity];
  if (!buffer) return synthesize(context, output, TUNES[cue]);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(output);
  source.start();
  return source;
}

/** `volume` is from 0 to 1. */
export async function playCue(cue: Cue, volume: number, signal: AbortSignal): Promise<void> {
  // Squared, so that the slider feels even to the ear.
  const output = new GainNode(context, { gain: volume ** 2 });
  output.connect(context.destination);
  const source = startSource(cue, output);
  signal.addEventListener('abort', () => source.stop());
  await new Promise((resolve) => source.addEventListener('ended', resolve));
  output.disconnect();
}

export function say(text: string, language: Language, volume: number, signal: AbortSignal): Promise<void> {
  const voice = voiceFor(useAudio.getState().voices, language);
  if (!synthesis || !voice || signal.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(limit);
      signal.removeEventListener('abort', cut);
      resolve();
    };
    const cut = () => {
      synthesis.cancel();
      finish();
    };
    const limit = setTimeout(cut, SENTENCE_LIMIT_MS);
    signal.addEventListener('abort', cut);
    const parts = { voice, lang: voice.lang, volume, onend: finish, onerror: finish };
    synthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), parts));
  });
}
