import { useState } from 'react';
import type { SystemLogRow } from '../../../shared/history-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { jstStamp } from '../../../shared/time.ts';
import { request } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { PagedList } from './PagedList.tsx';

const TYPE_NAMES: Record<SystemLogRow['type'], Localized> = {
  monitor: { ja: 'モニター', en: 'Monitor' },
  connection: { ja: '接続', en: 'Connection' },
  fault: { ja: '障害', en: 'Fault' },
  settings: { ja: '設定', en: 'Settings' },
  drill: { ja: '訓練', en: 'Drill' },
  import: { ja: '取り込み', en: 'Import' },
  output: { ja: '出力', en: 'Output' },
};

export function SystemLog() {
  const t = useText();
  const [selected, setSelected] = useState<number | null>(null);
  return (
    <PagedList
      label={t('システムログ', 'System log')}
      empty={t('記録はまだありません。', 'Nothing has been logged yet.')}
      rowRem={3.2}
      fetchPage={(cursor, limit) => request('querySystemLog', { cursor, limit })}
      selected={selected}
      onSelect={setSelected}
    >
      {({ at, type, text }) => (
        <span className="log-row" data-type={type}>
          <time className="muted">{jstStamp(at)}</time>
          <strong>{t(TYPE_NAMES[type])}</strong>
          <span title={t(text)}>{t(text)}</span>
        </span>
      )}
    </PagedList>
  );
}
