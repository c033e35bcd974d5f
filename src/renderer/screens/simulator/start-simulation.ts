import type { Localized } from '../../../shared/language.ts';
import type { SimulatorContent, SimulatorOutput } from '../../../shared/simulator-api.ts';
import { request, showScreen } from '../../store.ts';
import { saveFile } from '../../ui/save-file.ts';
import { uploadFile } from '../../ui/upload.ts';
import { type PlannedEvent, queuedHex, type useSimulatorState } from './simulator-state.ts';

type SimulatorForm = ReturnType<typeof useSimulatorState.getState>;

export const eventsOf = ({ mode, events }: SimulatorForm): PlannedEvent[] =>
  mode === 'timed' ? events : events.slice(0, 1);

export function outputOf({ output: type, path, baud, host, port }: SimulatorForm): SimulatorOutput {
  if (type === 'serial') return { type, path: path.trim(), baud };
  return type === 'tcp' ? { type, host: host.trim(), port } : { type };
}

/** The input still needed before a run can start, or null. */
export function missingInputOf(form: SimulatorForm): Localized | null {
  const { output, mode, queue, path, host } = form;
  const events = eventsOf(form);
  if (events.some(({ source, file }) => source === 'file' && !file)) {
    return { ja: 'ファイルを選んでください。', en: 'Choose a file.' };
  }
  if (events.some(({ source }) => source === 'queue') && queue.length === 0) {
    return { ja: '先にメッセージを作成してください。', en: 'Compose a message first.' };
  }
  if (output === 'serial' && !path.trim()) return { ja: 'ポートを指定してください。', en: 'Name the serial port.' };
  if (output === 'tcp' && !host.trim()) return { ja: 'アドレスを指定してください。', en: 'Give an address.' };
  if (output === 'file' && mode === 'repeating') {
    return { ja: 'ファイルには繰り返し送信できません。', en: 'A file cannot be written repeatedly.' };
  }
  return null;
}

async function contentOf(event: PlannedEvent, form: SimulatorForm, firstScenario: string): Promise<SimulatorContent> {
  const { source, file, scenario } = event;
  if (source === 'queue') return { type: 'messages', hex: queuedHex(form.queue), seconds: form.queueSeconds };
  if (source === 'file' && file) return { type: 'upload', upload: await uploadFile(file), name: file.name };
  return { type: 'scenario', name: scenario ?? firstScenario };
}

async function save({ id, fileName }: { id: string; fileName: string }): Promise<void> {
  const pieces: BlobPart[] = [];
  for (let done = false; !done; ) {
    const piece = await request('readSimulation', { id });
    pieces.push(Uint8Array.from(atob(piece.base64), (character) => character.charCodeAt(0)));
    done = piece.done;
  }
  saveFile(fileName, pieces);
}

export async function start(form: SimulatorForm, firstScenario: string, real: boolean): Promise<void> {
  const events = [];
  for (const event of eventsOf(form)) {
    const content = await contentOf(event, form, firstScenario);
    events.push({ content, at: form.mode === 'timed' ? event.at : null, times: event.times });
  }
  const { file } = await request('startSimulation', {
    events,
    output: outputOf(form),
    format: form.format,
    speed: form.speed,
    satellites: form.satellites,
    loss: form.lossPercent / 100,
    corruption: form.corruptionPercent / 100,
    seed: 1,
    repeatSeconds: form.mode === 'repeating' ? form.pauseSeconds : null,
    real,
  });
  if (file) await save(file);
  // A simulation's popups appear only on the Monitor screen.
  if (form.output === 'monitor' && events.some(({ at }) => at === null)) showScreen('monitor');
}
