import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { Position } from '../../shared/geography.ts';
import type { Language } from '../../shared/language.ts';

/** The command-line options for one run of the monitor, in the desktop app or under `serve`. */
export interface LaunchOptions {
  /** An absolute path. */
  dataDir: string;
  serial?: string;
  baud?: number;
  site?: Position;
  language?: Language;
}

function userDataRoot(): string {
  const { APPDATA, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  // The local folder, because a roaming profile would copy a live database between machines.
  if (process.platform === 'win32') return LOCALAPPDATA || APPDATA || join(homedir(), 'AppData', 'Local');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return XDG_DATA_HOME && isAbsolute(XDG_DATA_HOME) ? XDG_DATA_HOME : join(homedir(), '.local', 'share');
}

/** Worked out without Electron, so that the command line reads the history that the desktop app writes. */
export const defaultDataDir = (): string => join(userDataRoot(), 'qzss-monitor');
