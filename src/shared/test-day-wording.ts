import { type Localized, sameInBoth } from './language.ts';
import type { CheckResult, SatelliteResult } from './test-day.ts';
import { DAY, jstMinute, jstStamp } from './time.ts';

// Wording that the Test day screen shares with the reports.

/** Answers the first question: did everything arrive? */
export function summaryOf({ basis, received, expected }: CheckResult): Localized {
  if (basis === 'free') {
    return { ja: `試験メッセージを ${received} 件受信`, en: `Test messages received: ${received}` };
  }
  const outcome = received === expected ? { ja: 'すべて受信', en: 'Complete' } : { ja: '未受信あり', en: 'Incomplete' };
  const unit = basis === 'plan' ? { ja: 'パターン', en: 'patterns' } : { ja: '件', en: 'reports' };
  return {
    ja: `${outcome.ja}：${expected} ${unit.ja}中 ${received} ${unit.ja}を受信`,
    en: `${outcome.en}: ${received} of ${expected} ${unit.en} received`,
  };
}

const OTHER_MESSAGES: Record<CheckResult['basis'], Localized> = {
  plan: { ja: '計画外', en: 'Unplanned' },
  free: { ja: '実際の通報', en: 'Real reports' },
  reference: { ja: '基準にない通報', en: 'Not in the reference' },
};

/** What the result's `unplanned` list holds. */
export const otherMessagesName = ({ basis }: Pick<CheckResult, 'basis'>): Localized => OTHER_MESSAGES[basis];

/** What a reader must know to trust a check against a reference. */
export function referenceNotes({ reference }: CheckResult): Localized[] {
  if (!reference) return [];
  const { hasSharedHours, outside, gaps } = reference;
  const untimed = {
    ja: 'どちらかのログに受信時刻がないため、基準の全体を数えています。',
    en: 'One of the logs has no reception times, so the whole reference counts.',
  };
  const leftOut = {
    ja: `両方にある時間帯だけを数えています。時間帯の外にある基準の通報: ${outside} 件`,
    en: `Only the hours that both cover count. Reports of the reference outside them: ${outside}.`,
  };
  return [...(hasSharedHours ? [] : [untimed]), ...(outside > 0 ? [leftOut] : []), ...gaps];
}

export const satelliteName = (prn: number | null): Localized =>
  prn === null ? { ja: 'いずれかの衛星', en: 'Any satellite' } : sameInBoth(`PRN ${prn}`);

/** The bars of one satellite's row in the chart of missed reports. Heights are from 0 to 1. */
export function chartBars({ start, end, reference }: CheckResult, { periods }: SatelliteResult) {
  const tallest = Math.max(
    1,
    ...(reference?.satellites ?? []).flatMap((row) => row.periods.map((each) => each.expected)),
  );
  // A square root keeps a single missed report visible beside a burst of hundreds.
  const heightOf = (count: number): number => Math.sqrt(count / tallest);
  return periods.map(({ expected, missed }, index) => {
    const from = (start ?? 0) + (((end ?? 0) - (start ?? 0)) * index) / periods.length;
    const text = {
      ja: `${jstMinute(from)}〜：${expected} 件中 ${missed} 件が未受信`,
      en: `From ${jstMinute(from)}: ${missed} of ${expected} missed`,
    };
    return { index, text, expected: heightOf(expected), missed: heightOf(missed) };
  });
}

const TICKS = [0, 0.25, 0.5, 0.75, 1];

/** Evenly spaced times for the chart's axis, with the date if the chart is longer than a day. */
export function chartTicks({ start, end }: CheckResult): { share: number; text: string }[] {
  if (start === null || end === null) return [];
  const write = end - start > DAY ? (at: number) => jstStamp(at).slice(5, 16) : jstMinute;
  return TICKS.map((share) => ({ share, text: write(start + share * (end - start)) }));
}
