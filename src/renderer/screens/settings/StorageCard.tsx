import { useState } from 'react';
import { DAY, jstStamp } from '../../../shared/time.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { CheckField, Field } from '../../ui/Fields.tsx';
import { Card } from '../../ui/Layout.tsx';
import { NumberInput } from '../../ui/NumberInput.tsx';
import { readNumber } from '../../ui/typed-text.ts';

const DEFAULT_DAYS = 365;
const MAX_DAYS = 36_500;

/** The retention period is set only through this confirmation, because any change can delete history. */
function RetentionDialog({ initial, onClose }: { initial: number; onClose(): void }) {
  const t = useText();
  const now = useMonitor(({ clock }) => clock.now);
  const [typed, setTyped] = useState(`${initial}`);
  const days = readNumber(typed) ?? 0;
  const valid = Number.isInteger(days) && days >= 1 && days <= MAX_DAYS;
  const cutoffDate = valid ? jstStamp(now - days * DAY).slice(0, 10) : null;
  const confirm = (): void => {
    command('changeSettings', { retentionDays: days });
    onClose();
  };
  return (
    <Dialog
      title={t('古い履歴を削除しますか？', 'Delete old history?')}
      onClose={onClose}
      actions={
        <button type="button" className="button primary" disabled={!valid} onClick={confirm}>
          {t('削除する', 'Delete')}
        </button>
      }
    >
      <Field label={t('保存する日数', 'Days to keep')}>
        {(control) => <NumberInput {...control} min={1} max={MAX_DAYS} value={typed} onChange={setTyped} />}
      </Field>
      <p role="status">
        {cutoffDate
          ? t(
              `${cutoffDate} より前の履歴を削除し、以後も古くなったものから削除します。元に戻せません。必要なら先に書き出してください。`,
              `History from before ${cutoffDate} will be deleted, and more as it ages. This cannot be undone, so export first what you need.`,
            )
          : t(`1〜${MAX_DAYS} の整数を入力してください。`, `Enter a whole number from 1 to ${MAX_DAYS}.`)}
      </p>
    </Dialog>
  );
}

export function StorageCard() {
  const t = useText();
  const { retentionDays } = useMonitor((state) => state.settings);
  const [asking, setAsking] = useState(false);
  return (
    <Card title={t('保存', 'Storage')}>
      <CheckField
        label={t('古い履歴を削除する', 'Delete old history')}
        hint={t(
          'オフの間は、すべて保存します。削除は、GNSS の時刻と PC の時計が 10 分以上一致している間だけ行います。',
          "While this is off, everything is kept. Nothing is deleted until GNSS time and the computer's clock have agreed for 10 minutes.",
        )}
        value={retentionDays !== null}
        onChange={(on) => (on ? setAsking(true) : command('changeSettings', { retentionDays: null }))}
      />
      {retentionDays !== null && (
        <div className="field">
          <p>{t(`保存期間: ${retentionDays} 日`, `Days kept: ${retentionDays}`)}</p>
          <button type="button" className="button" onClick={() => setAsking(true)}>
            {t('変更', 'Change')}
          </button>
        </div>
      )}
      {asking && <RetentionDialog initial={retentionDays ?? DEFAULT_DAYS} onClose={() => setAsking(false)} />}
    </Card>
  );
}
