import { CHART_STEP, type ReceptionSpan } from '../../../shared/health-api.ts';
import { HOUR, jstMinute } from '../../../shared/time.ts';
import { useText } from '../../ui/appearance.ts';
import { Card } from '../../ui/Layout.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { useRefresh } from './use-refresh.ts';

const LABEL_EVERY = 3 * HOUR;

/** Rounded down, so that 100% means no gap at all. */
const percent = (part: number, whole: number): string => `${Math.floor((1000 * part) / whole) / 10}%`;

function Column({ from, watched, received }: ReceptionSpan) {
  const t = useText();
  const outcome = watched > 0 ? percent(received, watched) : t('監視なし', 'not watching');
  return (
    <div title={`${jstMinute(from)}–${jstMinute(from + CHART_STEP)} ${outcome}`}>
      {received < watched && <i className="lost" style={{ flexGrow: watched - received }} />}
      {received > 0 && <i className="received" style={{ flexGrow: received }} />}
      {from % LABEL_EVERY === 0 && <small>{jstMinute(from)}</small>}
    </div>
  );
}

export function ReceptionChart() {
  const t = useText();
  const { reply: spans = [], error } = useReply('getReceptionChart', null, useRefresh(5));
  const total = (name: 'watched' | 'received'): number => spans.reduce((sum, span) => sum + span[name], 0);
  const [watched, received] = [total('watched'), total('received')];
  const minutes = Math.ceil(watched / 60);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  const length = hours > 0 ? t(`${hours} 時間 ${rest} 分`, `${hours} h ${rest} min`) : t(`${rest} 分`, `${rest} min`);
  const summary =
    watched === 0
      ? t('まだ記録がありません。', 'Nothing is recorded yet.')
      : t(
          `監視した ${length}のうち ${percent(received, watched)} で受信`,
          `Receiving for ${percent(received, watched)} of the ${length} watched`,
        );
  return (
    <Card title={t('過去 24 時間の受信', 'The last 24 hours')}>
      <div className="reception-chart" role="img" aria-label={summary}>
        {spans.map((span) => (
          <Column key={span.from} {...span} />
        ))}
      </div>
      <div className="reception-key">
        <p>{error ? t(error) : summary}</p>
        <span>
          <i className="received" /> {t('受信', 'Receiving')}
        </span>
        <span>
          <i className="lost" /> {t('途絶', 'Lost')}
        </span>
        <span>
          <i /> {t('監視なし', 'Not watching')}
        </span>
      </div>
    </Card>
  );
}
