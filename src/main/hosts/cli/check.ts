import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Command, Option } from 'commander';
import { joined, type Language, sameInBoth } from '../../../shared/language.ts';
import { placed, reasonOf } from '../../../shared/localized-error.ts';
import type { CheckResult } from '../../../shared/test-day.ts';
import { t } from '../../base/console-language.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { symbolsFor } from '../../exercises/test-day/check/acceptable-fields.ts';
import { Checker } from '../../exercises/test-day/check/checker.ts';
import { freeResult } from '../../exercises/test-day/check/free-check.ts';
import { referenceResult, sharedHours } from '../../exercises/test-day/check/reference-check.ts';
import { type ReferenceLog, referenceOfArchive } from '../../exercises/test-day/create-reference.ts';
import { LARGEST_PLAN_BYTES, NEWEST_PLANS, PLANS, type Plan, parsePlan } from '../../exercises/test-day/plans/index.ts';
import { ALL_TIME, Tallies, talliesIn } from '../../exercises/test-day/reception-tallies.ts';
import { csvReport, htmlReport, textReport } from '../../exercises/test-day/report/index.ts';
import { ArchiveDay } from '../../history/archive/archive-day.ts';
import { datedLog } from '../../input/log-files/dating/dated-log.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import { announceArchive, archiveDate, warnOfGaps } from './archive.ts';
import { boundaryFiles, storedBoundaries } from './boundaries.ts';
import { checkRecord } from './check-json.ts';
import { halfWidth } from './half-width.ts';
import { atOption, datingOf, entriesOf, nameOf, STANDARD_INPUT, timeOption, warnOf } from './input.ts';
import { dataDirOption, languageOption, nonEmpty } from './launch-options.ts';
import { percent, print, systemLanguage, withProgress } from './output.ts';
import { refuseOverwriting } from './overwrite-guard.ts';

interface Flags {
  plan?: string;
  accept?: string[];
  free?: boolean;
  against?: string[];
  archive?: string;
  json?: boolean;
  all?: boolean;
  start?: number;
  at?: number;
  html?: string;
  csv?: string;
  dataDir: string;
  lang?: Language;
}

const NAMES = [...PLANS.keys()].join(', ');

async function planOf(name: string): Promise<Plan> {
  try {
    // One byte past the limit is enough to refuse a file.
    return PLANS.get(name) ?? parsePlan(await buffer(createReadStream(name, { end: LARGEST_PLAN_BYTES })));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT')
      throw new InputError({
        ja: `「${name}」という配信計画もファイルもありません。付属の配信計画は ${NAMES} です。`,
        en: `There is no plan or file "${name}". The plans are ${NAMES}.`,
      });
    if (code === undefined && !(error instanceof InputError)) throw error;
    throw new InputError(placed(name, reasonOf(error)));
  }
}

/** With no plan named, the newest plan of the message type that the log has most patterns of. */
async function checkAgainstPlan(file: string, { plan, accept = [], start, at, dataDir }: Flags): Promise<CheckResult> {
  const plans = await Promise.all((plan === undefined ? NEWEST_PLANS : [plan]).map(planOf));
  const accepted = symbolsFor(accept, plans);
  const boundaries = storedBoundaries(dataDir);
  const checkers = plans.map((each) => new Checker(each, { start: start ?? null, boundaries }));
  const problems = new LogProblems();
  let found = false;
  for await (const entries of datedLog(entriesOf(file), datingOf(file, at ?? start, problems))) {
    for (const { report, prn, firstAt, count } of talliesIn(entries)) {
      found = true;
      for (const checker of checkers) checker.hear(report, prn, firstAt, count);
    }
  }
  if (!found) throw problems.nothingUsable().within(nameOf(file));
  warnOf(file, problems);
  const results = checkers.map((checker) => checker.result(null, accepted));
  return results.reduce((best, result) => (result.received > best.received ? result : best));
}

async function talliesOf(files: string[], { at }: Flags): Promise<Tallies> {
  const tallies = new Tallies();
  for (const file of files) {
    const problems = new LogProblems();
    await tallies.addLog(entriesOf(file), ALL_TIME, datingOf(file, at, problems)).catch((error: unknown) => {
      throw error instanceof InputError && !error.message.includes(nameOf(file).en)
        ? error.within(nameOf(file))
        : error;
    });
    warnOf(file, problems);
  }
  return tallies;
}

async function referenceOf(flags: Flags): Promise<ReferenceLog> {
  const { against = [], archive } = flags;
  if (archive === undefined) {
    const name = joined(against.map((file) => sameInBoth(basename(nameOf(file).en))));
    return { name, tallies: await talliesOf(against, flags), gaps: [] };
  }
  const day = new ArchiveDay(archive, { signal: new AbortController().signal });
  announceArchive();
  const reference = await withProgress(referenceOfArchive(day), () => percent(day.progress));
  if (flags.json) warnOfGaps(day);
  return reference;
}

