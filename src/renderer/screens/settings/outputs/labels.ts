import type { Localized } from '../../../../shared/language.ts';
import type { WebhookFormat } from '../../../../shared/outputs-api.ts';
import type { Translate } from '../../../ui/appearance.ts';

export const targetNames = (t: Translate) => ({
  webhook: 'Webhook',
  serial: t('シリアル信号線', 'Serial line'),
  program: t('プログラム', 'Program'),
});

export const WEBHOOK_FORMAT_NAMES: Record<WebhookFormat, string> = {
  json: 'JSON',
  slack: 'Slack',
  discord: 'Discord',
  teams: 'Microsoft Teams',
  ntfy: 'ntfy',
};

export const ADDRESS_HINTS: Record<WebhookFormat, Localized> = {
  json: { ja: 'JSON を POST します。', en: 'Gets a POST with JSON.' },
  slack: { ja: 'Slack アプリの Incoming Webhook の URL', en: "The address of a Slack app's incoming webhook" },
  discord: {
    ja: 'チャンネルの連携サービスで作るウェブフックの URL',
    en: "The address of a webhook, from the channel's integrations",
  },
  teams: { ja: 'ワークフローで作る Webhook の URL', en: 'The address of a webhook, from Workflows' },
  ntfy: {
    ja: 'トピックの URL（例: https://ntfy.sh/トピック名）',
    en: "The topic's address, such as https://ntfy.sh/your-topic",
  },
};

export const firesForNames = (t: Translate) => ({
  real: t('実際の情報のみ', 'Real alerts only'),
  drills: t('訓練のみ', 'Drills only'),
  both: t('実際の情報と訓練', 'Real alerts and drills'),
});

export const savedSecretHint = (t: Translate): string =>
  t('保存済みです（表示しません）。空欄なら変更しません。', 'Saved, and never shown. Leave it empty to keep it.');
