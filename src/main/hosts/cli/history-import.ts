import { basename } from 'node:path';
import { Command } from 'commander';
import { SECOND } from '../../../shared/time.ts';
import { InputError } from '../../base/errors.ts';
import { SettingsFile } from '../../data/settings/settings-file.ts';
import { LogImport } from '../../history/import/log-import.ts';
import { atOption, entriesOf, nameOf, warnOf } from './input.ts';
import { dataDirOption } from './launch-options.ts';
import { print } from './output.ts';

interface Flags {
  dataDir: string;
  at?: number;
  json?: boolean;
}

const CLEAR_LINE = '\r\x1b[K';

async function withProgress(work: LogImport, file: string): Promise<void> {
  const show = (text: string) => process.stderr.isTTY && process.stderr.write(CLEAR_LINE + text);
  const ticker = setInterval(() => show(`${work.messages} messages, ${work.newReports} new reports`), SECOND / 4);
  try {
    await work.run(entriesOf(file));
  } finally {
    clearInterval(ticker);
    show('');
  }
}

async function importFile(file: string, { dataDir, at, json }: Flags): Promise<void> {
  const sessionConfig = { settings: new SettingsFile(dataDir, {}).values };
  const work = new LogImport({ dataDir, name: basename(nameOf(file)), at: at ?? null, now: Date.now, sessionConfig });
  await withProgress(work, file);
  const { messages, newReports, timesAssumed, problems } = work;
  warnOf(file, problems);
  if (timesAssumed) console.error(`${nameOf(file)}: no reception times, so the year is assumed. --at gives the date.`);
  const record = { file, messages, newReports, timesAssumed, badCount: problems.count, problems: problems.lines };
  await print(`${json ? JSON.stringify(record) : work.summary.en}\n`);
}

async function run(files: string[], _: Flags, command: Command): Promise<void> {
  const givenHere = command.getOptionValueSource('dataDir') === 'cli';
  const flags = { ...command.optsWithGlobals<Flags>(), ...(givenHere && { dataDir: command.opts<Flags>().dataDir }) };
  const failures: string[] = [];
  for (const file of files) {
    try {
      await importFile(file, flags);
    } catch (error) {
      // An unusable file does not stop the other files from being imported.
      if (!(error instanceof InputError)) throw error;
      failures.push(error.message.includes(nameOf(file)) ? error.message : `${nameOf(file)}: ${error.message}`);
    }
  }
  if (failures.length > 0) throw new InputError(failures.join('\n'));
}

export const historyImportCommand = (): Command =>
  new Command('import')
    .description('add the reports of logs to the history; what it already holds is not added again')
    .argument('<files...>', 'logs in any supported format, or - for standard input')
    .addOption(dataDirOption())
    .addOption(atOption())
    .option('--json', 'print one JSON object a file')
    .action(run);
