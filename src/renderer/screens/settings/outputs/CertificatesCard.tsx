import { LocalizedError } from '../../../../shared/localized-error.ts';
import { CERTIFICATE_LIMIT_KB } from '../../../../shared/outputs-api.ts';
import { jstDate } from '../../../../shared/time.ts';
import { command, request, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { FileButton } from '../../../ui/Buttons.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { toBase64 } from '../../../ui/upload.ts';

async function save(file: File): Promise<void> {
  if (file.size > CERTIFICATE_LIMIT_KB * 1024) {
    throw new LocalizedError({
      ja: `${file.name} は上限の ${CERTIFICATE_LIMIT_KB} KB を超えています。`,
      en: `${file.name} is larger than the limit of ${CERTIFICATE_LIMIT_KB} KB.`,
    });
  }
  await request('saveCertificates', { base64: await toBase64(file) });
}

export function CertificatesCard() {
  const t = useText();
  const certificates = useMonitor(({ outputs }) => outputs.certificates);
  const names = certificates.map(({ name, expiresAt }) =>
    t(`${name}（${jstDate(expiresAt)} まで有効）`, `${name}, valid until ${jstDate(expiresAt)}`),
  );
  return (
    <Card title={t('独自の認証局', 'Private certificate authority')}>
      <p className="muted">
        {t(
          'Webhook や MQTT のサーバーが組織内の認証局の証明書を使う場合に、その認証局の証明書を追加します。',
          'If a webhook or the broker has a certificate from your own organisation, add the certificate of that authority.',
        )}
      </p>
      {[...new Set(names)].map((name) => (
        <p key={name}>{name}</p>
      ))}
      <div className="row">
        <FileButton onFile={save}>{t('CA ファイルを選ぶ…', 'Choose a CA file…')}</FileButton>
        {certificates.length > 0 && (
          <button type="button" className="button" onClick={() => command('saveCertificates', { base64: null })}>
            {t('証明書を削除', 'Remove the certificates')}
          </button>
        )}
      </div>
    </Card>
  );
}
