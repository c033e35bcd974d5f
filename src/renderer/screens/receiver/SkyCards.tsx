import type { SkySatellite } from '../../../shared/health-api.ts';
import { useText } from '../../ui/appearance.ts';
import { Reason } from '../../ui/Banner.tsx';
import { Card } from '../../ui/Layout.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { compassPoint, satelliteName } from './labels.ts';
import { SkyMark, SkyPlot } from './SkyPlot.tsx';
import { useRefresh } from './use-refresh.ts';

function QzssTable({ qzss }: { qzss: SkySatellite[] }) {
  const t = useText();
  if (qzss.length === 0)
    return <p>{t('みちびき（QZSS）の位置は届いていません。', 'The receiver lists no QZSS satellite.')}</p>;
  return (
    <table className="health-table">
      <thead>
        <tr>
          <th>{t('衛星', 'Satellite')}</th>
          <th>{t('方位', 'Direction')}</th>
          <th>{t('仰角', 'Elevation')}</th>
          <th>{t('信号強度', 'Signal strength')}</th>
        </tr>
      </thead>
      <tbody>
        {qzss.map(({ prn, azimuth, elevation, cn0 }) => (
          <tr key={prn}>
            <th scope="row">{satelliteName(prn)}</th>
            <td>
              {t(compassPoint(azimuth))} <span className="muted">{azimuth}°</span>
            </td>
            <td>{elevation}°</td>
            <td>{cn0 === null ? <span className="lapsed">{t('未捕捉', 'Not tracked')}</span> : `${cn0} dB-Hz`}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function SkyKey() {
  const t = useText();
  const entries = [
    { text: t('みちびき（QZSS）', 'QZSS'), isQzss: true, isTracked: true },
    { text: t('その他の衛星', 'Other satellites'), isQzss: false, isTracked: true },
    { text: t('中抜きは未捕捉', 'Hollow: not tracked'), isQzss: true, isTracked: false },
  ];
  return (
    <p className="sky-key">
      {entries.map(({ text, ...mark }) => (
        <span key={text}>
          <svg viewBox="-11 -11 22 22" aria-hidden="true">
            <SkyMark x={0} y={0} {...mark} />
          </svg>
          {text}
        </span>
      ))}
    </p>
  );
}

function SkyView({ satellites }: { satellites: SkySatellite[] }) {
  const t = useText();
  const qzss = satellites.filter(({ system }) => system === 'QZSS').sort((a, b) => a.prn - b.prn);
  const others = satellites.filter(({ system }) => system !== 'QZSS');
  const tracked = (list: SkySatellite[]): number => list.filter(({ cn0 }) => cn0 !== null).length;
  const summary = t(
    `みちびき ${qzss.length} 機中 ${tracked(qzss)} 機、その他の衛星 ${others.length} 機中 ${tracked(others)} 機を捕捉しています。`,
    `Tracking ${tracked(qzss)} of ${qzss.length} QZSS satellites, and ${tracked(others)} of ${others.length} others.`,
  );
  return (
    <div className="sky">
      <SkyPlot qzss={qzss} others={others} summary={`${t('天空図。', 'Sky plot. ')}${summary}`} />
      <div className="sky-details">
        <p>{summary}</p>
        <QzssTable qzss={qzss} />
        <SkyKey />
        <p className="muted">
          {t(
            '中心が真上、外周が地平線です。中抜きの印が集まる方向は、建物などに遮られている可能性があります。みちびきの方向が開けた場所にアンテナを置いてください。',
            'The centre is straight up, and the rim is the horizon. Where hollow marks gather, something may block the sky. Place the antenna with a clear view of the QZSS satellites.',
          )}
        </p>
      </div>
    </div>
  );
}

export function SkyCards() {
  const t = useText();
  const { reply: skies, error } = useReply('getSky', null, useRefresh(2));
  if (error) {
    return (
      <p>
        <Reason text={error} />
      </p>
    );
  }
  if (skies?.length === 0) {
    return (
      <Card title={t('天空図', 'Sky plot')}>
        <p className="muted">
          {t(
            '「受信状況」で受信機を接続すると、衛星の位置がここに表示されます。',
            'Connect a receiver under Reception, and the satellites that it sees appear here.',
          )}
        </p>
      </Card>
    );
  }
  return skies?.map(({ path, satellites }) => (
    <Card key={path} title={path}>
      {satellites.length > 0 ? (
        <SkyView satellites={satellites} />
      ) : (
        <p className="muted">
          {t(
            '衛星の位置が届いていません。受信機が測位し、GSV か NAV-SAT を出力すると表示されます。',
            'No satellite directions have arrived. They appear once the receiver has a fix and sends GSV or NAV-SAT.',
          )}
        </p>
      )}
    </Card>
  ));
}
