import { ChevronsDown } from 'lucide-react';
import { useEffect } from 'react';
import type { AlertView } from '../../shared/alert.ts';
import { command, showPanel, useMonitor, useStore } from '../store.ts';
import { useLanguage, useText } from '../ui/appearance.ts';
import { Recoverable } from '../ui/Recoverable.tsx';
import { AlertCard } from './AlertCard.tsx';
import { AlertIcon } from './AlertIcon.tsx';
import { endingName, exerciseName } from './labels.ts';
import { warmUpPopups } from './warm-up.tsx';

const WAITING_SHOWN = 2;

const dismiss = (alertId: string): void => command('dismissPopup', { alertId });

/** Enter and Space count only if nothing has the focus, so that typing cannot dismiss a warning unread. */
function isDismissal({ key, repeat, target }: KeyboardEvent): boolean {
  return !repeat && (key === 'Escape' || (target === document.body && (key === 'Enter' || key === ' ')));
}

/** Shown if the card fails to render, so that the warning is still seen. */
function PlainPopup({ alert }: { alert: AlertView }) {
  const [t, language] = [useText(), useLanguage()];
  const heading = [exerciseName(alert), alert.title, endingName(alert)].flatMap((part) => part?.[language] ?? []);
  return (
    <div className="banner">
      <p>
        <strong>{heading.join(' · ')}</strong>
        <br />
        {alert.action?.[language]}
      </p>
      <button type="button" className="button" onClick={() => dismiss(alert.id)}>
        {t('閉じる', 'Dismiss')}
      </button>
    </div>
  );
}

/** The most severe popup in full, over any screen, with the next ones as icons below it. */
export function Popups() {
  const t = useText();
  const alerts = useMonitor((state) => state.alerts);
  const onMonitor = useStore(({ screen }) => screen === 'monitor');
  const [top, ...waiting] = useMonitor((state) => state.popups)
    .flatMap((id) => alerts.find((alert) => alert.id === id) ?? [])
    .filter(({ origin }) => onMonitor || origin === 'live');
  const topId = top?.id;

  useEffect(() => void warmUpPopups(), []);
  useEffect(() => {
    if (topId === undefined) return;
    const onKey = (event: KeyboardEvent): void => {
      if (!isDismissal(event)) return;
      event.stopPropagation();
      dismiss(topId);
    };
    window.addEventListener('keydown', onKey, { capture: true });
    return () => window.removeEventListener('keydown', onKey, { capture: true });
  }, [topId]);

  if (!top) return null;
  const open = (id: string): void => {
    dismiss(id);
    showPanel({ type: 'alerts', ids: [id] });
  };
  return (
    <div className="over-map popups">
      <div key={top.id} role="alert" data-testid="popup">
        <Recoverable fallback={<PlainPopup alert={top} />}>
          <AlertCard alert={top} brief>
            <div className="popup-buttons">
              <span className="popup-more" aria-hidden>
                <ChevronsDown />
                {t('続きは「詳細」へ', 'More under Details')}
              </span>
              <button type="button" className="button" onClick={() => open(top.id)}>
                {t('詳細', 'Details')}
              </button>
              <button type="button" className="button" onClick={() => dismiss(top.id)}>
                {t('閉じる', 'Dismiss')}
                <kbd>Esc</kbd>
              </button>
            </div>
          </AlertCard>
        </Recoverable>
      </div>
      {waiting.slice(0, WAITING_SHOWN).map((alert) => (
        <Recoverable key={alert.id}>
          <AlertIcon alert={alert} waiting onClick={() => open(alert.id)} />
        </Recoverable>
      ))}
    </div>
  );
}
