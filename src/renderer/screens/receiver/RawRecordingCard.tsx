import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { CheckField, NumberField } from '../../ui/Fields.tsx';
import { Card } from '../../ui/Layout.tsx';

const DEFAULT_LIMIT_MB = 1000;

export function RawRecordingCard() {
  const t = useText();
  const cap = useMonitor(({ settings }) => settings.rawRecordingMb);
  const change = (rawRecordingMb: number | null) => command('changeSettings', { rawRecordingMb });
  return (
    <Card title={t('受信データの記録', 'Raw recording')}>
      <CheckField
        label={t('受信機の出力をすべて記録する', 'Record all that the receivers send')}
        hint={t(
          '過去の受信をそのまま再生できます。記録には受信機の位置も含まれます。',
          "Lets you replay the past as it was received. The files include the receiver's position.",
        )}
        value={cap !== null}
        onChange={(on) => change(on ? DEFAULT_LIMIT_MB : null)}
      />
      {cap !== null && (
        <NumberField
          label={t('容量の上限（MB）', 'Size limit (MB)')}
          hint={t('超えると古い記録から削除します。', 'Past it, the oldest recordings are deleted.')}
          min={1}
          max={100_000}
          value={cap}
          onChange={change}
        />
      )}
    </Card>
  );
}
