import './sites.css';
import { SatelliteDish, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { AMPLIFICATION } from '../../../../shared/forecast-defaults.ts';
import type { Localized } from '../../../../shared/language.ts';
import { MAX_SITES, type SiteSettings, type SiteView } from '../../../../shared/site.ts';
import type { AreaChoices } from '../../../../shared/site-api.ts';
import { request, showError, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { IconButton } from '../../../ui/Buttons.tsx';
import { NumberField } from '../../../ui/Fields.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { changeSite, moveSite, removeSite } from './editing.ts';
import { coordinatesOf, titleOf } from './labels.ts';
import { PlaceFinder } from './PlaceFinder.tsx';
import { SiteAreasForm } from './SiteAreasForm.tsx';

function noteOn({ position, areas, country, strayed }: SiteView): Localized | null {
  if (!position) {
    return {
      ja: '受信機から位置が届いていません。位置が決まるまで、全地域の通報を通知します。',
      en: 'The receiver has given no position yet. Until there is one, alerts for all areas are raised.',
    };
  }
  if (strayed) {
    return {
      ja: '指定した地域が受信機の位置と合わないため、受信機の位置の通報も通知します。',
      en: 'The areas that you set do not fit where the receiver is, so alerts for its position are raised too.',
    };
  }
  if (areas?.prefecture) return null;
  return country
    ? { ja: `日本国外の地点です（${country.ja}）。`, en: `Outside Japan: ${country.en}.` }
    : { ja: '陸から離れた海上の地点です。', en: 'At sea, far from land.' };
}

function SiteEditor(props: { index: number; site: SiteSettings; view: SiteView; choices: AreaChoices | null }) {
  const t = useText();
  const { index, site, view, choices } = props;
  const [title, note] = [t(titleOf(view, site)), noteOn(view)];
  const rename = ({ value }: HTMLInputElement): void => {
    if (value.trim() !== site.name) changeSite(index, { name: value });
  };
  return (
    <fieldset className="site" aria-label={title}>
      <div className="row site-head">
        <input
          key={site.name}
          aria-label={t('地点の名前', 'Name of the site')}
          placeholder={title}
          maxLength={40}
          defaultValue={site.name}
          onBlur={({ currentTarget }) => rename(currentTarget)}
          onKeyDown={({ key, nativeEvent, currentTarget }) =>
            key === 'Enter' && !nativeEvent.isComposing && rename(currentTarget)
          }
        />
        <span className="muted">{view.position && coordinatesOf(view.position)}</span>
        {index > 0 && (
          <IconButton icon={Trash2} label={t(`${title}を削除`, `Delete ${title}`)} onClick={() => removeSite(index)} />
        )}
      </div>
      <PlaceFinder index={index}>
        {index === 0 && (
          <button
            type="button"
            className="button"
            aria-pressed={site.position === null}
            onClick={() => moveSite(index, site.position ? null : view.position)}
          >
            <SatelliteDish />
            {site.position
              ? t('受信機の位置を使う', 'Follow the receiver')
              : t('受信機の位置を使用中', 'Following the receiver')}
          </button>
        )}
      </PlaceFinder>
      {note && <p className="note">{t(note)}</p>}
      {view.areas && choices && (
        <SiteAreasForm
          areas={view.areas}
          alsoCounted={view.alsoCounted}
          corrections={site.corrections}
          choices={choices}
          onChange={(corrections) => changeSite(index, { corrections })}
        />
      )}
      <NumberField
        label={t('地盤増幅率（Vs 400 m/s 基準）', 'Amplification (relative to Vs 400 m/s)')}
        hint={t(
          'J-SHIS の表層地盤増幅率です。気象庁の電文による震度予想に使います。',
          "The site amplification factor of J-SHIS, for forecasts from JMA's telegrams.",
        )}
        min={AMPLIFICATION.min}
        max={AMPLIFICATION.max}
        step={0.01}
        value={site.amplification ?? AMPLIFICATION.usual}
        onChange={(amplification) => changeSite(index, { amplification })}
      />
    </fieldset>
  );
}

export function SitesCard() {
  const t = useText();
  const sites = useMonitor(({ settings }) => settings.sites);
  const views = useMonitor((state) => state.sites);
  const [choices, setChoices] = useState<AreaChoices | null>(null);
  useEffect(() => {
    request('getAreaChoices', null).then(setChoices, showError);
  }, []);
  return (
    <Card title={t('地点', 'Sites')}>
      <p className="muted">
        {t(
          '登録地点に関わる通報をポップアップで知らせます。ほかの地域の通報も地図と履歴には残ります。',
          'Alerts that concern these places raise a popup. Alerts for other places still reach the map and the log.',
        )}
      </p>
      {sites.map((site, index) => {
        const view = views[index];
        return view && <SiteEditor key={index} index={index} site={site} view={view} choices={choices} />;
      })}
      {sites.length < MAX_SITES && (
        <fieldset className="site">
          <legend>{t('地点を追加', 'Add a place')}</legend>
          <PlaceFinder index={sites.length} />
        </fieldset>
      )}
    </Card>
  );
}
