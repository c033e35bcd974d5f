import type { Language } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import { type CheckResult, type PatternResult, rangesOf, STATUS_NAMES } from '../../../../shared/test-day.ts';
import { otherMessagesName, referenceNotes, satelliteName, summaryOf } from '../../../../shared/test-day-wording.ts';
import { jstStamp } from '../../../../shared/time.ts';
import { groupBy } from '../check/transmissions.ts';
import {
  conformityText,
  differenceText,
  periodText,
  translator,
  unlistedText,
  unplannedStatus,
  unplannedText,
  withStatus,
} from './wording.ts';

/** A longer list of messages is shortened, unless every line is asked for. */
const SHORT_LIST = 10;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', title, ...indented(lines)] : [];

function patternLines(pattern: PatternResult, language: Language): string[] {
  const { number, status, label, differences, ellipse, inReference } = pattern;
  const at = inReference?.firstAt ?? pattern.firstAt;
  const misfit = ellipse?.outcome === 'does-not-fit' ? [ellipse.text] : [];
  return [
    [STATUS_NAMES[status][language], number, at !== null && jstStamp(at), label[language]].filter(Boolean).join('  '),
    ...indented([...differences.map(differenceText), ...misfit].map((text) => text[language])),
  ];
}

function missedLines(result: CheckResult, language: Language): string[] {
  const missed = withStatus(result, 'missed');
  if (result.basis === 'reference' && missed.length <= SHORT_LIST)
    return missed.flatMap((each) => patternLines(each, language));
  return result.scenarios.flatMap(({ id, name }) => {
    const ids = missed.flatMap((pattern) => (pattern.scenario === id ? pattern.id : []));
    return ids.length > 0 ? `${name[language]} (${ids.length}): ${rangesOf(result, ids)[language]}` : [];
  });
}

function deviationLines(result: CheckResult, language: Language): string[] {
  const t = translator(language);
  const lines = result.deviations.flatMap(({ text, accepted, patterns, count }) => [
    text[language] + (accepted ? t('（了承済み）', ' (accepted)') : ''),
    ...(count < result.received ? indented([rangesOf(result, patterns)[language]]) : []),
  ]);
  const open = result.deviations.flatMap(({ field, accepted }) => (accepted ? [] : field)).join();
  return open === '' ? lines : [...lines, t(`了承するには: --accept ${open}`, `To accept them: --accept ${open}`)];
}

function otherLines(result: CheckResult, language: Language, everyLine: boolean): string[] {
  const { unplanned, unlisted } = result;
  const lines =
    everyLine || unplanned.length <= SHORT_LIST
      ? unplanned.map(
          (each) => `${unplannedStatus(each, result)[language]}  ${unplannedText(each, language)}  ×${each.count}`,
        )
      : [
          ...groupBy(
            unplanned,
            (each) => `${unplannedStatus(each, result)[language]}  ${KIND_NAMES[each.kind][language]}`,
          ),
        ].map(([name, { length }]) => `${name} (${length})`);
  return unlisted > 0 ? [...lines, unlistedText(unlisted)[language]] : lines;
}

const scenarioLines = ({ scenarios, patterns }: CheckResult, language: Language): string[] =>
  scenarios.map(({ id, name }) => `${name[language]} (${patterns.filter(({ scenario }) => scenario === id).length})`);

/** For a terminal: the summary, then what needs attention. `everyLine` adds a line for each pattern. */
export function textReport(result: CheckResult, language: Language, everyLine = false): string {
  const t = translator(language);
  const { basis, name, patterns, unplanned, reference } = result;
  const satellites = reference?.satellites.filter(({ prn }) => prn !== null) ?? [];
  const lines = [
    summaryOf(result)[language],
    name[language],
    periodText(result)[language],
    ...referenceNotes(result).map((note) => note[language]),
    ...section(
      `${STATUS_NAMES.missed[language]} (${withStatus(result, 'missed').length})`,
      missedLines(result, language),
    ),
    ...section(t('種類別', 'By kind'), basis === 'free' ? scenarioLines(result, language) : []),
    ...section(
      t('衛星別の受信', 'Received by satellite'),
      satellites.map(({ prn, received, expected }) => `${satelliteName(prn)[language]}: ${received} / ${expected}`),
    ),
    ...section(conformityText(result)[language], deviationLines(result, language)),
    ...section(`${otherMessagesName(result)[language]} (${unplanned.length})`, otherLines(result, language, everyLine)),
    ...section(t('すべて', 'Every one'), everyLine ? patterns.flatMap((each) => patternLines(each, language)) : []),
  ];
  // Strip control characters: a plan's name comes from a file, and a terminal would interpret them.
  return lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join('');
}
