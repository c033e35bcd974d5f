import type { Language } from '../../../../shared/language.ts';
import {
  type CheckResult,
  type Hearing,
  type PatternResult,
  type PatternStatus,
  STATUS_NAMES,
  type Verdicts,
} from '../../../../shared/test-day.ts';
import { jstSecond, SECOND } from '../../../../shared/time.ts';
import { type Content, html, type Markup } from './markup.ts';
import {
  COLUMNS,
  differenceText,
  dueTimesOf,
  translator,
  unplannedStatus,
  unplannedText,
  VERDICT_NAMES,
  verdictOf,
} from './wording.ts';

type Column = keyof typeof COLUMNS;
/** The content of each cell, in the order of the columns. */
type Cells = Partial<Record<Column, Content>>;

interface Context {
  result: CheckResult;
  verdicts: Verdicts;
  language: Language;
}

export const SIGNS: Readonly<Record<PatternStatus, string>> = { heard: '✓', missed: '×', differing: '≠', waiting: '·' };

/** Leaves out the columns that are empty in every row, such as the times of a log that has none. */
function table(rows: readonly { cells: Cells; anchor?: string }[], language: Language): Markup {
  const columns = (Object.keys(rows[0]?.cells ?? {}) as Column[]).filter((column) =>
    rows.some(({ cells }) => html`${cells[column]}`.source !== ''),
  );
  return html`<table>
<colgroup>${columns.map((column) => html`<col class="${column}">`)}</colgroup>
<thead><tr>${columns.map((column) => html`<th scope="col">${COLUMNS[column][language]}</th>`)}</tr></thead>
<tbody>${rows.map(
    ({ cells, anchor }) =>
      html`<tr${anchor !== undefined && html` id="${anchor}"`}>${columns.map((column) =>
        column === 'pattern' ? html`<th scope="row">${cells[column]}</th>` : html`<td>${cells[column]}</td>`,
      )}</tr>
`,
  )}</tbody></table>`;
}

const hearingCells = ({ firstAt, count, satellites }: Hearing): Cells => ({
  first: firstAt !== null && jstSecond(firstAt),
  count: count > 0 && count,
  satellites: satellites.join(' '),
});

/** The differences are spelt out only where they single the pattern out. The rest are in the list of deviations. */
function patternCells(pattern: PatternResult, { verdicts, language }: Context): Cells {
  const { id, number, mark, ellipse, ellipseMarked, differences, lateMs, inReference } = pattern;
  const { verdict, note } = verdictOf(verdicts, id);
  const hex = mark === 'differing' ? pattern.hex : mark === 'missed' && inReference?.hex;
  return {
    pattern: number,
    content: [
      pattern.label[language],
      mark === 'differing' &&
        differences.map((each) => html`<p><strong>${differenceText(each)[language]}</strong></p>`),
      hex && html`<p><code>${hex}</code></p>`,
      ellipseMarked && html`<p class="bad">${ellipse?.text[language]}</p>`,
      ellipse?.outcome === 'fits' && html`<p class="quiet">${translator(language)('楕円：適合', 'Ellipse: fits')}</p>`,
      note !== '' && html`<p class="note"><strong>${COLUMNS.note[language]}:</strong> ${note}</p>`,
    ],
    status: html`<span class="${mark}">${SIGNS[mark]} ${STATUS_NAMES[mark][language]}</span>`,
    due: dueTimesOf(pattern).map(jstSecond).join(' '),
    late: lateMs !== null && Math.round(lateMs / SECOND),
    ...hearingCells(pattern),
    verdict: verdict && html`<span class="${verdict === 'wrong' && 'bad'}">${VERDICT_NAMES[verdict][language]}</span>`,
  };
}

export const patternTable = (patterns: readonly PatternResult[], context: Context, hasAnchors: boolean): Markup =>
  table(
    patterns.map((pattern) => ({
      cells: patternCells(pattern, context),
      ...(hasAnchors && { anchor: `p${pattern.number}` }),
    })),
    context.language,
  );

export const unplannedTable = ({ result, language }: Context): Markup =>
  table(
    result.unplanned.map((message) => ({
      cells: {
        content: html`${unplannedText(message, language)}<p><code>${message.hex}</code></p>`,
        status: html`<span class="${message.real && 'bad'}">${unplannedStatus(message, result)[language]}</span>`,
        ...hearingCells(message),
      },
    })),
    language,
  );
