import './guidance.css';
import { LocateFixed, Maximize } from 'lucide-react';
import type { Guidance } from '../../../../shared/maps-api.ts';
import { useText } from '../../../ui/appearance.ts';
import type { CloseUp } from './close-up.ts';

interface MapGuidanceProps {
  guidance: Guidance;
  closeUp: CloseUp;
  /** The detail says the same at more length. */
  isDetailOpen: boolean;
}

/** In the map's corner: which way to go, in a few words. */
export function MapGuidance({ guidance: { directions, places }, closeUp, isDetailOpen }: MapGuidanceProps) {
  const t = useText();
  const hasWords = !isDetailOpen && (directions.length > 0 || (closeUp.isOn && places.length > 0));
  return (
    <div className="map-guidance" data-testid="map-guidance">
      {closeUp.isAvailable && (
        <button type="button" className="button" onClick={closeUp.toggle}>
          {closeUp.isOn ? <Maximize /> : <LocateFixed />}
          {closeUp.isOn ? t('通報の全域を見る', 'Whole alert area') : t('地点の周辺を見る', 'Around the site')}
        </button>
      )}
      {hasWords && (
        <div>
          {directions.map((direction) => (
            <p key={direction.en}>{t(direction)}</p>
          ))}
          {closeUp.isOn && places.length > 0 && (
            <>
              <p className="map-guidance-places">
                {places.map(({ name, way }, index) => (
                  <span key={name}>
                    <b>{index + 1}</b> {t(way)}
                  </span>
                ))}
              </p>
              <small>
                {t(
                  '避難場所までの直線距離。注意点は「詳細」へ。',
                  'Evacuation places, in a straight line. See Details.',
                )}
              </small>
            </>
          )}
        </div>
      )}
    </div>
  );
}
