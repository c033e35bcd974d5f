import { type Language, type Localized, sameInBoth } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import type {
  CheckResult,
  Difference,
  PatternResult,
  PatternStatus,
  UnplannedMessage,
  Verdict,
  Verdicts,
} from '../../../../shared/test-day.ts';
import { otherMessagesName } from '../../../../shared/test-day-wording.ts';
import { jstDate, jstSecond, jstStamp } from '../../../../shared/time.ts';

export const COLUMNS = {
  pattern: { ja: 'パターン', en: 'Pattern' },
  content: { ja: '内容', en: 'Content' },
  status: { ja: '結果', en: 'Result' },
  due: { ja: '予定', en: 'Due' },
  first: { ja: '初回受信', en: 'First heard' },
  late: { ja: '遅れ（秒）', en: 'Late (s)' },
  count: { ja: '回数', en: 'Count' },
  satellites: { ja: '衛星（PRN）', en: 'PRN' },
  differences: { ja: '相違', en: 'Differences' },
  ellipse: { ja: '楕円', en: 'Ellipse' },
  verdict: { ja: '目視確認', en: 'By eye' },
  note: { ja: 'メモ', en: 'Note' },
  hex: { ja: 'メッセージ（16進）', en: 'Message (hex)' },
} satisfies Record<string, Localized>;

export const VERDICT_NAMES = {
  right: { ja: '正常', en: 'Looks right' },
  wrong: { ja: '異常', en: 'Wrong' },
} satisfies Record<string, Localized>;

export const translator =
  (language: Language) =>
  (ja: string, en: string): string =>
    ({ ja, en })[language];

export const verdictOf = (verdicts: Verdicts, id: string): Verdict => verdicts[id] ?? { verdict: null, note: '' };

export const withStatus = ({ patterns }: CheckResult, wanted: PatternStatus) =>
  patterns.filter(({ status }) => status === wanted);

/** When a pattern was to be heard: by the plan, or when the reference first had it. */
export const dueTimesOf = ({ slots, inReference }: PatternResult): number[] =>
  inReference?.firstAt ? [inReference.firstAt] : slots;

export const differenceText = ({ field, expected, received }: Difference): Localized => ({
  ja: `${field.ja}：予定 ${expected.ja}、受信 ${received.ja}`,
  en: `${field.en}: expected ${expected.en}, received ${received.en}`,
});

export function unplannedStatus({ real }: UnplannedMessage, { basis }: CheckResult): Localized {
  if (basis === 'free') return { ja: '実際の通報', en: 'REAL' };
  const why = otherMessagesName({ basis });
  return real
    ? { ja: `${why.ja}（実際の通報）`, en: `${why.en}, REAL` }
    : { ja: `${why.ja}（試験）`, en: basis === 'plan' ? 'Unplanned test' : `${why.en}, test` };
}

export const unplannedText = ({ kind, label }: UnplannedMessage, language: Language): string =>
  label[language].startsWith(KIND_NAMES[kind][language])
    ? label[language]
    : `${KIND_NAMES[kind][language]}: ${label[language]}`;

export const unlistedText = (count: number): Localized => ({
  ja: `一覧に載らない受信が、ほかに${count}回あります。`,
  en: `${count} more receptions are not listed.`,
});

/** Answers the second question: did the operator keep to the plan? */
export function conformityText({ heard, received, deviations }: CheckResult): Localized {
  if (deviations.length === 0) {
    return { ja: '受信したパターンはすべて計画どおりです', en: 'Every pattern received was as planned' };
  }
  const ways = deviations.length;
  const hasAccepted = deviations.some(({ accepted }) => accepted);
  return {
    ja: `配信と計画の相違 ${ways} 件（${hasAccepted ? '了承した相違を除くと、' : ''}${received} パターン中 ${heard} パターンが計画どおり）`,
    en: `The broadcast departs from the plan in ${ways} ${ways === 1 ? 'way' : 'ways'} (${heard} of ${received} patterns as planned${hasAccepted ? ' or accepted' : ''})`,
  };
}

export function periodText({ start, end, startInferred }: CheckResult): Localized {
  if (start === null) return { ja: '受信時刻は不明です。', en: 'The time of the broadcast is not known.' };
  const until = end === null ? '' : ` ${(jstDate(end) === jstDate(start) ? jstSecond : jstStamp)(end)}`;
  const period = `${jstStamp(start)} –${until} JST`;
  if (!startInferred) return sameInBoth(period);
  return { ja: `${period}（開始時刻は受信内容から推定）`, en: `${period} (start inferred from what was heard)` };
}
