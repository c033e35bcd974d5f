import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { Command } from 'commander';
import type { Language } from '../../../shared/language.ts';
import type { CheckResult, Hearing, PatternResult } from '../../../shared/test-day.ts';
import { isoUtc } from '../../../shared/time.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import type { Boundaries } from '../../core/geo/places/boundaries.ts';
import { overlayBoundaries } from '../../data/boundaries/overlay.ts';
import { boundarySetStore } from '../../data/boundaries/set-files.ts';
import { Checker } from '../../exercises/test-day/check/checker.ts';
import { LARGEST_PLAN_BYTES, PLANS, type Plan, parsePlan } from '../../exercises/test-day/plans/index.ts';
import { talliesIn } from '../../exercises/test-day/reception-tallies.ts';
import { csvReport, htmlReport, textReport } from '../../exercises/test-day/report/index.ts';
import { withStatus } from '../../exercises/test-day/report/wording.ts';
import { LogProblems } from '../../input/log-files/reading/problems.ts';
import { atOption, entriesOf, nameOf, timeOption, warnOf } from './input.ts';
import { dataDirOption, languageOption, nonEmpty } from './launch-options.ts';
import { print, systemLanguage } from './output.ts';

interface Flags {
  plan: string;
  json?: boolean;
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
    if (code === 'ENOENT') throw new InputError(`There is no plan or file "${name}". The plans are ${NAMES}.`);
    if (code === undefined && !(error instanceof InputError)) throw error;
    throw new InputError(`${name}: ${messageOf(error)}`);
  }
}

function exactBoundaries(dataDir: string): Boundaries | undefined {
  try {
    const municipalities = boundarySetStore(dataDir, 'municipality').read();
    return municipalities ? overlayBoundaries([municipalities]) : undefined;
  } catch (error) {
    console.error(`The stored boundaries cannot be read, so the built-in map stands in: ${messageOf(error)}`);
    return undefined;
  }
}

/** A mistyped output name must not overwrite what may be the only log of the test. */
async function refuseOverwriting(inputs: string[], outputs: (string | undefined)[]): Promise<void> {
  const identify = (file: string) =>
    stat(file, { bigint: true }).then(
      ({ dev, ino }) => `${dev}/${ino}`,
      () => file,
    );
  const taken = await Promise.all(inputs.map(identify));
  for (const output of outputs.filter((file) => file !== undefined)) {
    const identity = await identify(output);
    if (taken.includes(identity))
      throw new InputError(`${output} is the log, the plan or the other report. Give another name.`);
    taken.push(identity);
  }
}

async function hearAll(checker: Checker, file: string, datedAt: number): Promise<void> {
  const problems = new LogProblems();
  let found = false;
  for await (const entries of entriesOf(file)) {
    for (const { report, prn, firstAt, count } of talliesIn(entries, datedAt, problems)) {
      found = true;
      checker.hear(report, prn, firstAt, count);
    }
  }
  if (!found) throw new InputError(`${nameOf(file)}: ${problems.nothingUsable().message}`);
  warnOf(file, problems);
}

function recordOf(result: CheckResult, language: Language) {
  const time = (at: number | null) => (at === null ? null : isoUtc(at));
  const hearing = ({ count, satellites, firstAt }: Hearing) => ({ count, satellites, firstAt: time(firstAt) });
  const named = ({ id, label }: PatternResult) => ({ id, label: label[language] });
  return {
    plan: result.name[language],
    start: time(result.start),
    expected: result.expected,
    heard: result.heard,
    missing: withStatus(result, 'missed').map((pattern) => ({ ...named(pattern), due: pattern.slots.map(time) })),
    differing: withStatus(result, 'differing').map((pattern) => ({
      ...named(pattern),
      differences: pattern.differences.map(({ field, expected, received }) => ({
        field: field[language],
        expected: expected[language],
        received: received[language],
      })),
      hex: pattern.hex,
      ...hearing(pattern),
    })),
    unplanned: result.unplanned.map((message) => {
      const { kind, label, real, hex } = message;
      return { kind, label: label[language], real, hex, ...hearing(message) };
    }),
    unlisted: result.unlisted,
    ellipses: result.patterns.flatMap(({ id, ellipse }) => (ellipse ? [{ id, outcome: ellipse.outcome }] : [])),
  };
}

async function save(file: string, text: string): Promise<void> {
  await writeFile(file, text).catch((error: unknown) => {
    throw new InputError(`Cannot write ${file}: ${messageOf(error)}`);
  });
}

async function run(file: string, flags: Flags): Promise<void> {
  const { json, start = null, at, html, csv, dataDir, lang: language = systemLanguage() } = flags;
  const plan = await planOf(flags.plan);
  await refuseOverwriting([file, flags.plan], [html, csv]);
  const checker = new Checker(plan, { start, boundaries: exactBoundaries(dataDir) });
  // A single time for the whole log completes the report dates, but does not say when each message arrived.
  await hearAll(checker, file, at ?? start ?? Date.now());
  const result = checker.result(null);
  process.exitCode = result.heard === result.expected ? 0 : 1;
  if (html) await save(html, htmlReport(result, {}, language));
  if (csv) await save(csv, csvReport(result, {}, language));
  await print(json ? `${JSON.stringify(recordOf(result, language))}\n` : textReport(result, language));
}

export const checkCommand = (): Command =>
  new Command('check')
    .description('compare a log with the plan of a test broadcast; exits with 1 if it falls short')
    .argument('<file>', 'a log in any supported format, or - for standard input')
    .requiredOption('--plan <plan>', `${NAMES}, or a plan file`, nonEmpty)
    .option('--json', 'print one JSON object')
    .addOption(timeOption('--start <time>', 'when the test was to begin (default: inferred from the log)'))
    .addOption(atOption())
    .option('--html <file>', 'also write a printable report', nonEmpty)
    .option('--csv <file>', 'also write a table of all patterns', nonEmpty)
    .addOption(dataDirOption())
    .addOption(languageOption())
    .action(run);
