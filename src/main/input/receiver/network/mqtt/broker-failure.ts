import type { Localized } from '../../../../../shared/language.ts';
import type { LinkStatus } from '../../../../../shared/receiver.ts';
import { failed } from '../link-status.ts';

export const SUBSCRIPTION_REFUSED = new Error('The subscription was refused.');

/** The CONNACK codes of MQTT 3.1.1 for a bad login. */
const LOGIN_REFUSED = /^[45]$/;
const CERTIFICATE = /CERT|UNABLE_TO_VERIFY|UNABLE_TO_GET_ISSUER/;

export function brokerFailure(path: string, error: NodeJS.ErrnoException | null): LinkStatus {
  const code = `${error?.code}`;
  const failure = (cause: 'forbidden' | 'other', problem: Localized): LinkStatus => ({
    state: 'failed',
    path,
    cause,
    problem,
  });
  if (LOGIN_REFUSED.test(code)) {
    return failure('forbidden', {
      ja: 'ブローカーにログインを拒否されました。ユーザー名とパスワードを確認してください。',
      en: 'The broker refused the login. Check the user name and the password.',
    });
  }
  if (error === SUBSCRIPTION_REFUSED) {
    return failure('other', {
      ja: 'ブローカーに購読を拒否されました。このユーザーのアクセス権を確認してください。',
      en: "The broker refused the subscription. Check this user's access rules.",
    });
  }
  if (CERTIFICATE.test(code)) {
    return failure('other', {
      ja: `ブローカーの証明書を信頼できません（${code}）。ホスト名と PC の日付を確認してください。独自の認証局なら、「設定」の「外部出力」で CA ファイルを追加してください。`,
      en: `The broker's certificate is not trusted (${code}). Check the host name and this computer's date. For a private authority, add its CA file in Settings > Outputs.`,
    });
  }
  return failed(path, error);
}
