import { existsSync } from 'node:fs';
import { Command, Option } from 'commander';
import { RUN_STATES } from '../../../shared/run-states.ts';
import {
  DEFAULT_SENDER_SETTINGS,
  EARTHQUAKE_LIMIT,
  type LineSettings,
  type LineView,
  LOOPBACK,
  lineSchema,
  SENDER_FLAGS,
  SENDER_FORMATS,
  SENDER_OFFICES,
  type SenderSettings,
  type SendingChoices,
  senderSettingsSchema,
} from '../../../shared/sender-api.ts';
import { FLAG_NAMES } from '../../../shared/sender-flags.ts';
import { SECOND } from '../../../shared/time.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import { EXAMPLE, readExample, readFolder } from '../../exercises/telegram-sender/folder-files.ts';
import { LineSet } from '../../exercises/telegram-sender/line-set.ts';
import { checkStarts, type Planned, TelegramRun } from '../../exercises/telegram-sender/run.ts';
import { parseTime } from '../../input/formats/parse-time.ts';
import { halfWidth } from './half-width.ts';
import { timeOption } from './input.ts';
import { interruptSignal } from './interrupt-signal.ts';
import { InvalidValue } from './invalid-value.ts';
import { languageOption } from './launch-options.ts';

interface Flags extends Pick<SenderSettings, 'format' | 'bch'>, Pick<SendingChoices, 'flag' | 'office'> {
  listen?: LineSettings[];
  connect?: LineSettings[];
  realtime?: LineSettings[];
  only?: string[];
  hourly?: true;
  transitional?: true;
  health: number;
  timeout: number;
  idle: number;
  logDir?: string;
  keepTimes?: true;
  sendAt?: number;
  with?: { folder: string; at: number }[];
  repeat?: number;
  cancelAfter?: number;
  check?: true;
}

const PRODUCTS = ['forecast', 'warning', 'realtime'] as const;
const NO_LINE: LineSettings = { enabled: false, host: LOOPBACK, port: 0 };

const secondsWithin =
  (least: number, most: number) =>
  (text: string): number => {
    const seconds = Number(halfWidth(text));
    if (text.trim() && seconds >= least && seconds <= most) return seconds;
    throw new InvalidValue({
      ja: `${least}〜${most} の秒数を指定してください。`,
      en: `Give seconds from ${least} to ${most}.`,
    });
  };

function productsOf(text: string): string[] {
  const names = halfWidth(text).split(',');
  if (names.every((name) => PRODUCTS.some((product) => product === name))) return names;
  throw new InvalidValue({
    ja: `${PRODUCTS.join(',')} の中から指定してください。`,
    en: `Give some of ${PRODUCTS.join(',')}.`,
  });
}

function bchVersion(text: string): string {
  const { bch } = senderSettingsSchema.shape;
  const { data } = bch.safeParse(halfWidth(text));
  if (data === undefined)
    throw new InvalidValue({
      ja: `${bch.options.join(', ')} のいずれかを指定してください。`,
      en: `Allowed choices are ${bch.options.join(', ')}.`,
    });
  return data;
}

function addLine(text: string, earlier: LineSettings[] = []): LineSettings[] {
  const [, bracketed, named, port] = /^(?:(?:\[(.+)\]|([^:]+)):)?(\d+)$/.exec(halfWidth(text)) ?? [];
  const { data } = lineSchema.safeParse({ enabled: true, host: bracketed ?? named ?? LOOPBACK, port: Number(port) });
  if (!data)
    throw new InvalidValue({
      ja: '「ポート番号」か「ホスト:ポート番号」の形で指定してください。ポート番号は 65535 までです。',
      en: 'Give PORT or HOST:PORT, with a port up to 65535.',
    });
  if (earlier.length === 2)
    throw new InvalidValue({ ja: 'この回線は 2 つまでです。', en: 'There are two such lines at most.' });
  return [...earlier, data];
}

function addEarthquake(text: string, earlier: Flags['with'] = []): Flags['with'] {
  const split = Math.max(text.lastIndexOf('@'), text.lastIndexOf('＠'));
  const at = split > 0 ? parseTime(text.slice(split + 1)) : null;
  if (at === null)
    throw new InvalidValue({
      ja: 'example@2027-02-18T05:00:00Z のように指定してください。',
      en: 'Give it as example@2027-02-18T05:00:00Z.',
    });
  if (earlier.length + 2 > EARTHQUAKE_LIMIT)
    throw new InvalidValue({
      ja: `地震は全部で ${EARTHQUAKE_LIMIT} 個までです。`,
      en: `There can be ${EARTHQUAKE_LIMIT} earthquakes in all.`,
    });
  return [...earlier, { folder: text.slice(0, split), at }];
}

