import { CircleCheck, CircleHelp, List } from 'lucide-react';
import { isExercise } from '../../shared/alert.ts';
import { AlertIcon } from '../alerts/AlertIcon.tsx';
import { isUnderWay } from '../screens/simulator/labels.ts';
import { command, showPanel, useMonitor, useStore } from '../store.ts';
import { useAfterPaint } from '../ui/after-paint.ts';
import { useText } from '../ui/appearance.ts';

/** A test day brings hundreds of drills. */
const EXERCISES_SHOWN = 6;

function Summary() {
  const t = useText();
  const connected = useStore((store) => store.connected);
  const lastKnown = useMonitor((state) => state.summary);
  const summary = connected ? lastKnown : 'unknown';
  if (summary === null) return null;
  if (summary === 'none' || summary === 'none-here') {
    return (
      <p className="dock-summary" data-testid="summary">
        <CircleCheck />
        {summary === 'none' ? t('通報はありません', 'No alerts') : t('この地点への通報はありません', 'No alerts here')}
      </p>
    );
  }
  const [cause, effect] =
    summary === 'unknown'
      ? [t('受信していないため、', 'Not receiving: '), t('通報の有無は不明です', 'alerts cannot be known')]
      : [
          t('衛星を受信していないため、', 'No satellites: '),
          t('地震以外の通報は不明です', 'only earthquakes can be known'),
        ];
  return (
    <p className="dock-summary" data-testid="summary" data-doubt>
      <CircleHelp />
      {/* Two phrases, which go on a line each when icons need the room. */}
      <span>
        <span>{cause}</span>
        <span>{effect}</span>
      </span>
    </p>
  );
}

/** The icons of the alerts, under every screen. */
export function AlertDock() {
  const t = useText();
  const all = useMonitor((state) => state.alerts);
  // New icons are delayed, so that a popup's frame has only the popup to draw. Changes to existing icons are not.
  const painted = new Set(useAfterPaint(all).map(({ id }) => id));
  const alerts = all.filter(({ id }) => painted.has(id));
  const exercises = alerts.filter(isExercise);
  const folded = exercises.slice(EXERCISES_SHOWN);
  const listOpen = useStore(({ panel, screen }) => screen === 'monitor' && panel?.type === 'recent');
  const isSimulationOver = useMonitor(({ simulator: { run } }) => run !== null && !isUnderWay(run));
  return (
    <footer className="dock">
      <Summary />
      <ul
        aria-label={t('通報', 'Alerts')}
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy({ left: deltaY })}
      >
        {alerts
          .filter((alert) => !folded.includes(alert))
          .map((alert) => (
            <li key={alert.id}>
              <AlertIcon alert={alert} onClick={() => showPanel({ type: 'alerts', ids: [alert.id] })} />
            </li>
          ))}
        {folded.length > 0 && (
          <li className="dock-more">{t(`ほか訓練など ${folded.length} 件`, `and ${folded.length} more exercises`)}</li>
        )}
      </ul>
      {alerts.some(({ drill, origin }) => drill && origin === 'live') && (
        <button type="button" className="button" onClick={() => command('clearDrills', null)}>
          {t('訓練を消去', 'Clear drills')}
        </button>
      )}
      {isSimulationOver && alerts.some(({ origin }) => origin === 'simulation') && (
        <button type="button" className="button" onClick={() => command('stopSimulation', null)}>
          {t('模擬を消去', 'Clear the simulation')}
        </button>
      )}
      <button
        type="button"
        className="button"
        aria-pressed={listOpen}
        onClick={() => showPanel(listOpen ? null : { type: 'recent' })}
      >
        <List />
        {t('最近の受信', 'Recent')}
      </button>
    </footer>
  );
}
