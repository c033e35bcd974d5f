import type { SatelliteView } from '../../../shared/receiver.ts';
import { DAY, jstSecond, jstStamp } from '../../../shared/time.ts';
import { useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { satelliteName } from './labels.ts';

function SatelliteRow({ prn, lastHeardAt, current, strength, transmitting }: SatelliteView) {
  const t = useText();
  const isOld = useMonitor(({ clock }) => lastHeardAt !== null && clock.now - lastHeardAt > DAY / 2);
  const status = transmitting ? t('配信中', 'Transmitting') : t('配信なし', 'Not transmitting');
  return (
    <tr>
      <th scope="row">
        {satelliteName(prn)} {prn !== null && <span className="muted">{prn}</span>}
      </th>
      <td>
        {lastHeardAt === null ? t('未受信', 'Not yet') : (isOld ? jstStamp : jstSecond)(lastHeardAt)}
        {lastHeardAt !== null && !current && <span className="lapsed"> {t('途絶', 'lost')}</span>}
      </td>
      <td>
        {strength ? (
          <>
            <meter aria-hidden min={20} max={50} low={32} optimum={45} value={strength.cn0} /> {strength.cn0} dB-Hz{' '}
            <span className="muted">{strength.ofL1s ? 'L1S' : t('測位信号', 'positioning')}</span>
          </>
        ) : (
          '—'
        )}
      </td>
      <td>{transmitting === null ? '—' : status}</td>
    </tr>
  );
}

export function SatelliteTable({ satellites }: { satellites: SatelliteView[] }) {
  const t = useText();
  return (
    <table className="health-table">
      <thead>
        <tr>
          <th>{t('衛星・PRN', 'Satellite, PRN')}</th>
          <th>{t('最終受信', 'Last heard')}</th>
          <th>{t('信号強度', 'Signal strength')}</th>
          <th>{t('配信状況（SD）', 'Service status (SD)')}</th>
        </tr>
      </thead>
      <tbody>
        {satellites.map((satellite) => (
          <SatelliteRow key={satellite.prn} {...satellite} />
        ))}
      </tbody>
    </table>
  );
}
