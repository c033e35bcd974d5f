import type { ReportDetail } from '../../../shared/history-api.ts';
import { jstStamp } from '../../../shared/time.ts';
import { useText } from '../../ui/appearance.ts';
import { Card, Scroller } from '../../ui/Layout.tsx';
import { satelliteName } from '../receiver/labels.ts';
import { select } from './history-state.ts';
import { StoryList } from './StoryList.tsx';

/** A report's history: what the monitor did, its receptions, and the related reports. */
export function ReportTimeline({ detail: { row, decisions, receptions, story } }: { detail: ReportDetail }) {
  const t = useText();
  return (
    <Scroller className="detail-scroll">
      <Card title={t('モニターの動作と理由', 'What the monitor did, and why')}>
        {decisions.length === 0 && (
          <p className="muted">
            {row.source === 'import'
              ? t('取り込んだ通報のため、通知していません。', 'It was imported, so it raised no alert.')
              : t('記録はありません。', 'Nothing is on record.')}
          </p>
        )}
        {decisions.map(({ at, text, because }) => (
          <p key={`${at} ${text.en}`}>
            <time className="muted">{jstStamp(at)}</time> {t(text)}{' '}
            {because !== null && (
              <button type="button" className="button" onClick={() => select(because)}>
                {t('その通報を見る', 'Show that report')}
              </button>
            )}
          </p>
        ))}
      </Card>
      <Card title={t('衛星ごとの受信', 'Receptions by satellite')}>
        <table className="history-table">
          <thead>
            <tr>
              <th>{t('衛星', 'Satellite')}</th>
              <th>{t('回数', 'Times')}</th>
              <th>{t('最初（JST）', 'First (JST)')}</th>
              <th>{t('最後（JST）', 'Last (JST)')}</th>
            </tr>
          </thead>
          <tbody>
            {receptions.map(({ prn, count, firstAt, lastAt }) => (
              <tr key={prn}>
                <td>{prn === null ? t('不明', 'Not given') : satelliteName(prn)}</td>
                <td>{count}</td>
                <td>{jstStamp(firstAt)}</td>
                <td>{jstStamp(lastAt)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Card>
      <Card title={t('一連の通報', 'Story')}>
        <StoryList parts={story} current={row.id} />
      </Card>
    </Scroller>
  );
}
