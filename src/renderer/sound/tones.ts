import type { Severity } from '../../shared/report.ts';

export type Cue = Severity | 'exercise' | 'over' | 'fault';

interface Tune {
  wave: OscillatorType;
  /** In hertz. Zero is a rest. */
  notes: number[];
  noteSeconds: number;
  level: number;
}

const times = (count: number, notes: number[]): number[] => Array.from({ length: count }, () => notes).flat();

/** Only single steady notes: a rising chord resembles NHK's chime, and a glide J-Alert's siren or a phone alarm. */
export const TUNES: Record<Cue, Tune> = {
  extreme: { wave: 'square', notes: times(3, [1319, 988, 1319, 988, 1319, 0]), noteSeconds: 0.09, level: 0.7 },
  severe: { wave: 'square', notes: times(2, [880, 880, 659, 0]), noteSeconds: 0.19, level: 0.55 },
  moderate: { wave: 'triangle', notes: times(2, [740, 587, 0]), noteSeconds: 0.24, level: 0.75 },
  info: { wave: 'sine', notes: [784], noteSeconds: 0.5, level: 0.55 },
  exercise: { wave: 'sine', notes: [523, 0, 523, 0, 523], noteSeconds: 0.22, level: 0.6 },
  over: { wave: 'sine', notes: [698, 587, 466, 349], noteSeconds: 0.28, level: 0.6 },
  fault: { wave: 'sawtooth', notes: [294, 0, 277], noteSeconds: 0.3, level: 0.5 },
};

/** The attack and release time. Without it, notes would click. */
const EDGE_SECONDS = 0.012;

export function synthesize(context: BaseAudioContext, output: AudioNode, tune: Tune): AudioScheduledSourceNode {
  const { wave, notes, noteSeconds, level } = tune;
  const oscillator = new OscillatorNode(context, { type: wave });
  const envelope = new GainNode(context, { gain: 0 });
  const begin = context.currentTime + 0.03;
  for (const [index, hertz] of notes.entries()) {
    if (hertz === 0) continue;
    const at = begin + index * noteSeconds;
    oscillator.frequency.setValueAtTime(hertz, at);
    envelope.gain
      .setValueAtTime(0, at)
      .linearRampToValueAtTime(level, at + EDGE_SECONDS)
      .linearRampToValueAtTime(level * 0.7, at + noteSeconds - 2 * EDGE_SECONDS)
      .linearRampToValueAtTime(0, at + noteSeconds - EDGE_SECONDS);
  }
  oscillator.connect(envelope).connect(output);
  oscillator.start(begin);
  oscillator.stop(begin + notes.length * noteSeconds);
  return oscillator;
}
