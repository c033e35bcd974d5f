import { stringify } from 'csv-stringify/sync';
import type { Language } from '../../../../shared/language.ts';
import { type CheckResult, type Hearing, STATUS_NAMES, type Verdicts } from '../../../../shared/test-day.ts';
import { jstStamp, SECOND } from '../../../../shared/time.ts';
import {
  COLUMNS,
  differenceText,
  dueTimesOf,
  unlistedText,
  unplannedStatus,
  unplannedText,
  VERDICT_NAMES,
  verdictOf,
} from './wording.ts';

type Row = Partial<Record<keyof typeof COLUMNS, string | number | null>>;

const hearingCells = ({ firstAt, count, satellites }: Hearing): Row => ({
  first: firstAt === null ? null : jstStamp(firstAt),
  count,
  satellites: satellites.join(' '),
});

/** A row for each pattern, then for each unplanned message. Times are JST. */
export function csvReport(result: CheckResult, verdicts: Verdicts, language: Language): string {
  const rows = result.patterns.map((pattern): Row => {
    const { verdict, note } = verdictOf(verdicts, pattern.id);
    return {
      // Excel would read a bare 5-01 as a date.
      pattern: `#${pattern.number}`,
      content: pattern.label[language],
      status: STATUS_NAMES[pattern.status][language],
      due: dueTimesOf(pattern).map(jstStamp).join(' / '),
      ...hearingCells(pattern),
      late: pattern.lateMs === null ? null : Math.round(pattern.lateMs / SECOND),
      differences: pattern.differences.map((difference) => differenceText(difference)[language]).join('\n'),
      ellipse: pattern.ellipse?.text[language],
      verdict: verdict && VERDICT_NAMES[verdict][language],
      note,
      hex: pattern.hex ?? pattern.inReference?.hex,
    };
  });
  for (const message of result.unplanned) {
    const [content, status] = [unplannedText(message, language), unplannedStatus(message, result)[language]];
    rows.push({ content, status, ...hearingCells(message), hex: message.hex });
  }
  if (result.unlisted > 0) rows.push({ content: unlistedText(result.unlisted)[language] });
  return stringify(rows, {
    header: true,
    columns: Object.entries(COLUMNS).map(([key, name]) => ({ key, header: name[language] })),
    // Without a BOM, Japanese Excel reads the file as Shift_JIS.
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
    // Escape formulas in strings only: the library's escaping would also turn a negative delay into text.
    cast: { string: (text) => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text) },
  });
}
