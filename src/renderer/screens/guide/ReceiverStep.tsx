import { sourceName } from '../../../shared/sources.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Card } from '../../ui/Layout.tsx';
import { ConnectForm } from '../receiver/ConnectForm.tsx';
import { SourceCards } from '../receiver/SourceCard.tsx';

export function ReceiverStep() {
  const t = useText();
  const sources = useMonitor(({ settings }) => settings.sources);
  const isReceiving = useMonitor(({ reception }) => reception.state === 'receiving');
  return (
    <>
      <p>
        {isReceiving
          ? t('みちびきの信号を受信しています。', 'The signal of QZSS is being received.')
          : t(
              '受信機をつなぎ、アンテナを空の見える場所に置いてください。受信が始まるまで数分かかることがあります。',
              'Plug the receiver in, and put its antenna where it sees the sky. Reception can take a few minutes to begin.',
            )}
      </p>
      <SourceCards />
      {sources.length === 0 && (
        <Card title={t('受信機を接続', 'Connect a receiver')}>
          <ConnectForm
            taken={sources.map(sourceName)}
            onConnect={(source) => command('changeSettings', { sources: [source] })}
          />
        </Card>
      )}
    </>
  );
}
