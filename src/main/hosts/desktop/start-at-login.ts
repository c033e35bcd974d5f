import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { app } from 'electron';
import type { LaunchOptions } from '../../base/launch-options.ts';
import { autostartEntry, launchAgent, loginName } from './login-files.ts';

/** Repeats the current launch options, because a receiver given on the command line is not saved in the settings. */
function argumentsFor({ dataDir, serial, baud, site, language }: LaunchOptions): string[] {
  const position = site && `${site.lat.toFixed(7)},${site.lon.toFixed(7)}`;
  const options = Object.entries({ 'data-dir': dataDir, serial, baud, site: position, lang: language });
  return [
    ...(process.defaultApp ? [app.getAppPath()] : []),
    ...process.argv.filter((word) => word === '--no-sandbox' || word === '--disable-gpu'),
    ...options.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)),
  ];
}

export function setStartAtLogin(on: boolean, options: LaunchOptions): void {
  const [name, args] = [loginName(options.dataDir), argumentsFor(options)];
  if (process.platform === 'win32') {
    const quoted = args.map((word) => `"${word.replace(/\\+$/, '$&$&')}"`);
    app.setLoginItemSettings({ openAtLogin: on, name, path: process.execPath, args: quoted });
    return;
  }
  const entry = process.platform === 'darwin' ? launchAgent : autostartEntry;
  const { file, text } = entry(name, [process.execPath, ...args]);
  if (on) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } else if (existsSync(file)) rmSync(file);
}
