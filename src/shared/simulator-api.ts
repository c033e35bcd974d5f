import { z } from 'zod';
import type { Localized } from './language.ts';

export const EVENT_LIMIT = 5;
export const COMPOSED_LIMIT = 64;
export const WIRE_FORMATS = ['nmea', 'ubx'] as const;
export type WireFormat = (typeof WIRE_FORMATS)[number];

/** The PRNs that L1S may use. */
export const SIMULATED_PRNS = [183, 184, 185, 186, 187, 188, 189, 190, 191] as const;

const timeSchema = z.number().min(Date.UTC(2000, 0)).max(Date.UTC(2099, 0));

const contentSchema = z.discriminatedUnion('type', [
  /** A name from `listScenarios`. */
  z.strictObject({ type: z.literal('scenario'), name: z.string().max(100) }),
  /** A test-broadcast plan, or a log in any format. Starting a run consumes the upload. */
  z.strictObject({ type: z.literal('upload'), upload: z.uuid(), name: z.string().max(260) }),
  /** Composed messages in hex, on air together for `seconds`. */
  z.strictObject({
    type: z.literal('messages'),
    hex: z.array(z.string().max(100)).min(1).max(COMPOSED_LIMIT),
    seconds: z.int().min(4).max(86_400).default(60),
  }),
]);
export type SimulatorContent = z.infer<typeof contentSchema>;

const eventSchema = z.strictObject({
  content: contentSchema,
  /** When the event begins. Null means now or, for file output, the scenario's original time. */
  at: timeSchema.nullable().default(null),
  /** `shifted` moves the times in the reports to the time of sending; `kept` leaves them unchanged. */
  times: z.enum(['shifted', 'kept']).default('shifted'),
});

export const serialOutputSchema = z.strictObject({
  type: z.literal('serial'),
  path: z.string().min(1).max(260),
  baud: z.int().min(1200).max(4_000_000).default(115_200),
});

export const tcpOutputSchema = z.strictObject({
  type: z.literal('tcp'),
  port: z.int().min(0).max(65_535),
  host: z.string().min(1).max(253).default('127.0.0.1'),
});

const outputSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('monitor') }),
  /** Written as fast as `readSimulation` fetches it, so `speed` does not apply and it cannot repeat. */
  z.strictObject({ type: z.literal('file') }),
  /** Only from the monitor's own computer. */
  serialOutputSchema,
  /** Only from the monitor's own computer. The run begins when the first client connects. Port 0 takes a free one. */
  tcpOutputSchema,
]);
export type SimulatorOutput = z.infer<typeof outputSchema>;

export const simulationSchema = z.strictObject({
  /** A single event without `at` is sent now. Overlapping events share the air time. */
  events: z.array(eventSchema).min(1).max(EVENT_LIMIT),
  output: outputSchema,
  format: z.enum(WIRE_FORMATS).default('nmea'),
  /** Seconds of broadcast in one second. The wait for the first event is in real time. */
  speed: z.number().min(0.1).max(10_000).default(1),
  /** PRNs. Null uses the scenarios' satellites. */
  satellites: z.array(z.literal(SIMULATED_PRNS)).min(1).max(SIMULATED_PRNS.length).nullable().default(null),
  /** The fraction of messages to drop. */
  loss: z.number().min(0).max(1).default(0),
  /** The fraction of messages to corrupt. */
  corruption: z.number().min(0).max(1).default(0),
  /** Selects which messages are dropped or corrupted. */
  seed: z.int().min(0).max(0xffff_ffff).default(1),
  /** The pause between repeats, which continue until stopped. Null sends once. */
  repeatSeconds: z.int().min(1).max(600).nullable().default(null),
  /** Allows serial and TCP output without the drill flag. The flag is never added for the monitor or a file. */
  real: z.boolean().default(false),
});
export type Simulation = z.infer<typeof simulationSchema>;

/** The simulator. */
export const SIMULATOR_REQUESTS = {
  /** Lists the built-in scenarios. */
  listScenarios: z.null(),
  /** Starts a simulated broadcast. Refused while another run is `waiting`, `sending` or `cancelling`. */
  startSimulation: simulationSchema,
  /** Stops sending at once. Also clears a finished run and its alerts from the screen. */
  stopSimulation: z.null(),
  /** Sends the cancellation of what is on air, then ends. */
  cancelSimulation: z.null(),
  /** Returns the next chunk of a simulation whose output is a file. */
  readSimulation: z.strictObject({ id: z.string().max(100) }),
} as const;

export interface ScenarioInfo {
  /** The value for `content.name`. */
  id: string;
  name: Localized;
  /** Limitations to show to the user. */
  caveat: Localized | null;
  originalStart: number | null;
  /** In milliseconds, at speed 1. */
  duration: number;
  satellites: number[];
}

export interface SimulatorReplies {
  listScenarios: ScenarioInfo[];
  /** `file` is set for file output, which adds no run to the state. */
  startSimulation: { file: { id: string; fileName: string } | null };
  stopSimulation: null;
  cancelSimulation: null;
  readSimulation: { base64: string; done: boolean };
}

/** `waiting` is for the first client or the first event's time. The last four states are final. */
export type RunState = 'waiting' | 'sending' | 'cancelling' | 'finished' | 'stopped' | 'cancelled' | 'failed';

export interface RunView {
  state: RunState;
  /** One for each event. */
  names: Localized[];
  /** For TCP, with the port that was opened. */
  output: SimulatorOutput;
  format: WireFormat;
  speed: number;
  /** Every report is sent with the drill flag. */
  flaggedAsDrill: boolean;
  /** The current round's start, end and position, on the broadcast's clock. */
  from: number;
  to: number;
  position: number;
  /** Starts at 1. */
  round: number;
  repeating: boolean;
  /** Message counts, summed over the satellites and including empty messages. `sent` includes `corrupted`. */
  sent: number;
  lost: number;
  corrupted: number;
  /** All Clears of type 44 that were not sent, because a drill has no All Clear. The screen must say so. */
  withheld: number;
  /** Null unless the output is TCP. */
  clients: number | null;
  /** Why the run failed. */
  problem: string | null;
  /** `problem` in Japanese. */
  problemJa: string | null;
}

export interface SimulatorView {
  /** The current or most recent run. */
  run: RunView | null;
}