function settingsOf(flags: Flags): SenderSettings {
  const { listen, connect, realtime = [], only = PRODUCTS } = flags;
  const main = listen ?? connect;
  if (!main)
    throw new InputError({
      ja: '送信先を --listen PORT か --connect HOST:PORT で指定してください。',
      en: 'Say where it goes: --listen PORT or --connect HOST:PORT.',
    });
  const [forecast = true, warning = true, stations = true] = PRODUCTS.map((product) => only.includes(product));
  return {
    role: listen ? 'server' : 'client',
    lines: [main[0], main[1], realtime[0], realtime[1]].map((line) => line ?? NO_LINE),
    separate: realtime.length > 0,
    healthSeconds: flags.health,
    timeoutSeconds: flags.timeout,
    idleSeconds: flags.idle,
    format: flags.format,
    products: { forecast, warning, realtime: stations, hourly: flags.hourly === true },
    transitional: flags.transitional === true,
    bch: flags.bch,
    logFolder: flags.logDir ?? '',
  };
}

async function planOf(first: string, flags: Flags): Promise<Planned[]> {
  const plan: Planned[] = [];
  for (const { folder, at } of [{ folder: first, at: flags.sendAt ?? null }, ...(flags.with ?? [])]) {
    const earthquake = await (folder === EXAMPLE && !existsSync(folder) ? readExample() : readFolder(folder));
    plan.push({
      earthquake,
      at,
      flag: flags.flag,
      office: flags.office,
      times: flags.keepTimes ? 'kept' : 'rewritten',
    });
  }
  checkStarts(plan, Date.now());
  return plan;
}

function list(plan: readonly Planned[]): void {
  for (const { offset, telegram } of plan.flatMap(({ earthquake }) => earthquake.steps)) {
    const { type, eventId, serial, hypocentre, maxIntensity } = telegram;
    const estimate = `M${hypocentre.magnitude?.toFixed(1) ?? '?'} intensity ${maxIntensity ?? '?'}`;
    console.log(`+${(offset / SECOND).toFixed(1)} s ${eventId} ${type} ${serial} ${estimate}`);
  }
}

function describe({ state, address, peer, problem, problemJa }: LineView): string {
  if (state === 'unused') return '';
  if (state === 'connected') return t(`${peer} と接続しました。`, `Connected to ${peer}.`);
  const doing =
    state === 'waiting'
      ? t(`${address} でクライアントの接続を待っています。`, `Listening on ${address}; waiting for a client.`)
      : t(`${address} に接続しています。`, `Calling ${address}.`);
  return problem ? t(`${doing}（${problemJa}）`, `${doing} (${problem})`) : doing;
}

async function sendEew(folder: string, flags: Flags): Promise<void> {
  const plan = await planOf(folder, flags);
  if (flags.check) return list(plan);
  const interrupted = interruptSignal();
  let onChange = (): void => {};
  const dependencies = { now: Date.now, onChange: () => onChange() };
  const lineSet = await LineSet.open(settingsOf(flags), dependencies);
  const told: string[] = [];
  const connected = new Promise<void>((resolve) => {
    onChange = () => {
      const lines = lineSet.view();
      for (const [index, text] of lines.map(describe).entries()) {
        if (text && text !== told[index]) console.error(t(`回線 ${index + 1}: ${text}`, `Line ${index + 1}: ${text}`));
        told[index] = text;
      }
      if (lines.every(({ state }) => state === 'connected' || state === 'unused')) resolve();
    };
  });
  console.error(
    flags.flag === 'normal'
      ? t('電文は訓練ではなく、本番扱いで送信します。', 'Telegrams are flagged as REAL, not as drills.')
      : t(
          `すべての電文に${FLAG_NAMES[flags.flag].ja}のフラグを付けます。`,
          `Every telegram is flagged as a ${flags.flag}.`,
        ),
  );
  onChange();
  try {
    if ((await Promise.race([connected, interrupted])) === 'interrupted') return;
    const run = new TelegramRun({ plan, repeatSeconds: flags.repeat ?? null }, lineSet, dependencies);
    if (flags.cancelAfter !== undefined) {
      const wait = Math.min(...run.view().earthquakes.map(({ startsAt }) => startsAt)) - Date.now();
      setTimeout(() => run.cancel(), wait + flags.cancelAfter * SECOND).unref();
    }
    await Promise.race([run.ended, interrupted]);
    run.stop();
    const { sent, missed, state } = run.view();
    const unsent =
      missed > 0 ? t(`、回線がなく送れなかった電文 ${missed} 通`, `, and ${missed} more had no connected line`) : '';
    console.error(
      t(`${RUN_STATES[state].ja}（電文 ${sent} 通を送信${unsent}）。`, `Sent ${sent} telegrams${unsent}; ${state}.`),
    );
    if (missed > 0) process.exitCode = 1;
  } finally {
    onChange = () => {};
    await lineSet.close();
  }
  if (lineSet.problem) throw new InputError(lineSet.problem);
}

