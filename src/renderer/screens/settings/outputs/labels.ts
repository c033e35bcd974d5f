import type { Translate } from '../../../ui/appearance.ts';

export const targetNames = (t: Translate) => ({
  webhook: 'Webhook',
  serial: t('シリアル信号線', 'Serial line'),
  program: t('プログラム', 'Program'),
});

export const firesForNames = (t: Translate) => ({
  real: t('実際の情報のみ', 'Real alerts only'),
  drills: t('訓練のみ', 'Drills only'),
  both: t('実際の情報と訓練', 'Real alerts and drills'),
});

export const savedSecretHint = (t: Translate): string =>
  t('保存済みです（表示しません）。空欄なら変更しません。', 'Saved, and never shown. Leave it empty to keep it.');
