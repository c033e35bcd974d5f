import { lazy, Suspense } from 'react';
import type { PatternResult } from '../../../shared/test-day.ts';
import { AlertCard } from '../../alerts/AlertCard.tsx';
import { useMonitor, useStore } from '../../store.ts';
import { useLanguage, useText, useTheme } from '../../ui/appearance.ts';
import { NoReply } from '../../ui/Banner.tsx';
import { Scroller } from '../../ui/Layout.tsx';
import { Recoverable } from '../../ui/Recoverable.tsx';
import { useReply } from '../../ui/use-reply.ts';

const AlertMap = lazy(() => import('../../map/AlertMap.tsx'));

/** The pattern as a user would see it. */
export function Preview({ pattern }: { pattern: PatternResult }) {
  const [t, language, theme] = [useText(), useLanguage(), useTheme()];
  const atlas = useStore((store) => store.atlas);
  const tiles = useMonitor((state) => state.maps);
  const { reply, error } = useReply('getTestPattern', { pattern: pattern.id }, `${pattern.hex} ${pattern.slots[0]}`);
  const view = reply?.view;
  if (!view) return <NoReply error={error} />;
  const marks = view.marks.map((mark) => ({ ...mark, alertId: view.id, drill: view.drill }));
  return (
    <div className="test-day-preview">
      <Scroller>
        {!reply.received && (
          <p className="muted">
            {pattern.inReference
              ? t('未受信のため、基準にある内容です。', 'Not received: shown from the reference.')
              : t('未受信のため、計画上の内容です。', 'Not received: shown as planned.')}
          </p>
        )}
        <AlertCard alert={view} brief={false} />
      </Scroller>
      <div className="test-day-map">
        {atlas && (
          <Recoverable>
            <Suspense>
              <AlertMap
                {...{ atlas, marks, tiles, language, theme }}
                frame={marks.length > 0 ? { key: `${view.id} ${reply.received}`, alertId: view.id } : null}
                padding={{ top: 0, right: 0, bottom: 0, left: 0 }}
                sites={[]}
                onAlertsClick={() => {}}
              />
            </Suspense>
          </Recoverable>
        )}
      </div>
    </div>
  );
}