export function sendEewCommand(): Command {
  const timer = (name: string, key: 'healthSeconds' | 'timeoutSeconds' | 'idleSeconds', what: string): Option => {
    const schema = senderSettingsSchema.shape[key];
    return new Option(`--${name} <seconds>`, t(`${what}。0 で無効`, `${what}; 0 is off`))
      .default(DEFAULT_SENDER_SETTINGS[key])
      .argParser(secondsWithin(0, schema.maxValue ?? 0));
  };
  const options = [
    new Option(
      '--listen <[host:]port>',
      t(
        `クライアントの接続を待ちます。ホストの既定は ${LOOPBACK}。2 回指定すると 2 回線`,
        `wait for a client, on ${LOOPBACK} unless a host is given; twice for two lines`,
      ),
    ).argParser(addLine),
    new Option(
      '--connect <host:port>',
      t('待ち受けずに、サーバーに接続します。2 回指定すると 2 回線', 'call a server instead; twice for two lines'),
    )
      .conflicts('listen')
      .argParser(addLine),
    new Option(
      '--realtime <[host:]port>',
      t(
        'リアルタイム震度専用の回線。2 回指定すると 2 回線',
        'a line of its own for real-time intensity; twice for two',
      ),
    ).argParser(addLine),
    new Option('--format <format>', t('電文の形式', 'of the telegrams')).choices(SENDER_FORMATS).default('code'),
    new Option(
      '--flag <flag>',
      t('フラグ。normal は本物の警報と区別できません', 'normal cannot be told from a real warning'),
    )
      .choices(SENDER_FLAGS)
      .default('drill'),
    new Option('--office <office>', t('発信官署', 'that issues them')).choices(SENDER_OFFICES).default('tokyo'),
    new Option(
      '--only <products>',
      t(
        `送る電文の種類。${PRODUCTS.join(',')} から選びます（既定: すべて）`,
        `some of ${PRODUCTS.join(',')} (default: all)`,
      ),
    ).argParser(productsOf),
    new Option('--hourly', t('正時のテスト電文も送ります', 'also send the test telegrams on the hour')),
    new Option('--transitional', t('移行措置電文ヘッダを使います', 'use the transitional headings')),
    new Option(
      '--bch <version>',
      t(
        'BCH のバージョン。standard は、XML とリアルタイム震度が 4、ほかは 3',
        'standard is 4 for XML and real-time intensity, else 3',
      ),
    )
      .choices(senderSettingsSchema.shape.bch.options)
      .argParser(bchVersion)
      .default('standard'),
    new Option('--keep-times', t('地震 ID と時刻を元のままにします', 'leave the event ID and the times as they are')),
    timeOption('--send-at <time>', t('第 1 報を送る日時', 'send the first report then')),
    new Option('--with <folder@time>', t('同時に送る別の地震（4 つまで）', 'another earthquake; up to four')).argParser(
      addEarthquake,
    ),
    new Option(
      '--repeat [seconds]',
      t('停止するまで、この秒数をおいて繰り返します', 'begin again after this pause, until stopped'),
    )
      .preset('10')
      .argParser(secondsWithin(1, 600)),
    new Option(
      '--cancel-after <seconds>',
      t(
        '第 1 報からこの秒数の後に、キャンセル報を送って終了します',
        'from the first report: send the cancellation, and end',
      ),
    ).argParser(secondsWithin(0.1, 86_400)),
    timer('health', 'healthSeconds', t('ヘルスチェックの間隔', 'between health checks')),
    timer(
      'timeout',
      'timeoutSeconds',
      t('ヘルスチェックやチェックポイントの応答を待つ時間', 'for the answer to a health check or checkpoint'),
    ),
    timer('idle', 'idleSeconds', t('無通信時切断時間', 'of silence before disconnecting')),
    new Option(
      '--log-dir <folder>',
      t('CommLog、TelegramLog、InfoLog を書き出すフォルダー', 'write CommLog, TelegramLog and InfoLog there'),
    ),
    new Option('--check', t('送る内容を一覧にするだけで、送信しません', 'list what would be sent, and send nothing')),
    languageOption(),
  ];
  return options
    .reduce((command, option) => command.addOption(option), new Command('send-eew'))
    .description(
      t(
        'すべての回線が接続したら、地震を気象庁の緊急地震速報の電文として送信します',
        "send an earthquake as JMA's early warning telegrams, once every line is connected",
      ),
    )
    .argument(
      '<folder>',
      t(
        `Nowcast と sendtime.csv（必要なら NowcastReal も）のあるフォルダー、または "${EXAMPLE}"`,
        `with Nowcast, sendtime.csv and perhaps NowcastReal; or "${EXAMPLE}"`,
      ),
    )
    .action(sendEew);
}
