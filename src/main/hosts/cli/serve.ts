import { Command, Option } from 'commander';
import { t } from '../../base/console-language.ts';
import { RENDERER_FOLDER } from '../../base/package-files.ts';
import { waitForClose } from '../shutdown.ts';
import { printFaults } from './fault-printer.ts';
import { halfWidth } from './half-width.ts';
import { interruptSignal } from './interrupt-signal.ts';
import { InvalidValue } from './invalid-value.ts';
import { type LaunchFlags, launchOptionsOf, nonEmpty, wholeNumber, withLaunchOptions } from './launch-options.ts';
import { systemLanguage } from './output.ts';

/** Named after message types 43 and 44. */
const DEFAULT_PORT = 4344;

export interface ServeFlags extends LaunchFlags {
  port: number;
  host: string;
  allowHost?: string[];
  token?: string;
}

function addHostName(name: string, names: string[] = []): string[] {
  if (/^[\w.-]+$/.test(name)) return [...names, name];
  throw new InvalidValue({
    ja: 'http:// やポート番号を付けず、ホスト名だけを指定してください。',
    en: 'Give a host name alone, with no scheme or port.',
  });
}

export const withServeOptions = (command: Command): Command =>
  withLaunchOptions(command)
    .optionsGroup(t('ブラウザー用:', 'For the browser:'))
    .option(
      '--port <number>',
      t('待ち受けるポート番号。0 なら空いているポート', 'the port to listen on; 0 takes a free one'),
      wholeNumber(0, 65_535),
      DEFAULT_PORT,
    )
    .option(
      '--host <address>',
      t(
        '待ち受けるアドレス。ループバック以外ではトークンが必要です',
        'the address to listen on; any but loopback needs the token',
      ),
      (text) => halfWidth(nonEmpty(text)),
      '127.0.0.1',
    )
    .option(
      '--allow-host <name>',
      t(
        '追加で応答するホスト名。トークンが必要です（複数回指定可）',
        'a further host name to answer to; needs the token (repeatable)',
      ),
      addHostName,
    )
    .addOption(
      new Option(
        '--token <token>',
        t(
          'データフォルダーのトークンの代わりに使うトークン',
          'ask for this token, not the one kept in the data folder',
        ),
      ).env('QZSS_MONITOR_TOKEN'),
    );

/** Runs the monitor for browsers until it is told to stop, then ends the process. */
export async function serve(flags: ServeFlags): Promise<never> {
  const stopRequested = interruptSignal();
  // Loaded here so that the other commands start without them.
  const [{ startServer }, { openMonitor }] = await Promise.all([
    import('../server/index.ts'),
    import('../../monitor.ts'),
  ]);
  const { host, port, allowHost: allowedHosts = [], token, dataDir } = flags;
  const server = await startServer({ host, port, allowedHosts, token, dataDir, pageFolder: RENDERER_FOLDER }, () =>
    openMonitor(launchOptionsOf(flags)),
  );

  console.error(
    t(
      'QZSS Monitor を起動しました。次のアドレスをブラウザーで開いてください。Ctrl+C で停止します。',
      'QZSS Monitor is running. Open this address in a browser; Ctrl+C stops it.',
    ),
  );
  console.log(server.url);
  if (token !== undefined)
    console.error(
      t(
        '初回は、アドレスの後ろに ?token= とトークンを付けてください。',
        'The first time, add ?token= and your token to it.',
      ),
    );
  if (server.listensBeyondLoopback) {
    console.error(
      t(
        'ほかの PC からは、ホストの部分をこの PC の名前かアドレスに替えて開きます。通信は暗号化されません。',
        "Other machines use this machine's name or address in it. The connection is not encrypted.",
      ),
    );
  } else if (server.exposed)
    console.error(
      t(
        'ループバックで待ち受けています。ほかの PC から開くには、この PC にプロキシが必要です。',
        'It listens on loopback: other machines need a proxy on this one.',
      ),
    );
  const stopPrinting = await printFaults(server.backend, flags.lang ?? systemLanguage());

  await stopRequested;
  // Closing removes the receivers, which would read as the end of their faults.
  stopPrinting();
  await waitForClose(server.close());
  process.exit();
}

export const serveCommand = (): Command =>
  withServeOptions(
    new Command('serve').description(t('ブラウザー用のモニターを起動します', 'run the monitor for a browser')),
  ).action(serve);
