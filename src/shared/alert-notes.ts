import type { AlertView, TimeDoubt } from './alert.ts';
import { joined, type Localized } from './language.ts';

// Alert wording shared by the popup, speech and system notifications.

export const TIME_DOUBTS: Record<TimeDoubt, Localized> = {
  clock: {
    ja: '通報の時刻が時計と合いません。時計の誤りか、古い通報かは不明です。',
    en: 'Its time does not fit the clock. Either the clock is wrong or the report is old.',
  },
  overdue: {
    ja: '通報の有効期間を過ぎてから受信しました。ほかの情報でも確認してください。',
    en: 'It was received after its period had ended. Check another source too.',
  },
};

export const NO_LIFTING: Localized = {
  ja: '解除ではありません。自治体などの情報を確認してください。',
  en: 'This is not an all-clear. Check what the local authorities say.',
};

export function exclusionText({ excludedSites }: AlertView): Localized | null {
  const { ja, en } = joined(excludedSites);
  return excludedSites.length > 0 ? { ja: `${ja}は対象地域から外れました`, en: `No longer includes ${en}` } : null;
}
