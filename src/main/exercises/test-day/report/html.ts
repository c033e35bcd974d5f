import type { Language } from '../../../../shared/language.ts';
import {
  type CheckResult,
  type EllipseCheck,
  type Hearing,
  type PatternResult,
  type PatternStatus,
  STATUS_NAMES,
  type Verdicts,
} from '../../../../shared/test-day.ts';
import { jstSecond, jstStamp, SECOND } from '../../../../shared/time.ts';
import { groupBy } from '../check/transmissions.ts';
import { type Content, html, type Markup } from './markup.ts';
import { STYLE } from './style.ts';
import {
  COLUMNS,
  differenceText,
  summaryOf,
  translator,
  unlistedText,
  unplannedStatus,
  unplannedText,
  VERDICT_NAMES,
  verdictOf,
  withStatus,
} from './wording.ts';

type Column = keyof typeof COLUMNS;

const SIGNS: Readonly<Record<PatternStatus, string>> = { heard: '✓', missed: '×', differing: '≠', waiting: '·' };
const HEARING_COLUMNS: Column[] = ['first', 'count', 'satellites'];
const PATTERN_COLUMNS: Column[] = ['pattern', 'content', 'status', 'due', 'late', ...HEARING_COLUMNS, 'verdict'];

const table = (columns: Column[], rows: Content, language: Language): Markup => html`<table>
<colgroup>${columns.map((column) => html`<col class="${column}">`)}</colgroup>
<thead><tr>${columns.map((column) => html`<th scope="col">${COLUMNS[column][language]}</th>`)}</tr></thead>
<tbody>${rows}</tbody></table>`;

const hearingCells = ({ firstAt, count, satellites }: Hearing): Markup =>
  html`<td>${firstAt !== null && jstSecond(firstAt)}</td><td>${count > 0 && count}</td><td>${satellites.join(' ')}</td>`;

/** A hundred rows may have the same result, so only a mismatch gets the full sentence. */
function ellipseLine({ outcome, text }: EllipseCheck, language: Language): Markup {
  if (outcome === 'does-not-fit') return html`<p class="bad">${text[language]}</p>`;
  const t = translator(language);
  const brief =
    outcome === 'fits' ? t('楕円：適合', 'Ellipse: fits') : t('楕円：判定できません', 'Ellipse: cannot tell');
  return html`<p class="quiet" title="${text[language]}">${brief}</p>`;
}

function remarks(result: CheckResult, language: Language): Content {
  const t = translator(language);
  const missed = withStatus(result, 'missed').map(({ id }) => id);
  const undecided = result.patterns.filter(({ ellipse }) => ellipse?.outcome === 'cannot-tell').length;
  const why = t(
    `${undecided}パターンの楕円は、市区町村の正確な境界データがないため判定できません。`,
    `The ellipses of ${undecided} patterns cannot be judged without the exact boundaries of their municipalities.`,
  );
  return [
    missed.length > 0 && html`<p><strong>${STATUS_NAMES.missed[language]}:</strong> ${missed.join(', ')}</p>`,
    undecided > 0 && html`<p class="quiet">${why}</p>`,
  ];
}

function patternRow(pattern: PatternResult, verdicts: Verdicts, language: Language, anchor?: string): Markup {
  const { id, status, ellipse, differences, lateMs } = pattern;
  const { verdict, note } = verdictOf(verdicts, id);
  const details = [
    differences.map((difference) => html`<p><strong>${differenceText(difference)[language]}</strong></p>`),
    differences.length > 0 && html`<p><code>${pattern.hex}</code></p>`,
    ellipse && ellipseLine(ellipse, language),
    note !== '' && html`<p class="note"><strong>${COLUMNS.note[language]}:</strong> ${note}</p>`,
  ];
  return html`<tr${anchor !== undefined && html` id="${anchor}"`}><th scope="row">${id}</th>
<td>${pattern.label[language]}${details}</td><td class="${status}">${SIGNS[status]} ${STATUS_NAMES[status][language]}</td>
<td>${pattern.slots.map(jstSecond).join(' ')}</td><td>${lateMs !== null && Math.round(lateMs / SECOND)}</td>
${hearingCells(pattern)}<td class="${verdict === 'wrong' && 'bad'}">${verdict && VERDICT_NAMES[verdict][language]}</td></tr>
`;
}

