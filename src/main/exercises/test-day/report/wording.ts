import type { Language, Localized } from '../../../../shared/language.ts';
import { KIND_NAMES } from '../../../../shared/report.ts';
import type {
  CheckResult,
  Difference,
  PatternStatus,
  UnplannedMessage,
  Verdict,
  Verdicts,
} from '../../../../shared/test-day.ts';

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

export const differenceText = ({ field, expected, received }: Difference): Localized => ({
  ja: `${field.ja}：予定 ${expected.ja}、受信 ${received.ja}`,
  en: `${field.en}: expected ${expected.en}, received ${received.en}`,
});

export const unplannedStatus = ({ real }: UnplannedMessage): Localized =>
  real ? { ja: '計画外（実際の通報）', en: 'Unplanned, REAL' } : { ja: '計画外（試験）', en: 'Unplanned test' };

export const unplannedText = ({ kind, label }: UnplannedMessage, language: Language): string =>
  `${KIND_NAMES[kind][language]}: ${label[language]}`;

export const unlistedText = (count: number): Localized => ({
  ja: `一覧に載らない計画外の受信が、ほかに${count}回あります。`,
  en: `${count} more receptions of unplanned reports are not listed.`,
});

export function summaryOf({ heard, expected }: CheckResult): Localized {
  const outcome = heard === expected ? { ja: '完了', en: 'Complete' } : { ja: '未完了', en: 'Incomplete' };
  return {
    ja: `${outcome.ja}：${expected}パターン中${heard}パターンを計画どおり受信`,
    en: `${outcome.en}: ${heard} of ${expected} patterns heard as planned`,
  };
}