async function checkAgainstReference(file: string, flags: Flags): Promise<CheckResult> {
  if ([file, ...(flags.against ?? [])].filter((each) => each === STANDARD_INPUT).length > 1) {
    throw new InputError({
      ja: '標準入力から読めるログは 1 つだけです。',
      en: 'Only one of the logs can come from standard input.',
    });
  }
  const own = await talliesOf([file], flags);
  const { tallies, ...reference } = await referenceOf(flags);
  return referenceResult(own.all, {
    ...reference,
    tallies: tallies.all,
    hours: sharedHours(own.covered, tallies.covered),
  });
}

async function resultOf(file: string, flags: Flags): Promise<CheckResult> {
  if (flags.free) return freeResult((await talliesOf([file], flags)).all, true);
  return (flags.against || flags.archive ? checkAgainstReference : checkAgainstPlan)(file, flags);
}

async function save(file: string, text: string): Promise<void> {
  await writeFile(file, text).catch((error: unknown) => {
    throw new InputError({
      ja: `${file} に書き込めません（${reasonOf(error).ja}）。`,
      en: `Cannot write ${file}: ${messageOf(error)}`,
    });
  });
}

async function run(file: string, flags: Flags): Promise<void> {
  const { plan = [], against = [], json, all, html, csv, lang: language = systemLanguage() } = flags;
  // Here `-` names a file, not standard output.
  const reports = [html, csv].map((name) => (name === '-' ? './-' : name));
  refuseOverwriting([file, plan, against, boundaryFiles(flags.dataDir)].flat(), reports);
  const result = await resultOf(file, flags);
  const passes = result.basis === 'free' ? result.received > 0 : result.heard === result.expected;
  process.exitCode = passes ? 0 : 1;
  if (html) await save(html, htmlReport(result, {}, language));
  if (csv) await save(csv, csvReport(result, {}, language));
  await print(json ? `${JSON.stringify(checkRecord(result, language))}\n` : textReport(result, language, all));
}

const PLAN_OPTIONS = ['plan', 'accept', 'start'];

export const checkCommand = (): Command =>
  new Command('check')
    .description(
      t(
        'ログを試験配信の配信計画や別のログと照合します。不足があれば終了コードは 1 です',
        'compare a log with the plan of a test broadcast or with another log; exits with 1 if it falls short',
      ),
    )
    .argument('<file>', t('対応する形式のログ。- は標準入力', 'a log in any supported format, or - for standard input'))
    .option(
      '--plan <plan>',
      t(`${NAMES}、または配信計画のファイル（既定: 最新の配信計画）`, `${NAMES}, or a plan file (default: the newest)`),
      nonEmpty,
    )
    .option(
      '--accept <fields>',
      t(
        '配信計画との相違を許容するフィールド（例: Vn,A5）',
        'accept departures from the plan in these fields, such as Vn,A5',
      ),
      (text, earlier: string[] = []) => [...earlier, ...halfWidth(nonEmpty(text)).split(',')],
    )
    .addOption(
      new Option(
        '--free',
        t('配信計画を使わず、試験メッセージをすべて一覧にします', 'use no plan: list every test message'),
      ).conflicts([...PLAN_OPTIONS, 'against', 'archive']),
    )
    .addOption(
      new Option(
        '--against <log>',
        t(
          '別のログを基準にします。ファイルが複数あれば繰り返し指定します',
          'use another log as the reference; repeat it for several files',
        ),
      )
        .argParser((file, earlier: string[] = []) => [...earlier, nonEmpty(file)])
        .conflicts([...PLAN_OPTIONS, 'archive']),
    )
    .addOption(
      new Option(
        '--archive <date>',
        t(
          '運用者のアーカイブからその日の分をダウンロードし、基準にします',
          "download that day from the operator's archive as the reference",
        ),
      )
        .argParser(archiveDate)
        .conflicts(PLAN_OPTIONS),
    )
    .option('--json', t('JSON オブジェクトを 1 つ出力します', 'print one JSON object'))
    .option(
      '--all',
      t('すべてのパターンとメッセージも 1 行ずつ出力します', 'also print a line for every pattern and message'),
    )
    .addOption(
      timeOption(
        '--start <time>',
        t(
          '試験配信の開始予定日時（既定: ログから推定）',
          'when the test was to begin (default: inferred from the log)',
        ),
      ),
    )
    .addOption(atOption())
    .option('--html <file>', t('印刷用の報告書も書き出します', 'also write a printable report'), nonEmpty)
    .option('--csv <file>', t('全パターンの表も書き出します', 'also write a table of all patterns'), nonEmpty)
    .addOption(dataDirOption())
    .addOption(languageOption())
    .action(run);
