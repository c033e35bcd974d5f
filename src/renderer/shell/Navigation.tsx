import { type ScreenName, showScreen, useStore } from '../store.ts';
import { useText } from '../ui/appearance.ts';
import { NAVIGABLE_SCREENS } from './screens.ts';

export function Navigation() {
  const t = useText();
  const current = useStore(({ screen }) => screen);
  return (
    <nav className="navigation" aria-label={t('画面', 'Screens')}>
      {NAVIGABLE_SCREENS.map(([screen, { name, icon: Icon }]) => (
        <button
          key={screen}
          type="button"
          aria-current={screen === current ? 'page' : undefined}
          onClick={() => showScreen(screen as ScreenName)}
        >
          <Icon />
          {t(name)}
        </button>
      ))}
    </nav>
  );
}
