import { create } from 'zustand';
import type { Draft } from '../../../shared/composer-api.ts';
import type { Localized } from '../../../shared/language.ts';
import type { Simulation, SimulatorOutput } from '../../../shared/simulator-api.ts';
import type { Timing } from './Schedule.tsx';

export interface PlannedEvent {
  id: number;
  source: 'scenario' | 'file' | 'queue';
  /** Null selects the first scenario in the list. */
  scenario: string | null;
  file: File | null;
  at: number | null;
  times: 'shifted' | 'kept';
}

export interface Queued {
  id: number;
  title: Localized;
  drill: boolean;
  hex: string[];
}

/** The user's input, preserved while other screens are open. The choice to send as real is never stored. */
interface SimulatorForm extends Timing, Pick<Simulation, 'format' | 'speed' | 'satellites'> {
  tab: 'send' | 'compose' | 'telegrams';
  events: PlannedEvent[];
  output: SimulatorOutput['type'];
  path: string;
  baud: number;
  host: string;
  port: number;
  lossPercent: number;
  corruptionPercent: number;
  draft: Draft | null;
  queue: Queued[];
  queueSeconds: number;
}

let lastId = 0;
export const newId = (): number => ++lastId;

export const newEvent = (source: PlannedEvent['source']): PlannedEvent => ({
  id: newId(),
  source,
  scenario: null,
  file: null,
  at: null,
  times: 'shifted',
});

export const useSimulatorState = create<SimulatorForm>(() => ({
  tab: 'send',
  mode: 'once',
  events: [newEvent('scenario')],
  pauseSeconds: 10,
  output: 'monitor',
  path: '',
  baud: 115_200,
  host: '127.0.0.1',
  port: 10_110,
  format: 'nmea',
  speed: 1,
  satellites: null,
  lossPercent: 0,
  corruptionPercent: 0,
  draft: null,
  queue: [],
  queueSeconds: 60,
}));

export const setSimulatorState = useSimulatorState.setState;
export const queuedHex = (queue: readonly Queued[]): string[] => queue.flatMap(({ hex }) => hex);
