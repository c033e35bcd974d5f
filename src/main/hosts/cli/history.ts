import { existsSync, statSync } from 'node:fs';
import { Command, Option } from 'commander';
import { EXPORT_FORMATS, type ExportFormat, type HistoryFilter, REPORT_SOURCES } from '../../../shared/history-api.ts';
import type { Language } from '../../../shared/language.ts';
import { ALERT_KINDS, type AlertKind, SEVERITIES, type Severity } from '../../../shared/report.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import { ReportFormatter } from '../../core/qzss/report-formatter.ts';
import { FORMATS, takePiece } from '../../history/export/formats.ts';
import { writeText } from '../../history/export/text-formats.ts';
import { findDamage } from '../../history/salvage/find-damage.ts';
import { DamagedHistory, historyFile, openDatabase } from '../../history/store/database.ts';
import { History } from '../../history/store/history.ts';
import { halfWidth } from './half-width.ts';
import { historyFetchCommand } from './history-fetch.ts';
import { historyImportCommand } from './history-import.ts';
import { historySalvageCommand } from './history-salvage.ts';
import { timeOption, untilOption } from './input.ts';
import { InvalidValue } from './invalid-value.ts';
import { dataDirOption, languageOption, wholeNumber } from './launch-options.ts';
import { print, systemLanguage } from './output.ts';

interface Flags extends Omit<HistoryFilter, 'kinds' | 'leastSeverity' | 'text'> {
  dataDir: string;
  format: 'text' | 'json' | ExportFormat;
  json?: boolean;
  kind?: AlertKind[];
  severity?: Severity;
  search?: string;
  lang?: Language;
}

const PIECE_LENGTH = 64 * 1024;

function parseKinds(text: string, earlier: AlertKind[] = []): AlertKind[] {
  const kinds = halfWidth(text)
    .split(',')
    .map((name) => {
      const kind = ALERT_KINDS.find((known) => known === name.trim());
      if (!kind)
        throw new InvalidValue({
          ja: `指定できる種類は ${ALERT_KINDS.join(', ')} です。`,
          en: `The kinds are ${ALERT_KINDS.join(', ')}.`,
        });
      return kind;
    });
  return [...earlier, ...kinds];
}

async function run({ dataDir, format, json, lang, kind, severity, search, ...filter }: Flags): Promise<void> {
  const name = json || format === 'json' ? 'ndjson' : format;
  const write = name === 'text' ? writeText : FORMATS[name].write;
  if (statSync(dataDir, { throwIfNoEntry: false })?.isFile())
    throw new InputError({
      ja: `${dataDir} はファイルです。データフォルダーを指定してください。`,
      en: `${dataDir} is a file, not a data folder.`,
    });
  const file = historyFile(dataDir);
  const history = existsSync(file) ? new History(openDatabase(file)) : null;
  if (!history) console.error(t(`${dataDir} にはまだ履歴がありません。`, `There is no history in ${dataDir} yet.`));
  try {
    const reports = history?.list({ ...filter, kinds: kind, leastSeverity: severity, text: search }) ?? [];
    const pieces = write(reports, new ReportFormatter(lang ?? systemLanguage()))[Symbol.iterator]();
    for (let done = false; !done; ) {
      const piece = takePiece(pieces, PIECE_LENGTH);
      await print(piece.text);
      done = piece.done;
    }
  } catch (error) {
    // Damage that SQLite does not notice shows as some other error.
    const isExplained = error instanceof DamagedHistory || (error instanceof Error && 'syscall' in error);
    throw (history && !isExplained && findDamage(file)) || error;
  } finally {
    history?.close();
  }
}

export const historyCommand = (): Command =>
  new Command('history')
    .description(
      t(
        '受信した通報を、重複を除いて古い順に表示するか書き出します',
        'list or export the distinct reports that were received, oldest first',
      ),
    )
    .enablePositionalOptions()
    .addCommand(historyImportCommand())
    .addCommand(historyFetchCommand())
    .addCommand(historySalvageCommand())
    .addOption(dataDirOption())
    .addOption(
      new Option('--format <format>', t('出力の形式', 'the form of the list'))
        .choices(['text', 'json', ...EXPORT_FORMATS])
        .default('text'),
    )
    .option('--json', t('--format json と同じです', 'the same as --format json'))
    .addOption(
      timeOption('--since <time>', t('最初の受信がこの日時以降の通報のみ', 'only those first heard then or later')),
    )
    .addOption(untilOption(t('最初の受信がこの日時以前の通報のみ', 'only those first heard then or earlier')))
    .option(
      '--kind <kinds>',
      t('これらの種類のみ（コンマ区切り）', 'only these kinds, separated by commas'),
      parseKinds,
    )
    .addOption(
      new Option('--severity <severity>', t('この深刻度以上の通報のみ', 'only those at least this grave')).choices(
        SEVERITIES,
      ),
    )
    .option(
      '--prefecture <code>',
      t('この都道府県内やその沿岸の区域への通報のみ', 'only those for an area in or along this prefecture'),
      wholeNumber(1, 47),
    )
    .option('--drill', t('訓練報のみ', 'only drills'))
    .option('--no-drill', t('訓練報を除きます', 'no drills'))
    .option('--relevant', t('登録地点に関係した通報のみ', 'only those that concerned a site'))
    .addOption(
      new Option('--source <source>', t('この経路で届いた通報のみ', 'only those that came this way')).choices(
        REPORT_SOURCES,
      ),
    )
    .option(
      '--search <words>',
      t(
        'これらの語をすべて含む通報のみ（日本語でも英語でも可）',
        'only those with all these words, in either language',
      ),
    )
    .addOption(languageOption())
    .action(run);
