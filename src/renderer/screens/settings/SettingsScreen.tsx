import './settings.css';
import { FolderOpen, ListChecks, Play } from 'lucide-react';
import { create } from 'zustand';
import type { SettingsChange } from '../../../shared/settings.ts';
import { command, showScreen, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { FileButton } from '../../ui/Buttons.tsx';
import { SelectField } from '../../ui/Fields.tsx';
import { Card, Screen } from '../../ui/Layout.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { replayFile } from '../../ui/upload.ts';
import { AlertSettingsCards } from './AlertSettingsCards.tsx';
import { BoundariesCard } from './boundaries/BoundariesCard.tsx';
import { DrillCard } from './DrillCard.tsx';
import { ForecastCards } from './forecast/ForecastCards.tsx';
import { DetailedMapsCard } from './maps/DetailedMapsCard.tsx';
import { OutputCards } from './outputs/OutputCards.tsx';
import { DesktopCard, SoundCards } from './SoundCards.tsx';
import { StorageCard } from './StorageCard.tsx';
import { SitesCard } from './sites/SitesCard.tsx';

const change = (settings: SettingsChange): void => command('changeSettings', settings);

function AppearanceCard() {
  const t = useText();
  const settings = useMonitor((state) => state.settings);
  const system = t('システムに合わせる', 'As the system');
  return (
    <Card title={t('表示', 'Appearance')}>
      <SelectField
        label={t('言語 / Language', 'Language / 言語')}
        options={{ system, ja: '日本語', en: 'English' }}
        value={settings.language}
        onChange={(language) => change({ language })}
      />
      <SelectField
        label={t('配色', 'Theme')}
        options={{ system, dark: t('ダーク', 'Dark'), light: t('ライト', 'Light') }}
        value={settings.theme}
        onChange={(theme) => change({ theme })}
      />
    </Card>
  );
}

function GuideCard() {
  const t = useText();
  return (
    <Card title={t('初期設定', 'First set-up')}>
      <div className="row">
        <button type="button" className="button" onClick={() => showScreen('guide')}>
          <ListChecks />
          {t('順を追って設定する', 'Set up step by step')}
        </button>
      </div>
    </Card>
  );
}

function ReplayCard() {
  const t = useText();
  return (
    <Card title={t('デモと再生', 'Demonstration and replay')}>
      <div className="row">
        <button
          type="button"
          className="button"
          onClick={() => {
            command('playDemo', null);
            showScreen('monitor');
          }}
        >
          <Play />
          {t('デモを見る', 'Watch a demonstration')}
        </button>
        <FileButton onFile={(file) => replayFile(file).then(() => showScreen('monitor'))}>
          <FolderOpen />
          {t('ログを開く', 'Open a log')}
        </FileButton>
      </div>
    </Card>
  );
}

const CARDS = {
  general: (
    <>
      <AppearanceCard />
      <SitesCard />
      <DesktopCard />
      <GuideCard />
    </>
  ),
  maps: (
    <>
      <DetailedMapsCard />
      <BoundariesCard />
    </>
  ),
  alerts: <AlertSettingsCards />,
  forecast: <ForecastCards />,
  sound: <SoundCards />,
  outputs: <OutputCards />,
  drill: <DrillCard />,
  storage: (
    <>
      <StorageCard />
      <ReplayCard />
    </>
  ),
};

/** Stored outside the screen, so that the same tab is open after visiting the map. */
const useTab = create<{ tab: keyof typeof CARDS }>(() => ({ tab: 'general' }));

export function SettingsScreen() {
  const t = useText();
  const current = useTab(({ tab }) => tab);
  return (
    <Screen title={t('設定', 'Settings')}>
      <Tabs
        label={t('設定の分類', 'Groups of settings')}
        tabs={{
          general: t('全般', 'General'),
          maps: t('地図', 'Maps'),
          alerts: t('通知', 'Alerts'),
          forecast: t('地震動予報', 'Site forecast'),
          sound: t('音', 'Sound'),
          outputs: t('外部出力', 'Outputs'),
          drill: t('訓練', 'Drill'),
          storage: t('保存と再生', 'Storage and replay'),
        }}
        value={current}
        onChange={(tab) => useTab.setState({ tab })}
      >
        {CARDS[current]}
      </Tabs>
    </Screen>
  );
}
