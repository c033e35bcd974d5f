import './settings.css';
import { FolderOpen, Play } from 'lucide-react';
import { create } from 'zustand';
import { noticeOf } from '../../shared/default-settings.ts';
import { ALERT_KINDS, KIND_NAMES } from '../../shared/report.ts';
import type { SettingsChange } from '../../shared/settings.ts';
import { useText } from '../appearance.ts';
import { BoundariesCard } from '../boundaries/BoundariesCard.tsx';
import { FileButton } from '../controls/Buttons.tsx';
import { NumberField, SelectField } from '../controls/Fields.tsx';
import { Card, Screen } from '../controls/Layout.tsx';
import { Tabs } from '../controls/Tabs.tsx';
import { SitesCard } from '../sites/SitesCard.tsx';
import { command, showScreen, useMonitor } from '../store.ts';
import { replayFile } from '../upload.ts';
import { StorageCard } from './StorageCard.tsx';

const change = (settings: SettingsChange): void => command('changeSettings', settings);

function AlertCards() {
  const t = useText();
  const settings = useMonitor((state) => state.settings);
  const notices = {
    popup: t('ポップアップ', 'Popup'),
    icon: t('アイコンのみ', 'Icon only'),
    log: t('記録のみ', 'Log only'),
  };
  return (
    <>
      <Card title={t('通知', 'Alerts')}>
        <NumberField
          label={t('ポップアップの表示時間（秒）', 'Popup time (seconds)')}
          hint={t('この時間が過ぎるとアイコンになります。', 'After this, a popup shrinks to an icon.')}
          min={5}
          max={3600}
          value={settings.popupSeconds}
          onChange={(popupSeconds) => change({ popupSeconds })}
        />
        <NumberField
          label={t('情報有効時間（分）', 'Validity time (minutes)')}
          hint={t(
            '気象庁の通報をこの時間受信しないと「受信途絶」になります。',
            'A JMA report that goes unheard for this long becomes "no longer heard".',
          )}
          min={5}
          max={1440}
          value={settings.validityMinutes}
          onChange={(validityMinutes) => change({ validityMinutes })}
        />
      </Card>
      <Card title={t('種類ごとの通知方法', 'How each kind is shown')}>
        <div className="two-columns">
          {ALERT_KINDS.map((kind) => (
            <SelectField
              key={kind}
              label={t(KIND_NAMES[kind])}
              options={notices}
              value={noticeOf(kind, settings)}
              onChange={(notice) => change({ notices: { ...settings.notices, [kind]: notice } })}
            />
          ))}
        </div>
      </Card>
    </>
  );
}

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
      <SitesCard />
      <AppearanceCard />
      <BoundariesCard />
    </>
  ),
  alerts: <AlertCards />,
  storage: (
    <>
      <StorageCard />
      <ReplayCard />
    </>
  ),
};

/** Outlives the screen, so that a look at the map comes back to the same tab. */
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
          alerts: t('通知', 'Alerts'),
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
