import { Command } from 'commander';
import { t } from '../../base/console-language.ts';
import { ArchiveDay } from '../../history/archive/archive-day.ts';
import { announceArchive, archiveDate, throwIfNotWhole } from './archive.ts';
import { type ImportFlags, importFlagsOf, importLog } from './history-import.ts';
import { interruptSignal } from './interrupt-signal.ts';
import { dataDirOption, languageOption } from './launch-options.ts';

const INTERRUPTED = 130;

async function run(date: string, _: ImportFlags, command: Command): Promise<void> {
  const abortController = new AbortController();
  const { signal } = abortController;
  void interruptSignal().then(() => abortController.abort());
  const day = new ArchiveDay(date, { signal });
  announceArchive();
  const log = {
    file: date,
    name: day.name,
    mayBeLive: true,
    entries: day.entries(),
    progress: () => day.progress,
    signal,
  };
  await importLog(log, importFlagsOf(command));
  if (signal.aborted) process.exitCode = INTERRUPTED;
  else throwIfNotWhole(day);
}

export const historyFetchCommand = (): Command =>
  new Command('fetch')
    .description(
      t(
        '運用者のアーカイブから 1 日分をダウンロードして取り込みます。非営利目的に限ります',
        "download a day from the operator's archive and import it; for not-for-profit use only",
      ),
    )
    .argument('<date>', t('日付（JST）。例: 2026-09-17', 'a day in JST, such as 2026-09-17'), archiveDate)
    .addOption(dataDirOption())
    .option('--json', t('JSON オブジェクトを 1 つ出力します', 'print one JSON object'))
    .addOption(languageOption())
    .action(run);
