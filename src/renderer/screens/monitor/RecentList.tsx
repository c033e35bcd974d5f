import { useState } from 'react';
import type { RecentRow } from '../../../shared/alert.ts';
import type { Localized } from '../../../shared/language.ts';
import { jstMinute, jstSecond } from '../../../shared/time.ts';
import { toneStyle } from '../../alerts/alert-style.ts';
import { exerciseName } from '../../alerts/labels.ts';
import { showPanel, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';

const STATUS_NAMES: Record<RecentRow['status'], Localized> = {
  'on-air': { ja: '配信中', en: 'On air' },
  'in-force': { ja: '有効', en: 'In force' },
  unconfirmed: { ja: '未確認', en: 'Unconfirmed' },
  ended: { ja: '終了', en: 'Ended' },
  cancelled: { ja: '取消', en: 'Cancelled' },
  late: { ja: '遅着', en: 'Late' },
};

function Row({ row }: { row: RecentRow }) {
  const t = useText();
  const canOpen = useMonitor(({ alerts }) => alerts.some(({ id }) => id === row.alertId));
  const exercise = exerciseName(row);
  const more = row.morePlaces > 0 ? t(' ほか', ` +${row.morePlaces}`) : '';
  return (
    <tr style={toneStyle(row.tone)} data-status={row.status}>
      <td>{jstSecond(row.lastHeardAt)}</td>
      <td>
        <button type="button" disabled={!canOpen} onClick={() => showPanel({ type: 'alerts', ids: [row.alertId] })}>
          {exercise && <span className="exercise-tag">{t(exercise)}</span>} {t(row.title)}
        </button>
        {row.place && <small>{t(row.place) + more}</small>}
      </td>
      <td>{row.time === null ? '–' : jstMinute(row.time)}</td>
      <td>{t(STATUS_NAMES[row.status])}</td>
    </tr>
  );
}

export function RecentList() {
  const t = useText();
  const [everywhere, setEverywhere] = useState(false);
  const all = useMonitor((state) => state.recent);
  const elsewhere = all.filter(({ relevant }) => !relevant).length;
  const rows = all.filter(({ relevant }) => relevant || everywhere);
  return (
    <>
      {elsewhere > 0 && (
        <label className="row">
          <input type="checkbox" checked={everywhere} onChange={({ target }) => setEverywhere(target.checked)} />
          {t(`他地域の通報も表示（${elsewhere} 件）`, `Show other areas too (${elsewhere})`)}
        </label>
      )}
      {rows.length === 0 ? (
        <p className="muted">
          {elsewhere > 0
            ? t('登録地点への最近の通報はありません。', 'No recent report concerns your sites.')
            : t('最近受信した通報はありません。', 'No report has been heard lately.')}
        </p>
      ) : (
        <table className="recent" data-testid="recent">
          <thead>
            <tr>
              <th>{t('最終受信', 'Last heard')}</th>
              <th>{t('通報', 'Report')}</th>
              <th>{t('発表', 'Issued')}</th>
              <th>{t('状況', 'State')}</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <Row key={row.id} row={row} />
            ))}
          </tbody>
        </table>
      )}
      {rows.some(({ status }) => status === 'late') && (
        <p className="muted">
          {t(
            '「遅着」は、届いた時点で既に終了していた通報です。続く場合は時計を確認してください。',
            '"Late" reports were already over on arrival. If that keeps happening, check the clock.',
          )}
        </p>
      )}
    </>
  );
}
