import './monitor.css';
import { lazy, Suspense, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { isExercise } from '../../../shared/alert.ts';
import { exerciseName } from '../../alerts/labels.ts';
import { showPanel, useMonitor, useStore } from '../../store.ts';
import { useAfterPaint } from '../../ui/after-paint.ts';
import { remInPixels, useLanguage, useTheme } from '../../ui/appearance.ts';
import { monitorNow } from '../../ui/monitor-time.ts';
import { Recoverable } from '../../ui/Recoverable.tsx';
import { pick, usePicking } from '../settings/sites/editing.ts';
import { titleOf } from '../settings/sites/labels.ts';
import { PickingBar } from '../settings/sites/PickingBar.tsx';
import { placeMarks, useCloseUp } from './guidance/close-up.ts';
import { MapGuidance } from './guidance/MapGuidance.tsx';
import { useGuidance } from './guidance/use-guidance.ts';
import { SidePanel } from './SidePanel.tsx';
import { Welcome } from './welcome/Welcome.tsx';

// Loaded separately, so that a popup never waits for the map's code, but at once, while the atlas is on its way.
const mapCode = import('../../map/AlertMap.tsx');
const AlertMap = lazy(() => mapCode);

/** In pixels: the width of `.over-map` with its margin. */
function cardWidth(): number {
  const root = getComputedStyle(document.documentElement);
  return (Number(root.getPropertyValue('--card-rems')) + 1) * remInPixels();
}

/** Measured again when the window is resized, since the card grows with it. */
function useCardWidth(): number {
  const [width, setWidth] = useState(cardWidth);
  useEffect(() => {
    const measure = () => setWidth(cardWidth());
    window.addEventListener('resize', measure);
    return () => window.removeEventListener('resize', measure);
  }, []);
  return width;
}

/** While `isHeld`, the value stays as it was. */
function useHeldValue<Value>(value: Value, isHeld: boolean): Value {
  const [held, setHeld] = useState(value);
  if (!isHeld && held !== value) setHeld(value);
  return isHeld ? held : value;
}

function MapLayer({ picking, isHidden, ...props }: { besideCard: boolean; picking: boolean; isHidden: boolean }) {
  const [language, theme] = [useLanguage(), useTheme()];
  // Deferred, because React would otherwise keep the empty fallback for 300 ms.
  const atlas = useDeferredValue(useStore((store) => store.atlas));
  const panel = useStore((store) => store.panel);
  // The map follows a moment later, so that the popup never waits for it. Behind another screen it does not follow at
  // all: with no GPU, drawing a test day's drills there holds up the page for seconds.
  const alerts = useHeldValue(useAfterPaint(useMonitor((state) => state.alerts)), isHidden);
  const focus = useHeldValue(useAfterPaint(useMonitor((state) => state.focus)), isHidden);
  const besideCard = useHeldValue(useAfterPaint(props.besideCard), isHidden);
  const covered = useCardWidth();
  const hasPopup = useMonitor(({ popups }) => popups.length > 0);
  const sites = useMonitor((state) => state.playback?.sites ?? state.sites);
  const isDemo = useMonitor(({ playback }) => playback?.origin === 'demo');
  const siteSettings = useMonitor(({ settings }) => settings.sites);
  const tiles = useMonitor((state) => state.maps);
  const opened = !hasPopup && panel?.type === 'alerts' && panel.ids.length === 1 ? panel.ids[0] : undefined;
  const frame = opened ? { key: opened, alertId: opened } : focus;
  const framed = alerts.find(({ id }) => id === frame?.alertId);
  const [guidance] = useGuidance(framed);
  const closeUp = useCloseUp(framed, guidance);
  const marks = useMemo(
    () =>
      alerts.flatMap((alert) =>
        [...alert.marks, ...(alert === framed && closeUp.isOn ? placeMarks(guidance) : [])].map((mark) => ({
          ...mark,
          alertId: alert.id,
          drill: isExercise(alert),
          tag: exerciseName(alert),
        })),
      ),
    [alerts, framed, guidance, closeUp.isOn],
  );
  if (!atlas) return null;

  return (
    <AlertMap
      atlas={atlas}
      marks={marks}
      frame={frame && { ...frame, isAskedFor: closeUp.isChosen }}
      closeUp={closeUp.isOn ? closeUp.points : undefined}
      tiles={tiles}
      hazardLayers={closeUp.isOn ? guidance?.layers : undefined}
      padding={{ top: 0, right: 0, bottom: 0, left: besideCard ? covered : 0 }}
      sites={sites.flatMap((site, index) =>
        site.position
          ? [{ ...site.position, name: titleOf(site, isDemo ? undefined : siteSettings[index])[language] }]
          : [],
      )}
      language={language}
      theme={theme}
      now={monitorNow}
      onAlertsClick={(ids) => showPanel({ type: 'alerts', ids })}
      onPick={picking ? pick : undefined}
    >
      {guidance && !picking && (
        <MapGuidance guidance={guidance} closeUp={closeUp} isDetailOpen={opened !== undefined} />
      )}
    </AlertMap>
  );
}

export function MonitorScreen({ covered }: { covered: boolean }) {
  const panel = useStore((store) => store.panel);
  const hasPopup = useMonitor(({ popups }) => popups.length > 0);
  const picking = usePicking(({ site }) => site !== null);
  const isIdle = useMonitor(
    ({ settings, playback, alerts }) =>
      settings.sources.length + settings.telegramLines.length === 0 && playback === null && alerts.length === 0,
  );
  return (
    <div className="monitor" data-covered={covered}>
      <Recoverable>
        <Suspense>
          <MapLayer besideCard={hasPopup || panel !== null} picking={picking} isHidden={covered} />
        </Suspense>
      </Recoverable>
      {panel && !hasPopup && <SidePanel panel={panel} />}
      {picking && <PickingBar />}
      {isIdle && !panel && !picking && <Welcome />}
    </div>
  );
}
