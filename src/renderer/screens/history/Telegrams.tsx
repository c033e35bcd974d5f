import { History, ListFilter, X } from 'lucide-react';
import { useState } from 'react';
import type { Localized } from '../../../shared/language.ts';
import type { TelegramRow } from '../../../shared/telegram-api.ts';
import { jstStamp } from '../../../shared/time.ts';
import { Facts } from '../../alerts/AlertCard.tsx';
import { request } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { NoReply } from '../../ui/Banner.tsx';
import { Card, Scroller } from '../../ui/Layout.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { fact } from '../receiver/labels.ts';
import { PagedList } from './PagedList.tsx';

const KIND_NAMES: Record<TelegramRow['kind'], Localized> = {
  forecast: { ja: '予報', en: 'Forecast' },
  warning: { ja: '警報', en: 'Warning' },
  realtime: { ja: 'リアルタイム震度', en: 'Real-time intensity' },
  test: { ja: '定時テスト', en: 'Hourly test' },
};
const FORMAT_NAMES: Record<TelegramRow['format'], Localized> = {
  code: { ja: 'コード', en: 'Code' },
  xml: { ja: 'XML', en: 'XML' },
};

function Title({ row: { kind, status, serial, stage } }: { row: TelegramRow }) {
  const t = useText();
  const tag = { normal: null, drill: t('訓練', 'DRILL'), test: t('試験', 'TEST') }[status];
  const ending = { ordinary: '', final: t('（最終）', ', final'), cancel: t('（取消）', ', cancelled') }[stage];
  return (
    <strong>
      {tag && <span className="exercise-tag">{tag}</span>} {t(KIND_NAMES[kind])}
      {serial !== null && t(` 第${serial}報`, ` no. ${serial}`)}
      {ending}
    </strong>
  );
}

function TelegramDetail({ id, onEvent }: { id: number; onEvent(eventId: string): void }) {
  const t = useText();
  const { reply: telegram, error } = useReply('getTelegram', { id });
  if (!telegram) return <NoReply error={error} />;
  const { at, eventId, outcome, text } = telegram;
  return (
    <Scroller className="detail-scroll">
      <p className="past-note">
        <History />
        {t(`過去の記録 · ${jstStamp(at)} JST 受信`, `Past telegram · received ${jstStamp(at)} JST`)}
      </p>
      <section className="card">
        <Title row={telegram} />
        <Facts
          facts={[
            fact('地震 ID', 'Event ID', eventId ?? '—'),
            fact('形式', 'Format', FORMAT_NAMES[telegram.format]),
            fact('回線', 'Line', telegram.line),
          ]}
        />
        {eventId !== null && (
          <button type="button" className="button telegram-event" onClick={() => onEvent(eventId)}>
            <ListFilter />
            {t('この地震の電文だけ表示', 'Show only this earthquake')}
          </button>
        )}
      </section>
      {outcome && (
        <Card title={t('モニターの対応', 'What the monitor did')}>
          <p>{t(outcome)}</p>
        </Card>
      )}
      <Card title={t('原文', 'Raw text')}>
        <pre className="telegram-text">
          {text ||
            t('履歴を保存できない間に届いたため、残っていません。', 'Not kept: the history could not be saved then.')}
        </pre>
      </Card>
    </Scroller>
  );
}

export function Telegrams() {
  const t = useText();
  const [eventId, setEventId] = useState<string | null>(null);
  const [tests, setTests] = useState(false);
  const [selected, setSelected] = useState<number | null>(null);
  return (
    <>
      <div className="filters">
        <div>
          <label>
            <input
              type="checkbox"
              checked={tests}
              disabled={eventId !== null}
              onChange={({ target }) => setTests(target.checked)}
            />
            {t('定時テストも表示', 'Show hourly tests')}
          </label>
          {eventId !== null && (
            <button type="button" className="button" data-set onClick={() => setEventId(null)}>
              <X />
              {t(`地震 ${eventId} の絞り込みを解除`, `Clear the filter: event ${eventId}`)}
            </button>
          )}
        </div>
      </div>
      <div className="history-panes">
        <PagedList
          key={`${eventId} ${tests}`}
          label={t('電文', 'Telegrams')}
          empty={t(
            '電文はまだありません。回線は受信機の画面で追加します。',
            'No telegrams yet. Lines are added on the Receiver screen.',
          )}
          rowRem={3.3}
          fetchPage={(cursor, limit) => request('queryTelegrams', { eventId, tests, cursor, limit })}
          selected={selected}
          onSelect={setSelected}
        >
          {(row) => (
            <span className="report-row">
              <span>
                <Title row={row} />
                <small>{[jstStamp(row.at), row.eventId && `ID ${row.eventId}`].filter(Boolean).join(' · ')}</small>
              </span>
            </span>
          )}
        </PagedList>
        {selected === null ? (
          <p className="placeholder">{t('電文を選ぶと詳細を表示します。', 'Choose a telegram to see its details.')}</p>
        ) : (
          <TelegramDetail id={selected} onEvent={setEventId} />
        )}
      </div>
    </>
  );
}
