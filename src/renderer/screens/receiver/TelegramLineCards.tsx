import { useState } from 'react';
import type { Localized } from '../../../shared/language.ts';
import type { Fact } from '../../../shared/report.ts';
import {
  type CheckpointEcho,
  HEALTH_SECONDS,
  lineName,
  MAX_TELEGRAM_LINES,
  type TelegramLineSettings,
  type TelegramLineView,
  telegramLineSchema,
} from '../../../shared/telegram-api.ts';
import { jstStamp } from '../../../shared/time.ts';
import { Facts } from '../../alerts/AlertCard.tsx';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { NumberField, SelectField } from '../../ui/Fields.tsx';
import { Card } from '../../ui/Layout.tsx';
import { StatusChip } from '../../ui/StatusChip.tsx';
import { AddressForm } from './AddressForm.tsx';
import { fact } from './labels.ts';

const STATE_NAMES: Record<TelegramLineView['state'], Localized> = {
  connecting: { ja: '接続しています', en: 'Connecting' },
  waiting: { ja: '送信側の接続待ち', en: 'Waiting for the sender' },
  connected: { ja: '接続済み', en: 'Connected' },
  down: { ja: '切断', en: 'Down' },
};

const when = (at: number | null): Localized | string =>
  at === null ? { ja: 'まだなし', en: 'None yet' } : jstStamp(at);

const factsOf = ({ counts, ...line }: TelegramLineView): Fact[] => [
  fact('最後の電文', 'Last telegram (JST)', when(line.lastTelegramAt)),
  fact('最後のヘルスチェック', 'Last health check', when(line.lastHealthCheckAt)),
  fact('最後の定時テスト', 'Last hourly test', when(line.lastTestAt)),
  fact('電文', 'Telegrams', `${counts.telegrams}`),
  fact('うち重複', 'Duplicates among them', `${counts.duplicates}`),
  fact('読めない電文', 'Bad telegrams', `${counts.bad}`),
  fact('チェックサム不一致', 'Wrong checksums', `${counts.wrongChecksums}`),
  fact('接続回数', 'Connections', `${counts.connections}`),
];

function LineCard({ line, onRemove }: { line: TelegramLineView; onRemove(): void }) {
  const t = useText();
  const { name, role, state, problem, lastRefusal, lastRefusalJa } = line;
  return (
    <Card
      title={
        role === 'listen' ? t(`${name} で待ち受け`, `Listening on ${name}`) : t(`${name} に接続`, `Line to ${name}`)
      }
    >
      <div className="field">
        <div data-testid="line-state" data-state={state}>
          <StatusChip state={state === 'connected' ? 'good' : 'doubt'}>{t(STATE_NAMES[state])}</StatusChip>
          {problem && <p>{t(problem)}</p>}
        </div>
        <button type="button" className="button" onClick={onRemove}>
          {t('削除', 'Remove')}
        </button>
      </div>
      <Facts facts={factsOf(line)} />
      {lastRefusal && (
        <p className="line-refusal">{t(`最後の読めない電文：${lastRefusalJa}`, `Last bad telegram: ${lastRefusal}`)}</p>
      )}
    </Card>
  );
}

function LineForm({ lines }: { lines: readonly TelegramLineSettings[] }) {
  const t = useText();
  const [role, setRole] = useState<TelegramLineSettings['role']>('connect');
  const [echo, setEcho] = useState<CheckpointEcho>('frame');
  const [healthSeconds, setHealthSeconds] = useState(HEALTH_SECONDS);
  return (
    <AddressForm
      key={lines.length}
      listens={role === 'listen'}
      caution={t(
        '注意: この手順には認証がありません。このアドレスに届く人は誰でも、偽の警報や取消を送れます。',
        'Caution: the procedure has no authentication. Anyone who can reach this address can send a false warning or cancel.',
      )}
      action={t('回線を追加', 'Add the line')}
      parse={(address) => telegramLineSchema.safeParse({ role, echo, healthSeconds, ...address })}
      isTaken={(line) => lines.map(lineName).includes(lineName(line))}
      onSubmit={(line) => command('changeSettings', { telegramLines: [...lines, line] })}
      lead={
        <SelectField<typeof role>
          label={t('接続の向き', 'Direction')}
          options={{
            connect: t('送信側に接続する', 'Connect to the sender'),
            listen: t('送信側を待ち受ける', 'Listen for the sender'),
          }}
          value={role}
          onChange={setRole}
        />
      }
    >
      <NumberField
        label={t('ヘルスチェックまでの無通信時間（秒）', 'Seconds of silence before a health check')}
        hint={t(
          '送信側が応答しない場合は 0（送らない）にします',
          '0 sends none, for a sender that does not answer them',
        )}
        min={0}
        max={7200}
        value={healthSeconds}
        onChange={setHealthSeconds}
      />
      <SelectField<typeof echo>
        label={t('チェックポイント応答で返す 30 バイト', 'The 30 bytes echoed at a checkpoint')}
        hint={t('電文のたびに切断される場合は変更します', 'Change it if the sender disconnects after each telegram')}
        options={{ frame: t('ソケットヘッダから', 'From the socket header'), payload: t('BCH から', 'From the BCH') }}
        value={echo}
        onChange={setEcho}
      />
    </AddressForm>
  );
}

export function TelegramLineCards() {
  const t = useText();
  const lines = useMonitor(({ settings }) => settings.telegramLines);
  const views = useMonitor((state) => state.telegramLines);
  const remove = (name: string) =>
    command('changeSettings', { telegramLines: lines.filter((line) => lineName(line) !== name) });
  return (
    <>
      {views.map((view) => (
        <LineCard key={view.name} line={view} onRemove={() => remove(view.name)} />
      ))}
      <Card title={t('気象庁の電文回線を追加', 'Add a JMA telegram line')}>
        <p className="muted">
          {t(
            '緊急地震速報の電文（コード・XML）を気象庁ソケット手順で受信します。複数の回線に届いた同じ電文は 1 通として扱います。',
            'Receives early warning telegrams, code or XML, by the JMA socket procedure. One that comes on several lines counts once.',
          )}
        </p>
        {lines.length < MAX_TELEGRAM_LINES ? (
          <LineForm lines={lines} />
        ) : (
          <p>{t(`回線は ${MAX_TELEGRAM_LINES} 本までです。`, `There can be at most ${MAX_TELEGRAM_LINES} lines.`)}</p>
        )}
      </Card>
    </>
  );
}
