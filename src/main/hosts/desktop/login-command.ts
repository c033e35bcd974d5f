import type { LaunchOptions } from '../../base/launch-options.ts';
import { autostartEntry, launchAgent, loginName } from './login-files.ts';

/** How this run was started. */
export interface Launch {
  program: string;
  /** The app's folder, where the program is a bare Electron. */
  appPath: string | null;
  args: readonly string[];
  options: LaunchOptions;
}

export type LoginEntry = { name: string; path: string; args: string[] } | { file: string; text: string };

/** Repeats the current launch options, because a receiver given on the command line is not saved in the settings. */
function argumentsFor({ appPath, args, options: { dataDir, serial, baud, site, language } }: Launch): string[] {
  const position = site && `${site.lat.toFixed(7)},${site.lon.toFixed(7)}`;
  const options = Object.entries({ 'data-dir': dataDir, serial, baud, site: position, lang: language });
  return [
    ...(appPath === null ? [] : [appPath]),
    // Not the display server: it is chosen at each start, because the next session may have another.
    ...args.filter((word) => word === '--no-sandbox' || word === '--disable-gpu'),
    ...options.flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)),
  ];
}

/** A login item for Windows, and elsewhere a file. */
export function loginEntryFor(platform: NodeJS.Platform, launch: Launch): LoginEntry {
  const [name, args] = [loginName(launch.options.dataDir), argumentsFor(launch)];
  // Electron quotes the path and each argument itself (electron/electron#50016), though its docs say to quote them.
  if (platform === 'win32') return { name, path: launch.program, args };
  return (platform === 'darwin' ? launchAgent : autostartEntry)(name, [launch.program, ...args]);
}

/**
 * A Windows login item of version 0.1.0 delivers each option in quotes, with its last backslashes doubled. Reading
 * them opens the right data folder, whose settings then write the item anew with the same options.
 */
export const withoutLoginQuotes = (platform: NodeJS.Platform, args: readonly string[]): string[] =>
  args.map((word) =>
    platform === 'win32' && /^"--.*"$/.test(word) ? word.slice(1, -1).replace(/(\\+)\1$/, '$1') : word,
  );
