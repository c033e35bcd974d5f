import './site-forecast.css';
import { TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import type { AlertView, SiteForecastView } from '../../shared/alert.ts';
import { type Intensity, intensityName } from '../../shared/intensity.ts';
import type { Localized } from '../../shared/language.ts';
import { useText } from '../ui/appearance.ts';
import { useSecondsUntil } from '../ui/monitor-time.ts';

const ARRIVED: Localized = { ja: '到達', en: 'Arrived' };
const UNKNOWN: Localized = { ja: '不明', en: 'Unknown' };

function Word({ text }: { text: Localized }) {
  return <span className="forecast-word">{useText()(text)}</span>;
}

function Countdown({ at }: { at: number }) {
  const t = useText();
  const seconds = useSecondsUntil(at);
  const [first] = useState(seconds);
  if (seconds === null) return <Word text={ARRIVED} />;
  // Screen readers reread a popup when its text changes, so CSS draws the countdown and only the first value is spoken.
  return (
    <>
      <span className="ticking" aria-hidden data-seconds={seconds} data-unit={t('秒', 's')} />
      <span className="spoken-only">{t(`表示の時点であと${first}秒`, `${first} seconds when first shown`)}</span>
    </>
  );
}

/** When the S wave reaches the site. */
export function Arrival({ alert: { arrivalAt, forecast } }: { alert: AlertView }) {
  if (arrivalAt !== null) return <Countdown key={arrivalAt} at={arrivalAt} />;
  return <Word text={forecast?.arrived ? ARRIVED : UNKNOWN} />;
}

/** A cancelled or ended forecast must stop counting down. */
export const currentForecast = ({ status, forecast }: AlertView): SiteForecastView | undefined =>
  status === 'in-force' ? forecast : undefined;

function IntensityFigure({ intensity }: { intensity: Intensity | null }) {
  const t = useText();
  if (intensity === null) return <Word text={UNKNOWN} />;
  const name = t(intensityName(intensity));
  return (
    <span>
      {name.charAt(0)}
      <small>{name.slice(1)}</small>
    </span>
  );
}

/** The site's intensity and countdown, large enough to read across a room, and the forecasts they are based on. */
export function SiteForecast({ alert }: { alert: AlertView }) {
  const t = useText();
  const forecast = currentForecast(alert);
  if (!forecast) return null;
  const { site, ours, regional, caution } = forecast;
  return (
    <div className="site-forecast" data-testid="site-forecast">
      <dl className="forecast-figures">
        <div>
          <dt>{t(`${site.ja}の予想震度`, `Intensity at ${site.en}`)}</dt>
          <dd data-testid="site-intensity">
            <IntensityFigure intensity={alert.intensity} />
          </dd>
        </div>
        <div>
          <dt>{t('主要動（S波）まで', 'Time to S wave')}</dt>
          <dd data-testid="countdown">
            <Arrival alert={alert} />
          </dd>
        </div>
      </dl>
      <dl className="forecast-basis">
        <div>
          <dt>{t('この地点の計算値', 'Computed here')}</dt>
          <dd>{ours === null ? t('計算できません', 'Not available') : t(`震度${intensityName(ours).ja}`, ours)}</dd>
        </div>
        <div>
          <dt>{regional ? t(`気象庁（${regional.name.ja}）`, `JMA: ${regional.name.en}`) : t('気象庁', 'JMA')}</dt>
          <dd>
            {regional
              ? t(`震度${regional.text.ja}`, regional.text.en)
              : t('この地域の発表なし', 'None for this region')}
          </dd>
        </div>
      </dl>
      {caution && (
        <p className="status-note">
          <TriangleAlert /> {t(caution)}
        </p>
      )}
    </div>
  );
}
