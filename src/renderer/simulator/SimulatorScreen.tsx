import './simulator.css';
import { useText } from '../appearance.ts';
import { Tabs } from '../controls/Tabs.tsx';
import { ComposeTab } from './ComposeTab.tsx';
import { setDesk, useDesk } from './desk.ts';
import { SendTab } from './SendTab.tsx';

const PANELS = { send: SendTab, compose: ComposeTab };

export function SimulatorScreen() {
  const t = useText();
  const tab = useDesk((desk) => desk.tab);
  const Panel = PANELS[tab];
  const title = t('模擬送信', 'Simulator');
  return (
    <div className="screen simulator">
      <h1>{title}</h1>
      <Tabs
        label={title}
        tabs={{ send: t('送信', 'Send'), compose: t('メッセージ作成', 'Compose') }}
        value={tab}
        onChange={(chosen) => setDesk({ tab: chosen })}
      >
        <Panel />
      </Tabs>
    </div>
  );
}
