import { basename } from 'node:path';
import { Command } from 'commander';
import { joined, type Localized, localized, sameInBoth } from '../../../shared/language.ts';
import { placed } from '../../../shared/localized-error.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import { SettingsFile } from '../../data/settings/settings-file.ts';
import { LogImport } from '../../history/import/log-import.ts';
import type { LogEntry } from '../../input/log-files/reading/log-entry.ts';
import { atOption, entriesOf, nameOf, STANDARD_INPUT, warnOf } from './input.ts';
import type { ImportLine } from './json-lines.ts';
import { dataDirOption, languageOption } from './launch-options.ts';
import { percent, print, withProgress } from './output.ts';

export interface ImportFlags {
  dataDir: string;
  at?: number;
  json?: boolean;
}

interface Log {
  /** As the user gave it. */
  file: string;
  name: Localized;
  entries: AsyncIterable<LogEntry[]>;
  /** From 0 to 1. */
  progress?(): number;
  signal?: AbortSignal;
  /** It may stall, so what has come is stored at once. */
  mayBeLive: boolean;
}

export async function importLog(log: Log, { dataDir, at, json }: ImportFlags): Promise<void> {
  const { file, name, entries, progress, signal, mayBeLive } = log;
  const sessionConfig = { settings: new SettingsFile(dataDir, {}).values };
  const work = new LogImport({
    dataDir,
    name,
    at: at ?? null,
    now: Date.now,
    sessionConfig,
    isAlone: true,
    mayBeLive,
    ...(signal && { signal }),
  });
  await withProgress(work.run(entries), () => {
    const counts = t(
      `メッセージ ${work.messages} 件、新しい通報 ${work.newReports} 件`,
      `${work.messages} messages, ${work.newReports} new reports`,
    );
    return progress ? `${percent(progress())}${t('、', ', ')}${counts}` : counts;
  });
  const { messages, newReports, timesAssumed, problems } = work;
  warnOf(file, problems);
  const notes = problems.notes.map(({ en }) => en);
  const record: ImportLine = {
    file,
    messages,
    newReports,
    timesAssumed,
    badCount: problems.count,
    problems: problems.lines,
    notes,
  };
  await print(`${json ? JSON.stringify(record) : t(work.summary)}\n`);
}

/** The flags may stand before or after the subcommand's name. */
export function importFlagsOf(command: Command): ImportFlags {
  const givenHere = command.getOptionValueSource('dataDir') === 'cli';
  return {
    ...command.optsWithGlobals<ImportFlags>(),
    ...(givenHere && { dataDir: command.opts<ImportFlags>().dataDir }),
  };
}

async function run(files: string[], _: ImportFlags, command: Command): Promise<void> {
  const flags = importFlagsOf(command);
  const failures: Localized[] = [];
  for (const file of files) {
    try {
      await importLog(
        {
          file,
          name: localized((language) => basename(nameOf(file)[language])),
          entries: entriesOf(file),
          mayBeLive: file === STANDARD_INPUT,
        },
        flags,
      );
    } catch (error) {
      // An unusable file does not stop the other files from being imported.
      if (!(error instanceof InputError)) throw error;
      failures.push(error.message.includes(nameOf(file).en) ? error.text : placed(nameOf(file), error.text));
    }
  }
  if (failures.length > 0) throw new InputError(joined(failures, sameInBoth('\n')));
}

export const historyImportCommand = (): Command =>
  new Command('import')
    .description(
      t(
        'ログの通報を履歴に取り込みます。すでにある通報は重複しません',
        'add the reports of logs to the history; what it already holds is not added again',
      ),
    )
    .argument(
      '<files...>',
      t('対応する形式のログ。- は標準入力', 'logs in any supported format, or - for standard input'),
    )
    .addOption(dataDirOption())
    .addOption(atOption())
    .option('--json', t('ファイルごとに JSON オブジェクトを 1 つ出力します', 'print one JSON object a file'))
    .addOption(languageOption())
    .action(run);
