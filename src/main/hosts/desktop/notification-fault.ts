import type { Localized } from '../../../shared/language.ts';

const REMEDIES: Partial<Record<NodeJS.Platform, Localized>> = {
  darwin: {
    ja: 'システム設定の「通知」で QZSS Monitor を許可してください。',
    en: 'Allow QZSS Monitor under Notifications in System Settings.',
  },
  win32: {
    ja: 'Windows の設定の「通知」で QZSS Monitor を許可してください。',
    en: 'Allow QZSS Monitor under Notifications in Windows Settings.',
  },
};
const ON_LINUX: Localized = {
  ja: 'libnotify と通知サービスが必要です。',
  en: 'They need libnotify and a notification service.',
};

/** `reason` is the system's own, and may be empty. */
export function notificationFault(platform: NodeJS.Platform, reason = ''): Localized {
  const { ja, en } = REMEDIES[platform] ?? ON_LINUX;
  return {
    ja: `システムの通知を出せません。${ja}不要なら、設定の「システムの通知を出す」をオフにしてください。${reason && `（${reason}）`}`,
    en: `System notifications cannot be shown. ${en} To do without them, turn off "Show system notifications" in Settings.${reason && ` (${reason})`}`,
  };
}
