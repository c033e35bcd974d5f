import type { Language } from '../../../../shared/language.ts';
import { type CheckResult, STATUS_NAMES } from '../../../../shared/test-day.ts';
import { jstStamp } from '../../../../shared/time.ts';
import { differenceText, summaryOf, unlistedText, unplannedStatus, unplannedText } from './wording.ts';

/** For a terminal: only the problems, then the summary. */
export function textReport(result: CheckResult, language: Language): string {
  const { name, start, patterns, unplanned, unlisted } = result;
  const lines = [start === null ? name[language] : `${name[language]}  ${jstStamp(start)} JST`];
  for (const { id, status, label, differences, ellipse } of patterns) {
    const misfit = ellipse?.outcome === 'does-not-fit' ? [ellipse.text] : [];
    if (status === 'heard' && misfit.length === 0) continue;
    lines.push(`${STATUS_NAMES[status][language]}  ${id}  ${label[language]}`);
    for (const text of [...differences.map(differenceText), ...misfit]) lines.push(`    ${text[language]}`);
  }
  for (const message of unplanned) {
    lines.push(`${unplannedStatus(message)[language]}  ${unplannedText(message, language)}  ×${message.count}`);
  }
  if (unlisted > 0) lines.push(unlistedText(unlisted)[language]);
  // Strip control characters: a plan's name comes from a file, and a terminal would interpret them.
  return [...lines, summaryOf(result)[language]].map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\n`).join('');
}
