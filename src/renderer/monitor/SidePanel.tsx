import { X } from 'lucide-react';
import { useEffect } from 'react';
import { AlertCard } from '../alerts/AlertCard.tsx';
import { useText } from '../appearance.ts';
import { IconButton } from '../controls/Buttons.tsx';
import { type Panel, useMonitor, useStore } from '../store.ts';
import { RecentList } from './RecentList.tsx';

const close = (): void => useStore.setState({ panel: null });

function Details({ ids }: { ids: readonly string[] }) {
  const t = useText();
  const alerts = useMonitor((state) => state.alerts).filter(({ id }) => ids.includes(id));
  if (alerts.length === 0) {
    return <p className="muted">{t('この通報はもう表示されていません。', 'This alert is no longer on the screen.')}</p>;
  }
  return alerts.map((alert) => <AlertCard key={alert.id} alert={alert} brief={false} />);
}

export function SidePanel({ panel }: { panel: NonNullable<Panel> }) {
  const t = useText();
  const title = panel.type === 'recent' ? t('最近の受信', 'Recent reports') : t('通報の詳細', 'Alert details');

  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => key === 'Escape' && close();
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);

  return (
    <section className="over-map side-panel" aria-label={title} data-testid="panel">
      <div className="side-panel-head">
        <h2>{title}</h2>
        <IconButton icon={X} label={t('閉じる', 'Close')} onClick={close} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls has to be reachable by keyboard */}
      <div className="side-panel-body" tabIndex={0}>
        {panel.type === 'recent' ? <RecentList /> : <Details ids={panel.ids} />}
      </div>
    </section>
  );
}
