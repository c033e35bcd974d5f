import { InvalidArgumentError, Option } from 'commander';
import { InputError, messageOf } from '../../base/errors.ts';
import { parseTime } from '../../input/formats/parse-time.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import type { LogProblems } from '../../input/log-files/reading/problems.ts';
import { type LogEntry, readLog } from '../../input/log-files/reading/read-log.ts';

export const STANDARD_INPUT = '-';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you may not read it',
};

export const nameOf = (file: string): string => (file === STANDARD_INPUT ? 'standard input' : file);

/** The entries of a file, or of standard input. Errors include the file's name. */
export async function* entriesOf(file: string): AsyncGenerator<LogEntry[]> {
  try {
    yield* file === STANDARD_INPUT ? readLog(process.stdin) : readLogFile(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!(error instanceof InputError) && code === undefined) throw error;
    throw new InputError(`Cannot read ${nameOf(file)}: ${CAUSES[code ?? ''] ?? messageOf(error)}`);
  }
}

export function warnOf(file: string, problems: LogProblems): void {
  if (problems.count === 0) return;
  console.error(`${nameOf(file)}: ${problems.count} unreadable ${problems.count === 1 ? 'part' : 'parts'} skipped`);
  for (const line of problems.lines) console.error(`  ${line}`);
}

export const timeOption = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((text) => {
    const time = parseTime(text);
    if (time !== null) return time;
    throw new InvalidArgumentError('Give a time such as 2024-01-01T07:06:23Z. With no zone it is JST.');
  });

export const atOption = (): Option => timeOption('--at <time>', 'the reception time of input that has none');
