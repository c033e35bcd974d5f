import { randomUUID } from 'node:crypto';
import { joined, type Localized } from '../../../shared/language.ts';
import type {
  ScenarioInfo,
  SIMULATOR_REQUESTS,
  Simulation,
  SimulatorContent,
  SimulatorOutput,
  SimulatorView,
} from '../../../shared/simulator-api.ts';
import { InputError } from '../../base/errors.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import type { SystemLogger } from '../../base/system-logger.ts';
import type { Uploads } from '../../base/uploads.ts';
import type { Channel } from '../../core/alerts/alert-board.ts';
import { type CueRequest, cuesForFile, cuesForSending } from './cues.ts';
import { logOf } from './log-writer.ts';
import { MonitorOutlet, type MonitorOutletDependencies } from './outlets/monitor.ts';
import type { Outlet } from './outlets/outlet.ts';
import { SerialOutlet } from './outlets/serial.ts';
import { TcpOutlet } from './outlets/tcp.ts';
import { Run } from './run.ts';
import type { Scenario } from './scenario.ts';
import { readScenario } from './scenarios/from-file.ts';
import { composedScenario } from './scenarios/from-reports.ts';
import { SCENARIOS, scenarioNamed } from './scenarios/index.ts';
import { satellitesOf, timelineOf } from './timeline.ts';

export interface SimulatorDependencies extends MonitorOutletDependencies {
  uploads: Uploads;
  now(): number;
  note: SystemLogger;
  onChange(): void;
}

const OPEN_FILE_LIMIT = 4;

function infoOf(id: string, scenario: Scenario, now: number): ScenarioInfo {
  const { name, caveat = null, originalStart } = scenario;
  const { from, to } = timelineOf([{ scenario, at: now, times: 'shifted' }], now);
  return { id, name, caveat, originalStart, duration: to - from, satellites: satellitesOf([scenario]) };
}

function destinationOf(output: SimulatorOutput, isDrill: boolean): Localized {
  if (output.type !== 'serial' && output.type !== 'tcp') return { ja: 'このモニター', en: 'this monitor' };
  const place = output.type === 'serial' ? output.path : `${output.host}:${output.port}`;
  return isDrill
    ? { ja: `${place}、訓練フラグ付き`, en: `${place}, flagged as a drill` }
    : { ja: `${place}、訓練フラグなし`, en: `${place}, NOT flagged as a drill` };
}

/** Handles the screens' simulator requests: one run at a time, alongside live reception. */
export class Simulator {
  readonly #dependencies: SimulatorDependencies;
  readonly #files = new Map<string, Iterator<Buffer, void>>();
  #run: Run | null = null;
  #monitorOutlet: MonitorOutlet | null = null;
  /** Serialises requests: starting takes a while, and a stop or another start must not overtake it. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(dependencies: SimulatorDependencies) {
    this.#dependencies = dependencies;
  }

  readonly handlers: Handlers<keyof typeof SIMULATOR_REQUESTS> = {
    listScenarios: () => [...SCENARIOS].map(([id, scenario]) => infoOf(id, scenario, this.#dependencies.now())),
    startSimulation: async (simulation, caller) => {
      const { type } = simulation.output;
      if (type === 'file') return { file: await this.#beginFile(simulation) };
      if (type !== 'monitor' && !caller.local) {
        throw new InputError({
          ja: 'シリアルポートと待ち受けは、モニターが動いている PC からのみ開けます。',
          en: "A serial port or a listener can be opened only from the monitor's own computer.",
        });
      }
      await this.#enqueue(() => this.#start(simulation));
      return { file: null };
    },
    stopSimulation: () => this.#enqueue(() => this.#stop()),
    cancelSimulation: () =>
      this.#enqueue(async () => {
        if (!this.#run?.isActive) throw new InputError({ ja: '送信中ではありません。', en: 'Nothing is being sent.' });
        this.#run.cancel();
      }),
    readSimulation: ({ id }) => {
      const pieces = this.#files.get(id);
      if (!pieces)
        throw new InputError({
          ja: 'このファイルの作成はすでに終了しています。もう一度作成してください。',
          en: 'That file is no longer open. Make it again.',
        });
      const piece = pieces.next();
      if (piece.done) this.#files.delete(id);
      return piece.done ? { base64: '', done: true } : { base64: piece.value.toString('base64'), done: false };
    },
  };

  /** Set while a run feeds the monitor itself, and after the run ends until it is stopped. */
  get channel(): Channel | null {
    return this.#monitorOutlet?.channel ?? null;
  }

