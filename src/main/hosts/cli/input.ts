import { statSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { InputError, messageOf } from '../../base/errors.ts';
import { parseEndTime, parseTime } from '../../input/formats/parse-time.ts';
import type { DatingOptions } from '../../input/log-files/dating/dated-log.ts';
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

/** How the messages of a file, or of standard input, are dated. */
export const datingOf = (file: string, at: number | undefined, problems: LogProblems): DatingOptions => ({
  at,
  now: Date.now,
  problems,
  mayBeLive: file === STANDARD_INPUT || statSync(file, { throwIfNoEntry: false })?.isFile() === false,
});

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function warnOf(file: string, problems: LogProblems): void {
  const { count, untimedCount, lines, notes, isDateGuessed } = problems;
  const totals = [
    count > untimedCount && `${counted(count - untimedCount, 'unreadable part')} skipped`,
    untimedCount > 0 && `${counted(untimedCount, 'message')} read without a usable time`,
  ];
  if (count > 0) console.error(`${nameOf(file)}: ${totals.filter(Boolean).join(', ')}`);
  for (const line of lines) console.error(`  ${line}`);
  for (const note of notes) console.error(`${nameOf(file)}: ${note.en}`);
  if (isDateGuessed) console.error(`${nameOf(file)}: --at gives the true date.`);
}

export const timeOption = (flags: string, description: string, parse = parseTime): Option =>
  new Option(flags, description).argParser((text) => {
    const time = parse(text);
    if (time !== null) return time;
    throw new InvalidArgumentError('Give a time such as 2024-01-01T07:06:23Z. With no zone it is JST.');
  });

export const untilOption = (description: string): Option =>
  timeOption('--until <time>', `${description}; a date alone includes that day`, parseEndTime);

export const atOption = (): Option => timeOption('--at <time>', 'the date of a log that has none');
