import type { Language } from '../../../../shared/language.ts';
import {
  type CheckResult,
  type PatternResult,
  rangesOf,
  STATUS_NAMES,
  type Verdicts,
} from '../../../../shared/test-day.ts';
import { otherMessagesName, referenceNotes, summaryOf } from '../../../../shared/test-day-wording.ts';
import { groupBy } from '../check/transmissions.ts';
import { missedChart } from './html-chart.ts';
import { patternTable, SIGNS, unplannedTable } from './html-tables.ts';
import { type Content, html, type Markup } from './markup.ts';
import { STYLE } from './style.ts';
import { conformityText, periodText, translator, unlistedText, verdictOf, withStatus } from './wording.ts';

function totals(result: CheckResult, verdicts: Verdicts, language: Language): Markup {
  const t = translator(language);
  const { basis, patterns, unplanned, deviations } = result;
  const judged = (wanted: string) => patterns.filter(({ id }) => verdictOf(verdicts, id).verdict === wanted).length;
  const [waiting, hasVerdicts] = [withStatus(result, 'waiting').length, judged('right') + judged('wrong') > 0];
  const figures: [name: string, count: number, isShown: boolean][] = [
    [t('受信', 'Received'), result.received, true],
    [STATUS_NAMES.missed[language], withStatus(result, 'missed').length, basis !== 'free'],
    [STATUS_NAMES.waiting[language], waiting, waiting > 0],
    [t('計画との相違', 'Departures from the plan'), deviations.length, basis === 'plan'],
    [otherMessagesName(result)[language], unplanned.length, true],
    [
      t('うち実際の通報', 'Of those, real'),
      unplanned.filter(({ real }) => real).length,
      basis !== 'free' && unplanned.length > 0,
    ],
    [t('目視で正常', 'Marked right'), judged('right'), hasVerdicts],
    [t('目視で異常', 'Marked wrong'), judged('wrong'), hasVerdicts],
  ];
  return html`<dl class="totals">${figures.map(([name, count, isShown]) => isShown && html`<div><dt>${name}</dt><dd>${count}</dd></div>`)}</dl>`;
}

function deviationSection(result: CheckResult, language: Language): Content {
  if (result.basis !== 'plan' || result.received === 0) return null;
  const t = translator(language);
  const undecided = result.patterns.filter(({ ellipse }) => ellipse?.outcome === 'cannot-tell').length;
  const items = result.deviations.map(
    ({ text, accepted, patterns, count }) =>
      html`<li>${text[language]}${accepted && html` <strong>${t('了承済み', 'Accepted')}</strong>`}${
        count < result.received && html`<p class="quiet">${rangesOf(result, patterns)[language]}</p>`
      }</li>`,
  );
  const whose = t(
    '受信したメッセージは CRC が一致しているため、これらは送信された内容の違いであり、受信の誤りではありません。',
    'Every message passed its CRC, so these are differences in what was sent, not faults of reception.',
  );
  const unjudged = t(
    `${undecided} パターンの楕円は、市区町村の正確な境界データがないため、範囲を判定していません。`,
    `The ellipses of ${undecided} patterns were not judged: that needs the exact boundaries of their municipalities.`,
  );
  return [
    html`<h2>${conformityText(result)[language]}</h2>`,
    items.length > 0 && html`<p>${whose}</p><ul>${items}</ul>`,
    undecided > 0 && html`<p class="quiet">${unjudged}</p>`,
  ];
}

/** A self-contained page with no scripts. Reception comes first, then what needs review, then every pattern. */
export function htmlReport(result: CheckResult, verdicts: Verdicts, language: Language): string {
  const t = translator(language);
  const { basis, name, patterns, unplanned, unlisted, received, expected } = result;
  const byScenario = groupBy(patterns, ({ scenario }) => scenario);
  const scenarios = result.scenarios.flatMap(({ id, name }) => {
    const patterns = byScenario.get(id);
    return patterns ? [{ id, name, patterns }] : [];
  });
  const missed = withStatus(result, 'missed').map(({ id }) => id);
  const needsReview = patterns.filter(
    ({ id, mark, ellipseMarked }) =>
      mark === 'differing' ||
      (mark === 'missed' && basis === 'reference') ||
      ellipseMarked ||
      verdictOf(verdicts, id).verdict === 'wrong',
  );
  const cell = ({ number, mark }: PatternResult) =>
    html`<a class="${mark}" href="#p${number}" title="${number} ${STATUS_NAMES[mark][language]}">${SIGNS[mark]}</a>`;
  const heading =
    basis === 'reference'
      ? t('受信の確認結果', 'Reception report')
      : t('試験配信の受信結果', 'Test broadcast reception report');
  const context = { result, verdicts, language };

  return html`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${heading}: ${name[language]}</title><style>${STYLE}</style></head><body>
<p class="quiet">QZSS Monitor</p>
<h1>${heading}</h1>
<p><strong>${basis === 'plan' && t('配信計画：', 'Plan: ')}${name[language]}</strong></p>
<p>${periodText(result)[language]}</p>
<p class="summary ${received === expected && received > 0 ? 'heard' : received === expected ? 'waiting' : 'missed'}">${summaryOf(result)[language]}</p>
${totals(result, verdicts, language)}
${referenceNotes(result).map((note) => html`<p>${note[language]}</p>`)}
<div class="grid">${scenarios.map(({ id, name, patterns }) => html`<span><strong>${id}</strong> ${name[language]}</span><div>${patterns.map(cell)}</div>`)}</div>
${missed.length > 0 && html`<p><strong>${SIGNS.missed} ${STATUS_NAMES.missed[language]}:</strong> ${rangesOf(result, missed)[language]}</p>`}
${missedChart(result, language)}
${deviationSection(result, language)}
${needsReview.length > 0 && [html`<h2>${t('要確認', 'Needs a look')}</h2>`, patternTable(needsReview, context, false)]}
${unplanned.length > 0 && [html`<h2>${otherMessagesName(result)[language]}</h2>`, unplannedTable(context)]}
${unlisted > 0 && html`<p>${unlistedText(unlisted)[language]}</p>`}
${scenarios.map(({ id, name, patterns }) => [html`<h2>${id} ${name[language]}</h2>`, patternTable(patterns, context, true)])}
</body></html>
`.source;
}
