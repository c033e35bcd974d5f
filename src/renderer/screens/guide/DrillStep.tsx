import { Siren } from 'lucide-react';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Card } from '../../ui/Layout.tsx';

export function DrillStep() {
  const t = useText();
  const isMuted = useMonitor(({ settings }) => !settings.sound);
  return (
    <Card title={t('訓練で音と表示を確かめる', 'Check sound and screen with a drill')}>
      <p>
        {t(
          'スピーカーの音量を上げてから実施してください。訓練と表示されたポップアップが出て、報知音が鳴ります。聞こえない場合は、設定の「音」を確認してください。',
          'Turn the speakers up first. A popup marked as a drill appears, and the alarm sounds. If you hear nothing, look at Sound in Settings.',
        )}
      </p>
      {isMuted && <p className="note">{t('音は設定で切られています。', 'Sound is turned off in Settings.')}</p>}
      <div className="row">
        <button type="button" className="button" onClick={() => command('runDrill', { kind: 'eew' })}>
          <Siren />
          {t('訓練を実施', 'Run a drill')}
        </button>
      </div>
    </Card>
  );
}
