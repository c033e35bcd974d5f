import { statSync } from 'node:fs';
import { Option } from 'commander';
import { joined, type Localized, sameInBoth } from '../../../shared/language.ts';
import { placed, reasonOf } from '../../../shared/localized-error.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import { parseEndTime, parseTime } from '../../input/formats/parse-time.ts';
import type { DatingOptions } from '../../input/log-files/dating/dated-log.ts';
import { readLogFile } from '../../input/log-files/reading/log-file.ts';
import type { LogProblems } from '../../input/log-files/reading/problems.ts';
import { type LogEntry, readLog } from '../../input/log-files/reading/read-log.ts';
import { InvalidValue } from './invalid-value.ts';

export const STANDARD_INPUT = '-';

const CAUSES: Readonly<Record<string, Localized>> = {
  ENOENT: { ja: 'ファイルがありません', en: 'there is no such file' },
  EISDIR: { ja: 'ファイルではなくフォルダーです', en: 'it is a folder' },
  EACCES: { ja: '読み取る権限がありません', en: 'you may not read it' },
};

export const nameOf = (file: string): Localized =>
  file === STANDARD_INPUT ? { ja: '標準入力', en: 'standard input' } : sameInBoth(file);

/** Prints a note about a file on standard error. */
export const noteOn = (file: string, note: Localized): void => console.error(t(placed(nameOf(file), note)));

/** The entries of a file, or of standard input. Errors include the file's name. */
export async function* entriesOf(file: string): AsyncGenerator<LogEntry[]> {
  try {
    yield* file === STANDARD_INPUT ? readLog(process.stdin) : readLogFile(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!(error instanceof InputError) && code === undefined) throw error;
    const [name, cause] = [nameOf(file), CAUSES[code ?? ''] ?? reasonOf(error)];
    throw new InputError({ ja: `${name.ja} を読めません: ${cause.ja}`, en: `Cannot read ${name.en}: ${cause.en}` });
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
  const { count, untimedCount, texts, notes, isDateGuessed } = problems;
  const totals = [
    count > untimedCount && {
      ja: `読めない箇所 ${count - untimedCount} 件を飛ばしました`,
      en: `${counted(count - untimedCount, 'unreadable part')} skipped`,
    },
    untimedCount > 0 && {
      ja: `メッセージ ${untimedCount} 件は時刻が使えないまま読み込みました`,
      en: `${counted(untimedCount, 'message')} read without a usable time`,
    },
  ];
  if (count > 0)
    noteOn(
      file,
      joined(
        totals.filter((total) => total !== false),
        { ja: '。', en: ', ' },
      ),
    );
  for (const text of texts) console.error(`  ${t(text)}`);
  for (const note of notes) noteOn(file, note);
  if (isDateGuessed) noteOn(file, { ja: '正しい日付は --at で指定できます。', en: '--at gives the true date.' });
}

export const timeOption = (flags: string, description: string, parse = parseTime): Option =>
  new Option(flags, description).argParser((text) => {
    const time = parse(text);
    if (time !== null) return time;
    throw new InvalidValue({
      ja: '日時を 2024-01-01T07:06:23Z のように指定してください。タイムゾーンがなければ JST です。',
      en: 'Give a time such as 2024-01-01T07:06:23Z. With no zone it is JST.',
    });
  });

export const untilOption = (description: string): Option =>
  timeOption(
    '--until <time>',
    t(`${description}。日付だけなら、その日の終わりまでを含みます`, `${description}; a date alone includes that day`),
    parseEndTime,
  );

export const atOption = (): Option =>
  timeOption('--at <time>', t('日付のないログの日付', 'the date of a log that has none'));
