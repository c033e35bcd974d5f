import { createWriteStream, existsSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Command, Option } from 'commander';
import { type ZodType, z } from 'zod';
import type { Localized } from '../../../shared/language.ts';
import { problemIn } from '../../../shared/localized-error.ts';
import { RUN_STATES } from '../../../shared/run-states.ts';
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
import { t } from '../../base/console-language.ts';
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
import { InvalidValue } from './invalid-value.ts';
import { languageOption } from './launch-options.ts';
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
  if (scenario.caveat) console.error(t(scenario.caveat));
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
  if (output.type === 'tcp')
    console.error(
      t(
        `${output.host}:${output.port} でクライアントの接続を待っています。`,
        `Listening on ${output.host}:${output.port}; waiting for a client.`,
      ),
    );
  if (output.type === 'serial')
    console.error(
      t(`${output.path} に ${output.baud} bps で送信します。`, `Sending to ${output.path} at ${output.baud} baud.`),
    );
  console.error(
    flaggedAsDrill
      ? t('すべての通報に訓練フラグを付けます。', 'Every report is flagged as a drill.')
      : t('通報は本番扱い（訓練フラグなし）で送信します。', 'Reports are NOT flagged as drills.'),
  );
}

function printSummary(view: RunView): void {
  const { state, sent, lost, corrupted, withheld } = view;
  const problem = problemIn(view);
  console.error(
    t(
      `${RUN_STATES[state].ja}（メッセージ ${sent} 件を送信、うち破損 ${corrupted} 件、ほかに欠落 ${lost} 件）。`,
      `Sent ${sent} messages (${corrupted} corrupted, ${lost} more lost); ${state}.`,
    ),
  );
  if (withheld > 0)
    console.error(
      t(
        `メッセージタイプ 44 には訓練用の解除がないため、解除 ${withheld} 件を送信しませんでした。`,
        `All Clear withheld ${withheld} times: type 44 has none for a drill.`,
      ),
    );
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
    throw new InputError({
      ja: '出力先を --out FILE、--serial PATH、--listen PORT のいずれかで指定してください。',
      en: 'Say where it goes: --out FILE, --serial PATH or --listen PORT.',
    });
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
  (schema: ZodType, wanted: Localized, read: (text: string) => unknown = numberOf) =>
  (text: string): unknown => {
    const { success, data } = schema.safeParse(read(text));
    if (!success) throw new InvalidValue({ ja: `${wanted.ja}を指定してください。`, en: `Give ${wanted.en}.` });
    return data;
  };

function addEvent(text: string, earlier: Flags['with'] = []): Flags['with'] {
  const [, name, time = ''] = /^(.+)[@＠]([^@＠]+)$/.exec(text) ?? [];
  const at = parseTime(time);
  if (!name || at === null)
    throw new InvalidValue({
      ja: 'j-alert@2026-02-18T05:00:00Z のように指定してください。',
      en: 'Give it as j-alert@2026-02-18T05:00:00Z.',
    });
  if (earlier.length + 1 >= EVENT_LIMIT)
    throw new InvalidValue({
      ja: `シナリオは全部で ${EVENT_LIMIT} 個までです。`,
      en: `There can be ${EVENT_LIMIT} events in all.`,
    });
  return [...earlier, { name, at }];
}

export function simulateCommand(): Command {
  const { speed, satellites, loss, seed, repeatSeconds } = simulationSchema.shape;
  const share = checked(loss, { ja: '0〜1 の割合', en: 'a share from 0 to 1' });
  const seconds = checked(repeatSeconds, { ja: '1〜600 の整数の秒数', en: 'whole seconds from 1 to 600' });
  const prns = checked(
    satellites,
    { ja: '184,185 のように、183〜191 の PRN 番号', en: 'PRNs from 183 to 191, such as 184,185' },
    (text) => halfWidth(text).split(',').map(numberOf),
  );
  const live = (flags: string, description: string): Option => new Option(flags, description).conflicts('out');
  const command = new Command('simulate')
    .description(t('模擬の配信をログに書き出すか、その場で送信します', 'write a broadcast as a log, or send it live'))
    .argument(
      '<scenario>',
      t(`${SCENARIO_NAMES}、配信計画のファイル、またはログ`, `${SCENARIO_NAMES}, a plan file or a log`),
    );
  for (const option of [
    new Option('--out <file>', t('書き出すログ', 'the log to write')),
    live('--serial <path>', t('送信先のシリアルポート', 'the serial port to send to'))
      .conflicts('listen')
      .argParser(checked(serialOutputSchema.shape.path, { ja: 'ポートのパス', en: 'the path of a port' }, String)),
    live('--baud <rate>', t('シリアルポートの通信速度（既定: 115200）', 'of the serial port (default: 115200)'))
      .conflicts('listen')
      .argParser(
        checked(serialOutputSchema.shape.baud, { ja: '1200〜4000000 の通信速度', en: 'a rate from 1200 to 4000000' }),
      ),
    live(
      '--listen <port>',
      t(
        '待ち受ける TCP ポート。最初のクライアントが接続すると送信を始めます',
        'the TCP port to listen on; sending begins with the first client',
      ),
    ).argParser(checked(tcpOutputSchema.shape.port, { ja: '0〜65535 のポート番号', en: 'a port from 0 to 65535' })),
    live(
      '--host <address>',
      t('待ち受けるアドレス（既定: 127.0.0.1）', 'the address to listen on (default: 127.0.0.1)'),
    )
      .conflicts('serial')
      .argParser(checked(tcpOutputSchema.shape.host, { ja: 'アドレス', en: 'an address' }, halfWidth)),
    new Option('--format <format>', t('受信機の出力形式', 'what the receiver speaks'))
      .choices(WIRE_FORMATS)
      .default('nmea'),
    timeOption(
      '--start <time>',
      t(
        '配信の開始時点の日時（既定: ファイルへは元の日時、それ以外は現在）',
        "the broadcast's time at its beginning (default: its own in a file, else now)",
      ),
    ),
    new Option('--keep-times', t('通報内の時刻を元のままにします', 'leave the times in the reports as they are')),
    timeOption('--send-at <time>', t('この日時まで待ってから送信します', 'wait until then')).conflicts('out'),
    new Option(
      '--with <scenario@time>',
      t('同時に配信する別のシナリオ（4 つまで）', 'another event on the same air; up to four'),
    ).argParser(addEvent),
    live('--speed <n>', t('実時間の何倍で配信するか', 'seconds of broadcast a second'))
      .default(1)
      .argParser(checked(speed, { ja: '0.1〜10000 の速度', en: 'a speed from 0.1 to 10000' })),
    new Option(
      '--satellites <prns>',
      t(
        '衛星の PRN 番号。例: 184,185,186（既定: シナリオの衛星）',
        "such as 184,185,186 (default: the scenario's own)",
      ),
    ).argParser(prns),
    new Option('--loss <share>', t('欠落させるメッセージの割合。0〜1', 'of messages left out, from 0 to 1'))
      .default(0)
      .argParser(share),
    new Option('--corrupt <share>', t('破損させるメッセージの割合。0〜1', 'of messages damaged, from 0 to 1'))
      .default(0)
      .argParser(share),
    new Option('--seed <n>', t('欠落と破損に使う乱数のシード', 'of loss and damage'))
      .default(1)
      .argParser(checked(seed, { ja: '0〜4294967295 の整数', en: 'a whole number from 0 to 4294967295' })),
    live(
      '--repeat [seconds]',
      t('停止するまで、この秒数をおいて繰り返します', 'begin again after this pause, until stopped'),
    )
      .preset(DEFAULT_PAUSE_S)
      .argParser(seconds),
    live(
      '--cancel-after <seconds>',
      t('配信がこの秒数に達したら、配信中の通報を取り消して終了します', 'of broadcast: cancel what is on air, and end'),
    ).argParser(checked(z.int().min(1), { ja: '1 以上の整数の秒数', en: 'whole seconds, 1 or more' })),
    new Option(
      '--real',
      t(
        'シリアルや TCP へ、訓練フラグを付けずに本番扱いで送信します',
        'do NOT flag what leaves by serial or TCP as a drill',
      ),
    ),
    languageOption(),
  ]) {
    command.addOption(option);
  }
  return command.action(simulate);
}
