import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Command } from 'commander';
import type { Localized } from '../../../shared/language.ts';
import { reasonOf } from '../../../shared/localized-error.ts';
import { t } from '../../base/console-language.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { PACKAGE_ROOT } from '../../base/package-files.ts';
import { STOP_SIGNALS } from '../shutdown.ts';
import { shouldSwitchToX11, USE_WAYLAND, USE_X11 } from './display-server.ts';
import { sandboxRemedy } from './sandbox-remedy.ts';
import { type ServeFlags, serve, withServeOptions } from './serve.ts';

interface AppFlags extends ServeFlags {
  chromium?: string[];
}

/** Why the desktop app could not open, and what the user can do about it. */
interface Failure {
  reason: string;
  remedy?: Localized | null;
}

/** A helper process of a dead Electron can hold its standard error open. */
const LAST_OUTPUT_WAIT_MS = 1000;

/** Finds the binary as the electron package does. Loading that package could start a download with no timeout. */
function findElectron(): string | null {
  const { ELECTRON_OVERRIDE_DIST_PATH: override } = process.env;
  try {
    const folder = dirname(createRequire(join(PACKAGE_ROOT, 'package.json')).resolve('electron/package.json'));
    const nameFile = join(folder, 'path.txt');
    const name = existsSync(nameFile) ? readFileSync(nameFile, 'utf8') : 'electron';
    const binary = join(override || join(folder, 'dist'), name);
    return existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

const hasDisplay = () =>
  ['win32', 'darwin'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

function electronArguments({ dataDir, serial, baud, site, lang, chromium = [] }: AppFlags): string[] {
  const values = {
    'data-dir': dataDir,
    serial,
    baud,
    site: site && `${site.lat.toFixed(7)},${site.lon.toFixed(7)}`,
    lang,
  };
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return [PACKAGE_ROOT, ...chromium, ...given.map(([name, value]) => `--${name}=${value}`)];
}

/** Runs Electron to its end, and returns its exit code if it opened. */
async function runElectron(electron: string, args: readonly string[]): Promise<number | Failure> {
  // Electron-based editors set this variable in their terminals. It would make our Electron run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, args, { env, stdio: ['ignore', 'inherit', 'pipe', 'ipc'] });
  let started = false;
  let stopping = false;
  let startupOutput = '';
  const stderr = child.stderr as Socket;
  const outputEnded = new Promise((resolve) => stderr.once('close', resolve));
  stderr.on('data', (chunk: Buffer) => {
    process.stderr.write(chunk);
    if (!started) startupOutput += chunk.toString();
  });
  child.once('message', () => {
    started = true;
  });
  // Closing the IPC channel asks the app to quit. A second signal, after the terminal's, would abort its shutdown.
  const stop = () => {
    stopping = true;
    if (child.connected) child.disconnect();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);

  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
    await Promise.race([outputEnded, delay(LAST_OUTPUT_WAIT_MS, undefined, { ref: false })]);
    if (started || stopping || code === 0) return code ?? 1;
    const reason = t(
      `Electron が起動直後に終了しました（${signal ?? `終了コード ${code}`}）`,
      `Electron ended at once with ${signal ?? `exit code ${code}`}`,
    );
    return { reason, remedy: sandboxRemedy(process.platform, electron, startupOutput) };
  } catch (error) {
    return {
      reason: t(
        `Electron を実行できませんでした（${reasonOf(error).ja}）`,
        `Electron could not be run (${messageOf(error)})`,
      ),
    };
  } finally {
    stderr.destroy();
  }
}

async function runDesktop(flags: AppFlags): Promise<number | Failure> {
  if (!hasDisplay()) return { reason: t('ディスプレイがありません', 'there is no display') };
  const electron = findElectron();
  if (!electron)
    return { reason: t('Electron の実行ファイルがインストールされていません', "Electron's binary is not installed") };
  const args = electronArguments(flags);
  if (!shouldSwitchToX11(process.platform, process.env, args)) return runElectron(electron, args);
  const result = await runElectron(electron, [...args, USE_X11]);
  // DISPLAY may name an X server that does not answer.
  return typeof result === 'number' || result.remedy ? result : runElectron(electron, [...args, USE_WAYLAND]);
}

async function open(flags: AppFlags, command: Command): Promise<void> {
  const [word] = command.args;
  if (word !== undefined) {
    const isCommand = command.parent?.commands.some((other) => other.name() === word);
    throw new InputError(
      isCommand
        ? { ja: `'${word}' はオプションより前に書いてください。`, en: `Put '${word}' before its options.` }
        : {
            ja: `'${word}' というコマンドはありません。--help で確認してください。`,
            en: `There is no command '${word}'. See --help.`,
          },
    );
  }
  const result = await runDesktop(flags);
  if (typeof result === 'number') {
    process.exitCode = result;
    return;
  }
  console.error(
    t(
      `デスクトップアプリを開けません。${result.reason}。代わりにブラウザー用のモニターを起動します。`,
      `The desktop app cannot open: ${result.reason}. Serving the monitor for a browser instead.`,
    ),
  );
  if (result.remedy) console.error(t(result.remedy));
  await serve(flags);
}

const addSwitch = (name: string, switches: string[] = []) => [...switches, name.replace(/^-*/, '--')];

export function appCommand(): Command {
  const command = new Command('app')
    .description(
      t(
        'デスクトップアプリを開きます。開けない環境ではブラウザー用に起動します（既定のコマンド）',
        'open the desktop app, or serve it where that cannot open (the default)',
      ),
    )
    .option(
      '--chromium <switch>',
      t(
        'disable-gpu など、Chromium に渡すスイッチ（複数回指定可）',
        'a switch for Chromium, such as disable-gpu (repeatable)',
      ),
      addSwitch,
    );
  return withServeOptions(command).allowExcessArguments().action(open);
}