function periodText({ start, end, startInferred }: CheckResult, language: Language): string {
  const t = translator(language);
  if (start === null || end === null) return t('開始時刻は不明です。', 'The start time is not known.');
  const inferred = startInferred ? t('（開始時刻は受信内容から推定）', ' (start inferred from what was heard)') : '';
  return `${jstStamp(start)} – ${jstSecond(end)} JST${inferred}`;
}

function totals(result: CheckResult, verdicts: Verdicts, language: Language): Markup {
  const t = translator(language);
  const marked = (wanted: string) => result.patterns.filter(({ id }) => verdictOf(verdicts, id).verdict === wanted);
  const figures: [string, readonly unknown[]][] = [
    ...(['heard', 'differing', 'missed', 'waiting'] as const).map((status): [string, unknown[]] => [
      `${SIGNS[status]} ${STATUS_NAMES[status][language]}`,
      withStatus(result, status),
    ]),
    [t('計画外', 'Unplanned'), result.unplanned],
    [t('うち実際の通報', 'Of those, real'), result.unplanned.filter(({ real }) => real)],
    [t('目視で正常', 'Marked right'), marked('right')],
    [t('目視で異常', 'Marked wrong'), marked('wrong')],
  ];
  return html`<dl class="totals">${figures.map(([name, items]) => html`<div><dt>${name}</dt><dd>${items.length}</dd></div>`)}</dl>`;
}

function unplannedSection({ unplanned, unlisted }: CheckResult, language: Language): Content {
  const rows = unplanned.map(
    (message) => html`<tr><td>${unplannedText(message, language)}<p><code>${message.hex}</code></p></td>
<td class="${message.real && 'bad'}">${unplannedStatus(message)[language]}</td>${hearingCells(message)}</tr>
`,
  );
  return [
    rows.length > 0 && [
      html`<h2>${translator(language)('計画外のメッセージ', 'Unplanned messages')}</h2>`,
      table(['content', 'status', ...HEARING_COLUMNS], rows, language),
    ],
    unlisted > 0 && html`<p>${unlistedText(unlisted)[language]}</p>`,
  ];
}

/** A self-contained page with no scripts. Patterns that need review come first. */
export function htmlReport(result: CheckResult, verdicts: Verdicts, language: Language): string {
  const t = translator(language);
  const byScenario = groupBy(result.patterns, ({ scenario }) => scenario);
  const scenarios = result.scenarios.flatMap(({ id, name }) => {
    const patterns = byScenario.get(id);
    return patterns ? [{ id, name, patterns }] : [];
  });
  const needsReview = result.patterns.filter(
    ({ id, status, ellipse }) =>
      status === 'differing' || ellipse?.outcome === 'does-not-fit' || verdictOf(verdicts, id).verdict === 'wrong',
  );
  const cell = ({ id, status }: PatternResult) =>
    html`<a class="${status}" href="#p${id}" title="${id} ${STATUS_NAMES[status][language]}">${SIGNS[status]}</a>`;
  const heading = t('試験配信の確認結果', 'Test broadcast report');

  return html`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${heading}: ${result.name[language]}</title><style>${STYLE}</style></head><body>
<p class="quiet">QZSS Monitor · ${heading}</p>
<h1>${result.name[language]}</h1>
<p>${periodText(result, language)}</p>
<p class="summary ${result.heard === result.expected ? 'heard' : 'missed'}">${summaryOf(result)[language]}</p>
${totals(result, verdicts, language)}
<div class="grid">${scenarios.map(({ id, patterns }) => html`<strong>${id}</strong><div>${patterns.map(cell)}</div>`)}</div>
${remarks(result, language)}
${
  needsReview.length > 0 && [
    html`<h2>${t('要確認', 'Needs a look')}</h2>`,
    table(
      PATTERN_COLUMNS,
      needsReview.map((pattern) => patternRow(pattern, verdicts, language)),
      language,
    ),
  ]
}
${unplannedSection(result, language)}
${scenarios.map(({ id, name, patterns }) => [
  html`<h2>${id} ${name[language]}</h2>`,
  table(
    PATTERN_COLUMNS,
    patterns.map((pattern) => patternRow(pattern, verdicts, language, `p${pattern.id}`)),
    language,
  ),
])}
</body></html>
`.source;
}
