import { createWriteStream, existsSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { type ZodType, z } from 'zod';
import {
  EVENT_LIMIT,
  type RunView,
  type Simulation,
  serialOutputSchema,
  simulationSchema,
  tcpOutputSchema,
  WIRE_FORMATS,
} from '../../../shared/simulator-api.ts';
import { SECOND } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import { type CueRequest, cuesForFile, cuesForSending } from '../../exercises/simulator/cues.ts';
import { logOf } from '../../exercises/simulator/log-writer.ts';
import type { Outlet } from '../../exercises/simulator/outlets/outlet.ts';
import { SerialOutlet } from '../../exercises/simulator/outlets/serial.ts';
import { TcpOutlet } from '../../exercises/simulator/outlets/tcp.ts';
import { Run } from '../../exercises/simulator/run.ts';
import type { Scenario } from '../../exercises/simulator/scenario.ts';
import { readScenario } from '../../exercises/simulator/scenarios/from-file.ts';
import { SCENARIO_NAMES, SCENARIOS, scenarioNamed } from '../../exercises/simulator/scenarios/index.ts';
import { satellitesOf } from '../../exercises/simulator/timeline.ts';
import { parseTime } from '../../input/formats/parse-time.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import { waitForClose } from '../shutdown.ts';
import { halfWidth } from './half-width.ts';
import { timeOption, warnOf } from './input.ts';
import { interruptSignal } from './interrupt-signal.ts';
import { systemLanguage } from './output.ts';
import { refuseOverwriting } from './overwrite-guard.ts';

interface Flags extends Pick<Simulation, 'format' | 'speed' | 'loss' | 'seed'> {
  out?: string;
  serial?: string;
  baud?: number;
  listen?: number;
  host?: string;
  start?: number;
  sendAt?: number;
  with?: { name: string; at: number }[];
  keepTimes?: true;
  satellites?: Simulation['satellites'];
  corrupt: number;
  repeat?: number;
  cancelAfter?: number;
  real?: true;
}

const DEFAULT_PAUSE_S = '10';

const isFile = (name: string): boolean => !SCENARIOS.has(name) && existsSync(name);

async function scenarioOf(name: string): Promise<Scenario> {
  const problems = new LogProblems();
  const scenario = isFile(name) ? await readScenario(name, name, Date.now(), problems) : scenarioNamed(name);
  warnOf(name, problems);
  if (scenario.caveat) console.error(scenario.caveat[systemLanguage()]);
  return scenario;
}

async function write(requests: CueRequest[], file: string, flags: Flags): Promise<void> {
  const satellites = flags.satellites ?? satellitesOf(requests.map(({ scenario }) => scenario));
  const log = logOf(cuesForFile(requests, Date.now()), { ...flags, satellites, corruption: flags.corrupt });
  await pipeline(log, file === '-' ? process.stdout : createWriteStream(file));
}

function open({ serial, baud, listen, host, format }: Flags): Promise<Outlet> {
  return serial === undefined
    ? TcpOutlet.open(tcpOutputSchema.parse({ type: 'tcp', port: listen, host }), format)
    : SerialOutlet.open(serialOutputSchema.parse({ type: 'serial', path: serial, baud }), format);
}

function announce({ output, flaggedAsDrill }: RunView): void {
  if (output.type === 'tcp') console.error(`Listening on ${output.host}:${output.port}; waiting for a client.`);
  if (output.type === 'serial') console.error(`Sending to ${output.path} at ${output.baud} baud.`);
  console.error(flaggedAsDrill ? 'Every report is flagged as a drill.' : 'Reports are NOT flagged as drills.');
}

function printSummary({ state, sent, lost, corrupted, withheld, problem }: RunView): void {
  console.error(`Sent ${sent} messages (${corrupted} corrupted, ${lost} more lost); ${state}.`);
  if (withheld > 0) console.error(`All Clear withheld ${withheld} times: type 44 has none for a drill.`);
  if (problem !== null) throw new InputError(problem);
}

async function send(requests: CueRequest[], flags: Flags): Promise<void> {
  const cues = cuesForSending(requests, Date.now());
  const outlet = await open(flags);
  const options = {
    ...flags,
    satellites: flags.satellites ?? null,
    corruption: flags.corrupt,
    repeatSeconds: flags.repeat ?? null,
    cancelAfter: flags.cancelAfter === undefined ? undefined : flags.cancelAfter * SECOND,
    real: flags.real === true,
  };
  const run = new Run(cues, options, outlet, { now: Date.now, onChange() {} });
  const interrupted = interruptSignal();
  announce(run.view());
  await Promise.race([run.ended, interrupted]);
  await waitForClose(run.stop());
  printSummary(run.view());
}

async function simulate(name: string, flags: Flags): Promise<void> {
  const { out, serial, listen, start, sendAt } = flags;
  if ((out ?? serial ?? listen) === undefined) {
    throw new InputError('Say where it goes: --out FILE, --serial PATH or --listen PORT.');
  }
  const first = out === undefined ? sendAt : start;
  const times = flags.keepTimes ? 'kept' : 'shifted';
  const events = [{ name, at: first ?? null }, ...(flags.with ?? [])];
  refuseOverwriting(events.map((event) => event.name).filter(isFile), [out, serial]);
  const requests: CueRequest[] = [];
  for (const event of events) {
    requests.push({ scenario: await scenarioOf(event.name), at: event.at, times });
  }
  const [main] = requests;
  // Pin the main event to its original time, so that `--with` events do not shift it.
  if (main && out !== undefined) main.at ??= main.scenario.originalStart;
  await (out === undefined ? send(requests, flags) : write(requests, out, flags));
}

const numberOf = (text: string): number => (text.trim() === '' ? Number.NaN : Number(halfWidth(text)));

/** An option parser that validates with the same schema as the UI's request. */
const checked =
  (schema: ZodType, wanted: string, read: (text: string) => unknown = numberOf) =>
  (text: string): unknown => {
    const { success, data } = schema.safeParse(read(text));
    if (!success) throw new InvalidArgumentError(`Give ${wanted}.`);
    return data;
  };

function addEvent(text: string, earlier: Flags['with'] = []): Flags['with'] {
  const [, name, time = ''] = /^(.+)[@＠]([^@＠]+)$/.exec(text) ?? [];
  const at = parseTime(time);
  if (!name || at === null) throw new InvalidArgumentError('Give it as j-alert@2026-02-18T05:00:00Z.');
  if (earlier.length + 1 >= EVENT_LIMIT) throw new InvalidArgumentError(`There can be ${EVENT_LIMIT} events in all.`);
  return [...earlier, { name, at }];
}

export function simulateCommand(): Command {
  const { speed, satellites, loss, seed, repeatSeconds } = simulationSchema.shape;
  const share = checked(loss, 'a share from 0 to 1');
  const seconds = checked(repeatSeconds, 'whole seconds from 1 to 600');
  const prns = checked(satellites, 'PRNs from 183 to 191, such as 184,185', (text) =>
    halfWidth(text).split(',').map(numberOf),
  );
  const live = (flags: string, description: string): Option => new Option(flags, description).conflicts('out');
  const command = new Command('simulate')
    .description('write a broadcast as a log, or send it live')
    .argument('<scenario>', `${SCENARIO_NAMES}, a plan file or a log`);
  for (const option of [
    new Option('--out <file>', 'the log to write'),
    live('--serial <path>', 'the serial port to send to')
      .conflicts('listen')
      .argParser(checked(serialOutputSchema.shape.path, 'the path of a port', String)),
    live('--baud <rate>', 'of the serial port (default: 115200)')
      .conflicts('listen')
      .argParser(checked(serialOutputSchema.shape.baud, 'a rate from 1200 to 4000000')),
    live('--listen <port>', 'the TCP port to listen on; sending begins with the first client').argParser(
      checked(tcpOutputSchema.shape.port, 'a port from 0 to 65535'),
    ),
    live('--host <address>', 'the address to listen on (default: 127.0.0.1)')
      .conflicts('serial')
      .argParser(checked(tcpOutputSchema.shape.host, 'an address', halfWidth)),
    new Option('--format <format>', 'what the receiver speaks').choices(WIRE_FORMATS).default('nmea'),
    timeOption('--start <time>', "the broadcast's time at its beginning (default: its own in a file, else now)"),
    new Option('--keep-times', 'leave the times in the reports as they are'),
    timeOption('--send-at <time>', 'wait until then').conflicts('out'),
    new Option('--with <scenario@time>', 'another event on the same air; up to four').argParser(addEvent),
    live('--speed <n>', 'seconds of broadcast a second')
      .default(1)
      .argParser(checked(speed, 'a speed from 0.1 to 10000')),
    new Option('--satellites <prns>', "such as 184,185,186 (default: the scenario's own)").argParser(prns),
    new Option('--loss <share>', 'of messages left out, from 0 to 1').default(0).argParser(share),
    new Option('--corrupt <share>', 'of messages damaged, from 0 to 1').default(0).argParser(share),
    new Option('--seed <n>', 'of loss and damage')
      .default(1)
      .argParser(checked(seed, 'a whole number from 0 to 4294967295')),
    live('--repeat [seconds]', 'begin again after this pause, until stopped')
      .preset(DEFAULT_PAUSE_S)
      .argParser(seconds),
    live('--cancel-after <seconds>', 'of broadcast: cancel what is on air, and end').argParser(
      checked(z.int().min(1), 'whole seconds, 1 or more'),
    ),
    new Option('--real', 'do NOT flag what leaves by serial or TCP as a drill'),
  ]) {
    command.addOption(option);
  }
  return command.action(simulate);
}
