import './shell.css';
import { useLayoutEffect } from 'react';
import { Popups } from '../alerts/Popups.tsx';
import { MonitorScreen } from '../screens/monitor/MonitorScreen.tsx';
import { SimulationBar } from '../screens/simulator/SimulationBar.tsx';
import { startAnnouncing } from '../sound/announcer.ts';
import { useStore } from '../store.ts';
import { useLanguage, useText, useTheme } from '../ui/appearance.ts';
import { Recoverable } from '../ui/Recoverable.tsx';
import { useWallMode } from '../ui/wall-mode.ts';
import { AlertDock } from './AlertDock.tsx';
import { FaultBanners } from './FaultBanners.tsx';
import { FileDrop } from './FileDrop.tsx';
import { Navigation } from './Navigation.tsx';
import { PlaybackBar } from './PlaybackBar.tsx';
import { StatusStrip } from './StatusStrip.tsx';
import { SCREENS } from './screens.ts';
import { WallRail } from './WallRail.tsx';

startAnnouncing();

export function App() {
  const t = useText();
  const [language, theme] = [useLanguage(), useTheme()];
  const ready = useStore(({ monitor }) => monitor !== null);
  const screen = useStore((store) => store.screen);
  const onWall = useWallMode();
  const { Component } = SCREENS[screen];

  // Before the next frame, or the page would keep its old colours while the map is rebuilt in the new ones.
  useLayoutEffect(() => {
    document.documentElement.lang = language;
    document.documentElement.dataset.theme = theme;
  }, [language, theme]);

  if (!ready) return <p className="starting">{t('モニターに接続しています…', 'Connecting to the monitor…')}</p>;
  return (
    <div className="app">
      {onWall ? <WallRail /> : <Navigation />}
      <header>
        <Recoverable>
          <StatusStrip />
          <FaultBanners />
        </Recoverable>
        <Recoverable>
          <PlaybackBar />
          <SimulationBar />
        </Recoverable>
      </header>
      <main>
        <div id="screens">
          {/* Stays mounted behind the other screens, so that the map appears instantly. */}
          <Recoverable>
            <MonitorScreen covered={Component !== null} />
          </Recoverable>
          {Component && (
            <Recoverable key={screen}>
              <Component />
            </Recoverable>
          )}
        </div>
        <Recoverable>
          <FileDrop />
        </Recoverable>
        <Recoverable>
          <Popups />
        </Recoverable>
      </main>
      <Recoverable>
        <AlertDock />
      </Recoverable>
    </div>
  );
}