  /** Applies changed settings. */
  configure(): void {
    this.#monitorOutlet?.configure();
  }

  view(): SimulatorView {
    return { run: this.#run?.view() ?? null };
  }

  close(): Promise<void> {
    this.#files.clear();
    return this.#enqueue(() => this.#stop());
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #start(simulation: Simulation): Promise<void> {
    if (this.#run?.isActive)
      throw new InputError({
        ja: '模擬送信中です。先に停止してください。',
        en: 'A simulation is under way. Stop it first.',
      });
    const { now, note } = this.#dependencies;
    const cues = cuesForSending(await this.#cueRequestsOf(simulation), now());
    // The last run may still hold the same port.
    await this.#run?.ended;
    const outlet = await this.#open(simulation);
    const run = new Run(cues, simulation, outlet, this.#dependencies);
    this.#run = run;
    this.#monitorOutlet = outlet instanceof MonitorOutlet ? outlet : null;
    const { names, output, flaggedAsDrill } = run.view();
    const [what, where] = [joined(names), destinationOf(output, flaggedAsDrill)];
    note('drill', {
      ja: `シミュレーションを開始しました: ${what.ja}（出力先: ${where.ja}）`,
      en: `A simulation started: ${what.en}, into ${where.en}.`,
    });
    void run.ended.then(() => {
      const { problem, problemJa } = run.view();
      const cause = problem === null ? '' : ` ${problem}`;
      note('drill', { ja: `シミュレーションを終了しました。${problemJa ?? ''}`, en: `The simulation ended.${cause}` });
    });
    this.#dependencies.onChange();
  }

  async #stop(): Promise<void> {
    const run = this.#run;
    if (!run) return;
    if (!run.isActive) this.#run = null;
    this.#monitorOutlet = null;
    await run.stop();
    this.#dependencies.onChange();
  }

  async #open({ output, format, speed }: Simulation): Promise<Outlet> {
    if (output.type === 'serial') return SerialOutlet.open(output, format);
    return output.type === 'tcp' ? TcpOutlet.open(output, format) : new MonitorOutlet(this.#dependencies, speed);
  }

  async #beginFile(simulation: Simulation): Promise<{ id: string; fileName: string }> {
    if (simulation.repeatSeconds !== null)
      throw new InputError({
        ja: 'ファイルに保存するときは、終わらなくなるため繰り返しを指定できません。',
        en: 'A file cannot repeat: it would never end.',
      });
    const cues = cuesForFile(await this.#cueRequestsOf(simulation), this.#dependencies.now());
    const satellites = simulation.satellites ?? satellitesOf(cues.map(({ scenario }) => scenario));
    const [abandoned] = this.#files.keys();
    if (abandoned !== undefined && this.#files.size >= OPEN_FILE_LIMIT) this.#files.delete(abandoned);
    const id = randomUUID();
    this.#files.set(id, logOf(cues, { ...simulation, satellites }));
    const content = simulation.events[0]?.content;
    return { id, fileName: `qzss-${content?.type === 'scenario' ? content.name : 'simulation'}.${simulation.format}` };
  }

  #cueRequestsOf({ events }: Simulation): Promise<CueRequest[]> {
    return Promise.all(events.map(async ({ content, ...when }) => ({ ...when, scenario: await this.#load(content) })));
  }

  async #load(content: SimulatorContent): Promise<Scenario> {
    const now = this.#dependencies.now();
    if (content.type === 'scenario') return scenarioNamed(content.name);
    if (content.type === 'messages') return composedScenario(content.hex, content.seconds, now);
    return this.#dependencies.uploads.use(content.upload, (file) => readScenario(file, content.name, now));
  }
}
