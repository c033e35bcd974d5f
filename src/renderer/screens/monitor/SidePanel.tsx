import { X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { mayStillHold } from '../../../shared/alert.ts';
import { AlertCard } from '../../alerts/AlertCard.tsx';
import { command, type Panel, useMonitor, useStore } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { IconButton } from '../../ui/Buttons.tsx';
import { Scroller } from '../../ui/Layout.tsx';
import { GuidanceDetail } from './guidance/GuidanceDetail.tsx';
import { RecentList } from './RecentList.tsx';

const close = (): void => useStore.setState({ panel: null });

function Details({ ids }: { ids: readonly string[] }) {
  const t = useText();
  const alerts = useMonitor((state) => state.alerts).filter(({ id }) => ids.includes(id));
  if (alerts.length === 0) {
    return <p className="muted">{t('この通報はもう表示されていません。', 'This alert is no longer on the screen.')}</p>;
  }
  return alerts.map((alert) => (
    <AlertCard key={alert.id} alert={alert} brief={false} afterAction={<GuidanceDetail alert={alert} />}>
      {[alert, ...alert.groups].some(mayStillHold) && (
        <div className="alert-clearing">
          <button type="button" className="button" onClick={() => command('clearAlert', { alertId: alert.id })}>
            {t('未解除の表示を消去', 'Clear what is not lifted')}
          </button>
          <small className="muted">{t('再び受信すると、また表示します。', 'It returns if it is heard again.')}</small>
        </div>
      )}
    </AlertCard>
  ));
}

export function SidePanel({ panel }: { panel: NonNullable<Panel> }) {
  const t = useText();
  const title = panel.type === 'recent' ? t('最近の受信', 'Recent reports') : t('通報の詳細', 'Alert details');

  const body = useRef<HTMLDivElement>(null);

  // The dock comes after the panel in tab order, so move the focus to the panel and restore it on close.
  useEffect(() => {
    const opener = document.activeElement;
    if (!(opener instanceof HTMLElement && opener.closest('.dock'))) return;
    body.current?.focus();
    return () => {
      if (useStore.getState().panel !== panel && document.activeElement === document.body) opener.focus();
    };
  }, [panel]);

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
      <Scroller ref={body} className="side-panel-body">
        {panel.type === 'recent' ? <RecentList /> : <Details ids={panel.ids} />}
      </Scroller>
    </section>
  );
}
