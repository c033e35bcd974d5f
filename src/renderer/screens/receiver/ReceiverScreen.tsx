import './receiver.css';
import { useState } from 'react';
import { sourceName } from '../../../shared/sources.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { CheckField } from '../../ui/Fields.tsx';
import { Card, Screen } from '../../ui/Layout.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { ConnectForm } from './ConnectForm.tsx';
import { DiagnosisCard } from './DiagnosisCard.tsx';
import { DiagnosticReportCard } from './DiagnosticReportCard.tsx';
import { RawRecordingCard } from './RawRecordingCard.tsx';
import { RawStream } from './RawStream.tsx';
import { ReceptionChart } from './ReceptionChart.tsx';
import { RemoteStationCards } from './RemoteStationCards.tsx';
import { SkyCards } from './SkyCards.tsx';
import { SourceCards } from './SourceCard.tsx';
import { TelegramLineCards } from './TelegramLineCards.tsx';

function ReceptionTab() {
  const t = useText();
  const { sources, setUpReceiver } = useMonitor((state) => state.settings);
  return (
    <>
      <SourceCards />
      <RemoteStationCards />
      {sources.length > 0 && <ReceptionChart />}
      <Card
        title={
          sources.length > 0 ? t('予備の受信機を追加', 'Add a spare receiver') : t('受信機を接続', 'Connect a receiver')
        }
      >
        <ConnectForm
          taken={sources.map(sourceName)}
          onConnect={(source) => command('changeSettings', { sources: [...sources, source] })}
        />
      </Card>
      <Card title={t('u-blox 受信機', 'u-blox receivers')}>
        <CheckField
          label={t('接続時に L1S を有効にする', 'Switch L1S on when connecting')}
          hint={t(
            '通信速度が「自動で判別」なら、遅い回線を 115200 に上げます。受信機の RAM だけを変更します。オフにすると、ポートには何も書き込みません。',
            "Also raises a slow line to 115200 baud, unless you chose its rate. Changes only the receiver's RAM. With this off, nothing is written to the port.",
          )}
          value={setUpReceiver}
          onChange={(value) => command('changeSettings', { setUpReceiver: value })}
        />
      </Card>
    </>
  );
}

export function ReceiverScreen() {
  const t = useText();
  const tabs = {
    reception: t('受信状況', 'Reception'),
    sky: t('天空図', 'Sky plot'),
    telegrams: t('電文回線', 'Telegram lines'),
    raw: t('生データ', 'Raw stream'),
    diagnosis: t('自己診断', 'Self-diagnosis'),
  };
  const [tab, setTab] = useState<keyof typeof tabs>('reception');
  const title = t('受信機', 'Receiver');
  return (
    <Screen title={title}>
      <Tabs<typeof tab> label={title} tabs={tabs} value={tab} onChange={setTab}>
        <div className="receiver-cards">
          {tab === 'reception' && <ReceptionTab />}
          {tab === 'sky' && <SkyCards />}
          {tab === 'telegrams' && <TelegramLineCards />}
          {tab === 'raw' && (
            <>
              <RawStream />
              <RawRecordingCard />
            </>
          )}
          {tab === 'diagnosis' && (
            <>
              <DiagnosisCard />
              <DiagnosticReportCard />
            </>
          )}
        </div>
      </Tabs>
    </Screen>
  );
}
