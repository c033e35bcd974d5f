import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { InputError, messageOf } from '../../base/errors.ts';
import { PACKAGE_ROOT } from '../../base/package-files.ts';
import { STOP_SIGNALS } from '../shutdown.ts';
import { type ServeFlags, serve, withServeOptions } from './serve.ts';

interface AppFlags extends ServeFlags {
  chromium?: string[];
}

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

/** Runs the desktop app to its end. Returns its exit code, or the reason why it could not open. */
async function runDesktop(flags: AppFlags): Promise<number | string> {
  if (!hasDisplay()) return 'there is no display';
  const electron = findElectron();
  if (!electron) return "Electron's binary is not installed";

  // Electron-based editors set this variable in their terminals. It would make our Electron run as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, electronArguments(flags), { env, stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
  let started = false;
  let stopping = false;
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
    if (started || stopping || code === 0) return code ?? 1;
    return `Electron ended at once with ${signal ?? `exit code ${code}`}`;
  } catch (error) {
    return `Electron could not be run (${messageOf(error)})`;
  }
}

async function open(flags: AppFlags, command: Command): Promise<void> {
  const [word] = command.args;
  if (word !== undefined) {
    const isCommand = command.parent?.commands.some((other) => other.name() === word);
    throw new InputError(
      isCommand ? `Put '${word}' before its options.` : `There is no command '${word}'. See --help.`,
    );
  }
  const result = await runDesktop(flags);
  if (typeof result === 'number') {
    process.exitCode = result;
    return;
  }
  console.error(`The desktop app cannot open: ${result}. Serving the monitor for a browser instead.`);
  await serve(flags);
}

const addSwitch = (name: string, switches: string[] = []) => [...switches, name.replace(/^-*/, '--')];

export function appCommand(): Command {
  const command = new Command('app')
    .description('open the desktop app, or serve it where that cannot open (the default)')
    .option('--chromium <switch>', 'a switch for Chromium, such as disable-gpu (repeatable)', addSwitch);
  return withServeOptions(command).allowExcessArguments().action(open);
}
