import './outputs.css';
import { useState } from 'react';
import type { ContactView, OutputStatus } from '../../../../shared/outputs-api.ts';
import { jstStamp } from '../../../../shared/time.ts';
import { command, request, showError, useMonitor } from '../../../store.ts';
import { type Translate, useText } from '../../../ui/appearance.ts';
import { Dialog } from '../../../ui/Dialog.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { BrokerForm } from './BrokerForm.tsx';
import { CertificatesCard } from './CertificatesCard.tsx';
import { ContactForm, type OpenedContact } from './ContactForm.tsx';
import { firesForNames, targetNames } from './labels.ts';

interface RowProps extends OutputStatus {
  title: string;
  summary: string[];
  onTest: (() => void) | null;
  onEdit(): void;
}

function OutputRow({ title, summary, problem, last, onTest, onEdit }: RowProps) {
  const t = useText();
  return (
    <section className="output-row" aria-label={title}>
      <div>
        <strong>{title}</strong>
        <small>{summary.join(' · ')}</small>
        {problem && <p className="output-problem">{t(`障害: ${problem.ja}`, `Fault: ${problem.en}`)}</p>}
        {last && <small>{`${jstStamp(last.at)} JST · ${t(last.text)}`}</small>}
      </div>
      <button type="button" className="button" disabled={!onTest} onClick={() => onTest?.()}>
        {t('テスト', 'Test')}
      </button>
      <button type="button" className="button" onClick={onEdit}>
        {t('編集', 'Edit')}
      </button>
    </section>
  );
}

function summaryOf({ enabled, held, type, condition, firesFor }: ContactView, t: Translate): string[] {
  const state = held ? t('作動中', 'Fired') : t('待機中', 'Standing by');
  const cause = condition.on === 'fault' ? t('本機の障害', 'Faults of the monitor') : firesForNames(t)[firesFor];
  return [enabled ? state : t('停止中', 'Not in use'), targetNames(t)[type], cause];
}

export function OutputCards() {
  const t = useText();
  const { contacts, broker } = useMonitor((state) => state.outputs);
  const [editing, setEditing] = useState<OpenedContact | 'broker' | null>(null);
  const [testing, setTesting] = useState<number | null>(null);
  const close = () => setEditing(null);
  const edit = (slot: number) =>
    request('readContact', { slot }).then((read) => setEditing({ ...read, slot }), showError);
  const free = contacts.indexOf(null);
  if (editing === 'broker') return <BrokerForm saved={broker} onClose={close} />;
  if (editing) return <ContactForm {...editing} onClose={close} />;
  return (
    <>
      <Card title={t('接点出力', 'Contact outputs')}>
        <p className="muted">
          {t(
            '最大 8 つの接点で、シリアル信号線、Webhook（チャットやスマートフォンへの通知）、プログラムを作動させます。デモ、再生、模擬送信では作動しません。',
            'Up to eight contacts drive a serial line, a webhook (also to a chat or a phone) or a program. Demonstrations, replays and simulations fire none.',
          )}
        </p>
        {[...contacts.entries()].map(
          ([slot, contact]) =>
            contact && (
              <OutputRow
                key={slot}
                {...contact}
                title={`${slot + 1}. ${contact.name}`}
                summary={summaryOf(contact, t)}
                onTest={contact.enabled ? () => setTesting(slot) : null}
                onEdit={() => edit(slot)}
              />
            ),
        )}
        <div className="row">
          <button type="button" className="button" disabled={free < 0} onClick={() => edit(free)}>
            {t('接点を追加', 'Add a contact')}
          </button>
        </div>
      </Card>
      <Card title="MQTT">
        <p className="muted">
          {t(
            '防災情報、現在の状態、本機の稼働状況をブローカーに配信します。訓練は別のトピックに配信します。',
            'Publishes alerts, state and health to a broker. Drills have topics of their own.',
          )}
        </p>
        {broker ? (
          <OutputRow
            {...broker}
            title={`${broker.host}:${broker.port}`}
            summary={[
              broker.connected ? t('接続済み', 'Connected') : t('未接続', 'Not connected'),
              `${broker.topic}/…`,
              ...(broker.raw ? [t('受信メッセージも配信', 'Raw messages')] : []),
            ]}
            onTest={() => command('testBroker', null)}
            onEdit={() => setEditing('broker')}
          />
        ) : (
          <div className="row">
            <button type="button" className="button" onClick={() => setEditing('broker')}>
              {t('ブローカーを設定', 'Set up a broker')}
            </button>
          </div>
        )}
      </Card>
      <CertificatesCard />
      {testing !== null && (
        <Dialog
          title={t(`「${contacts[testing]?.name}」をテストしますか？`, `Test "${contacts[testing]?.name}"?`)}
          onClose={() => setTesting(null)}
          actions={
            <button
              type="button"
              className="button primary"
              onClick={() => {
                command('testContact', { slot: testing });
                setTesting(null);
              }}
            >
              {t('作動させる', 'Fire it')}
            </button>
          }
        >
          <p>{t('接続された機器が実際に作動します。', 'Whatever is connected to it will really operate.')}</p>
        </Dialog>
      )}
    </>
  );
}
