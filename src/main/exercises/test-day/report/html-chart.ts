import type { Language } from '../../../../shared/language.ts';
import type { CheckResult } from '../../../../shared/test-day.ts';
import { chartBars, chartTicks, satelliteName } from '../../../../shared/test-day-wording.ts';
import { type Content, html } from './markup.ts';
import { translator } from './wording.ts';

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** What was missed, by satellite and over time. */
export function missedChart(result: CheckResult, language: Language): Content {
  if (!result.reference) return null;
  const t = translator(language);
  const rows = result.reference.satellites.map((row) => {
    const bars = chartBars(result, row).map(
      ({ text, expected, missed }) =>
        html`<span title="${text[language]}"><i style="height:${percent(expected)}"></i><b style="height:${percent(missed)}"></b></span>`,
    );
    return html`<strong>${satelliteName(row.prn)[language]}</strong><div class="bars">${bars}</div><span>${row.received} / ${row.expected}</span>`;
  });
  return html`<h2>${t('衛星別・時刻別の受信', 'Reception by satellite and over time')}</h2>
<div class="chart">${rows}<span></span><div class="ticks">${chartTicks(result).map(({ text }) => html`<span>${text}</span>`)}</div></div>
<p class="quiet">${t(
    '灰色は基準にある通報、赤の斜線はその衛星から受信できなかった通報です。',
    'Grey: reports in the reference. Striped red: those not received from that satellite.',
  )}</p>`;
}
