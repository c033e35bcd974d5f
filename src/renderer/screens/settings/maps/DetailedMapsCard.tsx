import { Download, Square } from 'lucide-react';
import { useState } from 'react';
import { joined, type Localized } from '../../../../shared/language.ts';
import { type MapExtent, type MapsView, TILE_LAYER_NAMES, USUAL_MAP_EXTENT } from '../../../../shared/maps-api.ts';
import { jstDate } from '../../../../shared/time.ts';
import { command, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { SelectField } from '../../../ui/Fields.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { useReply } from '../../../ui/use-reply.ts';
import { MapFiles } from './MapFiles.tsx';

const STEPS: Record<NonNullable<MapsView['download']>['step'], Localized> = {
  boundaries: { ja: '1/3 境界データ', en: '1 of 3: boundaries' },
  places: { ja: '2/3 指定緊急避難場所', en: '2 of 3: evacuation places' },
  tiles: { ja: '3/3 道路地図とハザードマップ', en: '3 of 3: street and hazard maps' },
};

function Saved() {
  const t = useText();
  const { layers, places } = useMonitor((state) => state.maps);
  const none = t('なし', 'none');
  const count = places?.count.toLocaleString('en');
  return (
    <div data-testid="saved-maps">
      <p>
        {t('保存済みの地図: ', 'Saved maps: ')}
        {layers.length > 0 ? t(joined(layers.map((layer) => TILE_LAYER_NAMES[layer]))) : none}
      </p>
      <p>
        {t('指定緊急避難場所: ', 'Evacuation places: ')}
        {places
          ? t(`${count} か所（${jstDate(places.savedAt)} 保存）`, `${count}, saved on ${jstDate(places.savedAt)}`)
          : none}
      </p>
    </div>
  );
}

function ExtentFields({ extent, onChange }: { extent: MapExtent; onChange(extent: MapExtent): void }) {
  const t = useText();
  return (
    <>
      <SelectField<string>
        label={t('各地点からの範囲', 'Around each site')}
        options={{ 2: '2 km', 5: '5 km', 10: '10 km' }}
        value={`${extent.radiusKm}`}
        onChange={(radius) => onChange({ ...extent, radiusKm: Number(radius) })}
      />
      <SelectField<string>
        label={t('詳しさ', 'Detail')}
        options={{
          14: t('主な道路（ズーム 14）', 'Main roads (zoom 14)'),
          16: t('すべての道路（ズーム 16）', 'Every street (zoom 16)'),
          17: t('建物（ズーム 17）', 'Buildings (zoom 17)'),
        }}
        value={`${extent.maxZoom}`}
        onChange={(zoom) => onChange({ ...extent, maxZoom: Number(zoom) })}
      />
    </>
  );
}

export function DetailedMapsCard() {
  const t = useText();
  const [extent, setExtent] = useState(USUAL_MAP_EXTENT);
  const { revision, download, failures } = useMonitor((state) => state.maps);
  // To about a kilometre, so that a receiver's wandering fix does not ask again and again.
  const basis = useMonitor(({ sites, boundaries }) =>
    [
      boundaries.revision,
      ...sites.map(({ position }) => `${position?.lat.toFixed(2)} ${position?.lon.toFixed(2)}`),
    ].join(),
  );
  const estimate = useReply('estimateMaps', extent, `${revision} ${basis}`).reply;
  const megabytes = Math.ceil((estimate?.bytes ?? 0) / 1e6);
  const tiles = estimate?.tiles.toLocaleString('en');

  return (
    <Card title={t('詳細地図', 'Detailed maps')}>
      <p className="muted">
        {t(
          '通報のときに、地点の周りの道路、ハザードマップ、最寄りの避難場所を表示します。接続するのは保存のときだけで、接続先は国土地理院と GitHub です。国土地理院には、おおよその地点の位置が伝わります。',
          'During an alert, these show the streets around your site, the hazard map and the nearest evacuation places. Only saving them uses the internet: it contacts GSI and GitHub, and GSI learns roughly where your sites are.',
        )}
      </p>
      <Saved />
      <ExtentFields extent={extent} onChange={setExtent} />
      {estimate?.sites === 0 && (
        <p className="note">
          {t(
            '日本国内に位置の決まった地点がないため、道路地図とハザードマップは保存されません。',
            'No site has a position in Japan yet, so no street or hazard map will be saved.',
          )}
        </p>
      )}
      {download ? (
        <div className="row">
          <button type="button" className="button" onClick={() => command('cancelMapDownload', null)}>
            <Square />
            {t('中止', 'Stop saving')}
          </button>
          <progress aria-label={t(STEPS[download.step])} value={download.share} />
          {t(STEPS[download.step])}
        </div>
      ) : (
        <div className="row">
          <button
            type="button"
            className="button primary"
            disabled={!estimate?.bytes}
            onClick={() => command('downloadMaps', extent)}
          >
            <Download />
            {t('オフライン用の詳細地図を保存', 'Save detailed maps for offline use')}
          </button>
          <span data-testid="map-estimate">
            {estimate?.bytes === 0 && t('すべて保存済みです。', 'Everything is saved.')}
            {Boolean(estimate?.bytes) &&
              t(`約 ${megabytes} MB（タイル ${tiles} 枚を含む）`, `About ${megabytes} MB, with ${tiles} tiles`)}
          </span>
        </div>
      )}
      {failures.length > 0 && (
        <div className="note" role="alert">
          <strong>
            {t(
              '一部を保存できませんでした。もう一度押すと、続きから保存します。',
              'Some of it could not be saved. Press again to fetch the rest.',
            )}
          </strong>
          {failures.map((failure) => (
            <p key={failure.en}>{t(failure)}</p>
          ))}
        </div>
      )}
      <MapFiles />
    </Card>
  );
}
