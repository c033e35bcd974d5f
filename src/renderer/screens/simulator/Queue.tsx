import { ListPlus, Send, X } from 'lucide-react';
import type { Composed } from '../../../shared/composer-api.ts';
import { COMPOSED_LIMIT } from '../../../shared/simulator-api.ts';
import { useText } from '../../ui/appearance.ts';
import { IconButton } from '../../ui/Buttons.tsx';
import { newEvent, newId, queuedHex, setSimulatorState, useSimulatorState } from './simulator-state.ts';

function goToSending(): void {
  setSimulatorState(({ events, mode }) => {
    const isPlanned = mode === 'timed' && events.some(({ source }) => source === 'queue');
    return { tab: 'send', events: isPlanned ? events : [newEvent('queue'), ...events.slice(1)] };
  });
}

/** `composed` is null while the form holds no message. */
export function Queue({ composed }: { composed: Composed | null }) {
  const t = useText();
  const queue = useSimulatorState((form) => form.queue);
  const [queued, hex] = [queuedHex(queue), composed?.messages.map((message) => message.hex) ?? []];
  const isFull = queued.length + hex.length > COMPOSED_LIMIT;
  const add = ({ preview: { title, drill } }: Composed): void =>
    setSimulatorState({ queue: [...queue, { id: newId(), title, drill, hex }] });
  return (
    <>
      <div className="row">
        <button
          type="button"
          className="button primary"
          disabled={isFull || hex.every((each) => queued.includes(each))}
          onClick={() => composed && add(composed)}
        >
          <ListPlus />
          {t('送信リストに追加', 'Add to the queue')}
        </button>
        <button type="button" className="button" disabled={queue.length === 0} onClick={goToSending}>
          <Send />
          {t(`リストを送信…（${queued.length} 件）`, `Send the queue (${queued.length})…`)}
        </button>
        {isFull && (
          <small>{t(`リストは最大 ${COMPOSED_LIMIT} 件です。`, `The queue holds ${COMPOSED_LIMIT} messages.`)}</small>
        )}
      </div>
      <ol className="composer-group" aria-label={t('送信リスト', 'Queue')}>
        {queue.map((item) => (
          <li key={item.id} className="field">
            <span>
              {t(item.title)} · {item.drill ? t('訓練', 'drill') : t('訓練フラグなし', 'no drill flag')}
            </span>
            <IconButton
              icon={X}
              label={t(`${item.title.ja}を削除`, `Remove ${item.title.en}`)}
              onClick={() => setSimulatorState({ queue: queue.filter((other) => other !== item) })}
            />
          </li>
        ))}
      </ol>
    </>
  );
}
