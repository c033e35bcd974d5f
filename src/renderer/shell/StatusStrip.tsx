import { Satellite } from 'lucide-react';
import { RECEPTION_NAMES } from '../../shared/receiver.ts';
import { CLOCK_FAULT } from '../../shared/state.ts';
import { jstDay, jstSecond } from '../../shared/time.ts';
import { satelliteName } from '../screens/receiver/labels.ts';
import { showScreen, useMonitor, useStore } from '../store.ts';
import { useText } from '../ui/appearance.ts';
import { StatusChip } from '../ui/StatusChip.tsx';
import { SoundBlocked } from './SoundBlocked.tsx';

function ClockFace() {
  const t = useText();
  const { now, source } = useMonitor(({ clock }) => clock);
  const isInDoubt = useMonitor(({ faults }) => faults.some(({ id }) => id === CLOCK_FAULT));
  return (
    <p className="clock">
      <span className="muted">{t(jstDay(now))}</span>
      <time>{jstSecond(now)}</time>
      <span className="muted">JST · {source === 'gnss' ? 'GNSS' : t('PC の時計', 'computer')}</span>
      {isInDoubt && <StatusChip state="doubt">{t('時計を確認', 'Check the clock')}</StatusChip>}
    </p>
  );
}

export function StatusStrip() {
  const t = useText();
  const connected = useStore((store) => store.connected);
  const { state, sources } = useMonitor(({ reception }) => reception);
  const healthy = connected && state === 'receiving';
  const heard = sources.flatMap(({ satellites }) => satellites.filter(({ current }) => current).map(({ prn }) => prn));
  return (
    <div className="strip">
      <button
        type="button"
        className="health"
        data-testid="reception"
        data-state={connected ? state : 'disconnected'}
        onClick={() => showScreen('receiver')}
      >
        <StatusChip state={healthy ? 'good' : 'doubt'} role="status">
          {connected ? t(RECEPTION_NAMES[state]) : t('状態不明', 'State unknown')}
        </StatusChip>
      </button>
      <ul className="satellites" aria-label={t('受信中の衛星', 'Satellites being heard')}>
        {connected &&
          [...new Set(heard)].map((prn) => (
            <li key={prn} title={prn === null ? undefined : `PRN ${prn}`}>
              <Satellite />
              {satelliteName(prn)}
            </li>
          ))}
      </ul>
      <SoundBlocked />
      <ClockFace />
    </div>
  );
}
