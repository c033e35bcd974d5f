import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { stringify } from 'csv-stringify/sync';
import type { Language } from '../../shared/language.ts';
import { ALERT_KINDS, type AlertKind } from '../../shared/report.ts';
import { isoUtc, jstStamp } from '../../shared/time.ts';
import { historyFile, openDatabase } from '../history/database.ts';
import { History, type StoredReport } from '../history/history.ts';
import { Narrator } from '../qzss/record.ts';
import { timeOption } from './input.ts';
import { dataDirOption, languageOption } from './launch-options.ts';
import { print, systemLanguage } from './output.ts';

interface Flags {
  dataDir: string;
  format: keyof typeof FORMATS;
  json?: boolean;
  since?: number;
  until?: number;
  kind?: AlertKind[];
  drill?: boolean;
  lang?: Language;
}

const recordOf = ({ report, firstAt, lastAt, count, satellites }: StoredReport, narrator: Narrator) => ({
  ...narrator.record(report),
  firstAt: isoUtc(firstAt),
  lastAt: isoUtc(lastAt),
  count,
  satellites,
});

const CSV_COLUMNS = ['firstAt', 'lastAt', 'count', 'satellites', 'kind', 'drill', 'time', 'areas', 'text', 'hex'];

const FORMATS = {
  text({ report, firstAt, lastAt, count, satellites }: StoredReport, narrator: Narrator): string {
    const from = satellites.length > 0 ? `  PRN ${satellites.join(', ')}` : '';
    return `${jstStamp(firstAt)} – ${jstStamp(lastAt)} JST  ×${count}${from}\n${narrator.text(report)}\n\n`;
  },
  json: (stored: StoredReport, narrator: Narrator): string => `${JSON.stringify(recordOf(stored, narrator))}\n`,
  csv: (stored: StoredReport, narrator: Narrator): string =>
    stringify([recordOf(stored, narrator)], {
      columns: CSV_COLUMNS,
      escape_formulas: true,
      cast: { boolean: String, object: (list) => Object.values(list).join(' ') },
    }),
};

function parseKinds(text: string, earlier: AlertKind[] = []): AlertKind[] {
  const kinds = text.split(',').map((name) => {
    const kind = ALERT_KINDS.find((known) => known === name.trim());
    if (!kind) throw new InvalidArgumentError(`The kinds are ${ALERT_KINDS.join(', ')}.`);
    return kind;
  });
  return [...earlier, ...kinds];
}

async function run({ dataDir, json, since, until, kind, drill, lang, ...flags }: Flags): Promise<void> {
  const format = json ? 'json' : flags.format;
  if (format === 'csv') await print(stringify([CSV_COLUMNS]));
  const file = historyFile(dataDir);
  if (!existsSync(file)) {
    console.error(`There is no history in ${dataDir} yet.`);
    return;
  }
  const history = new History(openDatabase(file));
  const narrator = new Narrator(lang ?? systemLanguage());
  try {
    for (const stored of history.list({ since, until, kinds: kind, drill })) {
      await print(FORMATS[format](stored, narrator));
    }
  } finally {
    history.close();
  }
}

export const historyCommand = (): Command =>
  new Command('history')
    .description('list the distinct reports that were received, oldest first')
    .addOption(dataDirOption())
    .addOption(new Option('--format <format>', 'the form of the list').choices(Object.keys(FORMATS)).default('text'))
    .option('--json', 'the same as --format json')
    .addOption(timeOption('--since <time>', 'only those first heard then or later'))
    .addOption(timeOption('--until <time>', 'only those first heard then or earlier'))
    .option('--kind <kinds>', 'only these kinds, separated by commas', parseKinds)
    .option('--drill', 'only drills')
    .option('--no-drill', 'no drills')
    .addOption(languageOption())
    .action(run);
