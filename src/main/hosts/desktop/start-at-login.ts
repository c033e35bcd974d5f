import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { app } from 'electron';
import type { LaunchOptions } from '../../base/launch-options.ts';
import { loginEntryFor, withoutLoginQuotes } from './login-command.ts';

export function setStartAtLogin(on: boolean, options: LaunchOptions): void {
  const entry = loginEntryFor(process.platform, {
    program: process.execPath,
    appPath: process.defaultApp ? app.getAppPath() : null,
    args: withoutLoginQuotes(process.platform, process.argv),
    options,
  });
  if (!('file' in entry)) app.setLoginItemSettings({ openAtLogin: on, ...entry });
  else if (on) {
    mkdirSync(dirname(entry.file), { recursive: true });
    writeFileSync(entry.file, entry.text);
  } else if (existsSync(entry.file)) rmSync(entry.file);
}
