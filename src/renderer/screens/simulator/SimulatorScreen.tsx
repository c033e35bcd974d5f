import './simulator.css';
import { useText } from '../../ui/appearance.ts';
import { Tabs } from '../../ui/Tabs.tsx';
import { ComposeTab } from './ComposeTab.tsx';
import { SendTab } from './SendTab.tsx';
import { setSimulatorState, useSimulatorState } from './simulator-state.ts';
import { TelegramSenderTab } from './telegrams/TelegramSenderTab.tsx';

const PANELS = { send: SendTab, compose: ComposeTab, telegrams: TelegramSenderTab };

export function SimulatorScreen() {
  const t = useText();
  const tab = useSimulatorState((form) => form.tab);
  const Panel = PANELS[tab];
  const title = t('模擬送信', 'Simulator');
  return (
    <div className="screen simulator">
      <h1>{title}</h1>
      <Tabs
        label={title}
        tabs={{
          send: t('送信', 'Send'),
          compose: t('メッセージ作成', 'Compose'),
          telegrams: t('気象庁電文', 'JMA telegrams'),
        }}
        value={tab}
        onChange={(chosen) => setSimulatorState({ tab: chosen })}
      >
        <Panel />
      </Tabs>
    </div>
  );
}
