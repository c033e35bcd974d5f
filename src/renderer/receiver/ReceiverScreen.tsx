import './receiver.css';
import { sourceName } from '../../shared/sources.ts';
import { useText } from '../appearance.ts';
import { CheckField } from '../controls/Fields.tsx';
import { Card, Screen } from '../controls/Layout.tsx';
import { command, useMonitor } from '../store.ts';
import { ConnectForm } from './ConnectForm.tsx';
import { RawRecordingCard } from './RawRecordingCard.tsx';
import { SourceCard } from './SourceCard.tsx';

export function ReceiverScreen() {
  const t = useText();
  const { sources, setUpReceiver } = useMonitor((state) => state.settings);
  const views = useMonitor(({ reception }) => reception.sources);
  return (
    <Screen title={t('受信機', 'Receiver')}>
      {views.map((view) => (
        <SourceCard
          key={view.link.path}
          source={view}
          isSerial={sources.some((source) => source.type === 'serial' && source.path === view.link.path)}
          onRemove={() =>
            command('changeSettings', { sources: sources.filter((source) => sourceName(source) !== view.link.path) })
          }
        />
      ))}
      <Card title={sources.length > 0 ? t('受信機を追加', 'Add a receiver') : t('受信機を接続', 'Connect a receiver')}>
        <ConnectForm
          taken={sources.map(sourceName)}
          onConnect={(source) => command('changeSettings', { sources: [...sources, source] })}
        />
      </Card>
      <Card title={t('u-blox 受信機', 'u-blox receivers')}>
        <CheckField
          label={t('接続時に L1S を有効にする', 'Switch L1S on when connecting')}
          hint={t(
            '受信機の RAM だけを変更します。オフにすると、ポートには何も書き込みません。',
            "Changes only the receiver's RAM. With this off, nothing is written to the port.",
          )}
          value={setUpReceiver}
          onChange={(value) => command('changeSettings', { setUpReceiver: value })}
        />
      </Card>
      <RawRecordingCard />
    </Screen>
  );
}
