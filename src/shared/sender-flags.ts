import type { Localized } from './language.ts';
import type { SendingChoices } from './sender-api.ts';

export const FLAG_NAMES: Readonly<Record<SendingChoices['flag'], Localized>> = {
  drill: { ja: '訓練', en: 'Drill' },
  test: { ja: '試験', en: 'Test' },
  normal: { ja: '通常（本番扱い）', en: 'Normal (REAL)' },
};
