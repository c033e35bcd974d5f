import { transcode } from 'node:buffer';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import type { Language } from '../../../shared/language.ts';
import { isoUtc } from '../../../shared/time.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import { ReportFormatter } from '../../core/qzss/report-formatter.ts';
import { type DatedMessage, hasTrueTime } from '../../input/log-files/dating/dated-entry.ts';
import { datedLog } from '../../input/log-files/dating/dated-log.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import { atOption, datingOf, entriesOf, nameOf, STANDARD_INPUT, warnOf } from './input.ts';
import type { DecodeLine } from './json-lines.ts';
import { languageOption } from './launch-options.ts';
import { print, systemLanguage } from './output.ts';

interface Flags {
  json?: boolean;
  at?: number;
  unique?: boolean;
  lang?: Language;
}

const LONG_RUN_MS = 100;

/** For Japanese, this is four times as fast as giving the stream a string. */
const toUtf8 = (text: string): Buffer => transcode(Buffer.from(text, 'utf16le'), 'utf16le', 'utf8');

function receptionOf(entry: DatedMessage) {
  const { prn, at, isLogged, isDateGuessed } = entry;
  return { prn, receivedAt: isLogged || !isDateGuessed ? isoUtc(at) : null, timeAssumed: !hasTrueTime(entry) };
}

async function run(files: string[], { json, at, unique, lang }: Flags): Promise<void> {
  // On a long log, V8 would keep doubling its young generation up to 128 MiB, although almost nothing survives.
  // Not at once, because Node's own modules load more slowly after any flag has changed.
  setTimeout(() => setFlagsFromString('--semi-space-growth-factor=1'), LONG_RUN_MS).unref();
  const formatter = new ReportFormatter(lang ?? systemLanguage());
  const seen = new Set<string>();

  async function decodeFile(file: string): Promise<void> {
    const problems = new LogProblems();
    let found = false;
    for await (const entries of datedLog(entriesOf(file), datingOf(file, at, problems))) {
      let output = '';
      for (const entry of entries) {
        if (entry.type !== 'message') continue;
        const { report } = entry;
        found = true;
        if (unique && seen.size === seen.add(`${report.identity}/${report.time}`).size) continue;
        if (json) {
          output += `${JSON.stringify({ ...formatter.record(report), ...receptionOf(entry) } satisfies DecodeLine)}\n`;
        } else output += `${formatter.text(report)}\n\n`;
      }
      await print(toUtf8(output));
    }
    if (!found) throw problems.nothingUsable().within(nameOf(file));
    warnOf(file, problems);
  }

  // An unusable file does not stop the other files from being decoded.
  for (const file of files.length > 0 ? files : [STANDARD_INPUT]) {
    try {
      await decodeFile(file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`error: ${t(error.text)}`);
      process.exitCode = 2;
    }
  }
}

export const decodeCommand = (): Command =>
  new Command('decode')
    .description(t('ログまたは標準入力を解読します', 'decode logs, or standard input'))
    .argument('[file...]', t('対応する形式のログ', 'a log in any supported format'))
    .option('--json', t('1 行に 1 つの JSON オブジェクトを出力します', 'print one JSON object a line'))
    .addOption(atOption())
    .option('--unique', t('同じ通報の繰り返しを省きます', 'leave out repeats'))
    .addOption(languageOption())
    .action(run);
