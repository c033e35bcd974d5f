import { STALE_SECONDS } from '../../../../shared/forecast-defaults.ts';
import { command, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { CheckField, NumberField } from '../../../ui/Fields.tsx';
import { IntensityField } from '../../../ui/IntensityField.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { StationsCard } from './StationsCard.tsx';

export function ForecastCards() {
  const t = useText();
  const settings = useMonitor((state) => state.settings);
  const check = (name: 'actOnLowAccuracy' | 'actOn100Gal' | 'actOnDeep') => ({
    value: settings[name],
    onChange: (value: boolean) => command('changeSettings', { [name]: value }),
  });
  return (
    <>
      <Card title={t('地点の震度予想', 'Site forecast')}>
        <p className="muted">
          {t(
            '気象庁の電文から、各地点の震度と主要動までの秒数を予想します。この予想を日本国内で他者に提供するには、気象庁の予報業務許可が必要です。',
            "JMA's telegrams give each site an intensity and a countdown to strong shaking. Offering such forecasts to others in Japan needs a forecasting licence from JMA.",
          )}
        </p>
        {settings.telegramLines.length === 0 && (
          <p className="note">
            {t(
              '電文回線がないため、予想は行いません。「受信機」の「電文回線」で追加できます。',
              'Nothing is forecast without a telegram line. Add one under Receiver, Telegram lines.',
            )}
          </p>
        )}
        <IntensityField
          label={t('ポップアップする予想震度', 'Forecast intensity that pops up')}
          hint={t(
            '予報にだけ適用します。警報は、衛星の警報と同じ条件でポップアップします。',
            'For forecasts only. A warning pops up on the same terms as one from the satellites.',
          )}
          value={settings.forecastLeastIntensity === '0' ? null : settings.forecastLeastIntensity}
          onChange={(least) => command('changeSettings', { forecastLeastIntensity: least ?? '0' })}
        />
        <CheckField
          label={t('精度の低い速報でも知らせる', 'Act on low-accuracy reports')}
          hint={t(
            '観測点 1 点による速報です。早い反面、誤報もあります。',
            'From a single station: sooner, but at times false.',
          )}
          {...check('actOnLowAccuracy')}
        />
        <CheckField
          label={t('100 ガル超えの速報でも知らせる', 'Act on 100-gal reports')}
          hint={t(
            '1 点で強い揺れを検知した速報です。地震でないこともあります。',
            'One station shook hard. It may not be an earthquake.',
          )}
          {...check('actOn100Gal')}
        />
        <CheckField
          label={t('深発地震でも知らせる', 'Act on deep earthquakes')}
          hint={t(
            '深さが 150 km を超えると、震源から震度を予想できません。',
            'Deeper than 150 km, the hypocentre gives no intensity.',
          )}
          {...check('actOnDeep')}
        />
        <NumberField
          label={t('古い電文とみなす遅れ（秒）', 'Stale after (seconds)')}
          hint={t(
            '発表からこれより遅れて届いた電文では知らせません。',
            'A telegram that arrives later than this raises no alarm.',
          )}
          {...STALE_SECONDS}
          value={settings.staleSeconds}
          onChange={(staleSeconds) => command('changeSettings', { staleSeconds })}
        />
      </Card>
      <StationsCard />
    </>
  );
}
