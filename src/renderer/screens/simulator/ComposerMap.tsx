import { lazy, Suspense, useState } from 'react';
import type { Ellipse, LonLat, MapMark, Position, ShownMark } from '../../../shared/geography.ts';
import { ORIGIN_NAMES } from '../../alerts/labels.ts';
import { useStore } from '../../store.ts';
import { useLanguage, useText, useTheme } from '../../ui/appearance.ts';
import { Recoverable } from '../../ui/Recoverable.tsx';
import { ellipseThrough } from './ellipse-drawing.ts';

const AlertMap = lazy(() => import('../../map/AlertMap.tsx'));

const NO_PADDING = { top: 0, right: 0, bottom: 0, left: 0 };
const STEPS = [
  { ja: '1/3 中心をクリック', en: '1/3 Click the centre' },
  { ja: '2/3 長軸の端をクリック', en: '2/3 Click the end of the major axis' },
  { ja: '3/3 幅を決める点をクリック', en: '3/3 Click to set the width' },
];

interface ComposerMapProps {
  marks: readonly MapMark[];
  /** The key of the ellipse that is being drawn. */
  drawing: string | null;
  onDrawn(ellipse: Ellipse): void;
}

export function ComposerMap({ marks, drawing, onDrawn }: ComposerMapProps) {
  const [t, language, theme] = [useText(), useLanguage(), useTheme()];
  const atlas = useStore((store) => store.atlas);
  const [clicks, setClicks] = useState<{ of: string | null; positions: Position[] }>({ of: null, positions: [] });
  if (clicks.of !== drawing) setClicks({ of: drawing, positions: [] });
  const { positions } = clicks;

  const pick = (position: Position): void => {
    const [centre, axisEnd] = positions;
    if (centre && axisEnd) onDrawn(ellipseThrough(centre, axisEnd, position));
    else setClicks({ of: drawing, positions: [...positions, position] });
  };
  const shown =
    (alertId: string) =>
    (mark: MapMark): ShownMark => ({ ...mark, alertId, drill: true, tag: ORIGIN_NAMES.simulation });
  const points = positions.map(({ lon, lat }): LonLat => [lon, lat]);
  const axis: MapMark[] = points.length > 1 ? [{ type: 'track', tone: 'notice', points }] : [];
  const step = drawing === null ? undefined : STEPS[positions.length];
  return (
    <div className="composer-map" data-testid="composer-map">
      <Recoverable>
        <Suspense>
          {atlas && (
            <AlertMap
              atlas={atlas}
              marks={[...marks.map(shown('composed')), ...axis.map(shown('axis'))]}
              frame={{ key: JSON.stringify(marks), alertId: 'composed' }}
              padding={NO_PADDING}
              sites={positions.map((position, index) => ({ ...position, name: `${index + 1}` }))}
              language={language}
              theme={theme}
              onAlertsClick={() => {}}
              onPick={step && pick}
            />
          )}
        </Suspense>
      </Recoverable>
      <p className="composer-step" role="status">
        {step && t(step)}
      </p>
    </div>
  );
}
