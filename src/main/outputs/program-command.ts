import { win32 } from 'node:path';
import { Failure } from './output-log.ts';

export interface Program {
  file: string;
  args: string[];
}

export interface Command extends Program {
  /** The arguments are quoted already. */
  isVerbatim: boolean;
}

const BATCH_FILE = /\.(?:bat|cmd)[. ]*$/i;
/** Between quotes cmd.exe takes every other character as it is. */
const UNQUOTABLE = /["%\r\n]/;

/** How to start a program. Windows runs a batch file only through cmd.exe. Throws if that cannot be done safely. */
export function commandFor({ file, args }: Program, platform: NodeJS.Platform, env: NodeJS.ProcessEnv): Command {
  if (platform !== 'win32' || !BATCH_FILE.test(file)) return { file, args, isVerbatim: false };
  if ([file, ...args].some((word) => UNQUOTABLE.test(word))) {
    const text = {
      ja: 'バッチファイルのパスと引数には " と % を使えません。',
      en: 'The path and arguments of a batch file cannot hold " or %.',
    };
    throw new Failure(text, true);
  }
  const line = [win32.normalize(file), ...args].map((word) => `"${word}"`).join(' ');
  const shell = win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'cmd.exe');
  // No AutoRun commands, no expansion of `!`, and only the outermost quotes are removed.
  return { file: shell, args: ['/d', '/v:off', '/s', '/c', `"${line}"`], isVerbatim: true };
}
