import { Play, Save } from 'lucide-react';
import { useState } from 'react';
import { showError, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { ConfirmRealSendDialog } from './ConfirmRealSendDialog.tsx';
import { destinationOf, isUnderWay, leavesMonitor } from './labels.ts';
import { useSimulatorState } from './simulator-state.ts';
import { missingInputOf, outputOf, start } from './start-simulation.ts';

export function StartRow({ firstScenario }: { firstScenario: string }) {
  const t = useText();
  const form = useSimulatorState();
  const running = useMonitor(({ simulator }) => isUnderWay(simulator.run));
  const [confirming, setConfirming] = useState(false);
  const [busy, setBusy] = useState(false);
  const isFile = form.output === 'file';
  const blocker =
    running && !isFile ? { ja: '送信中は開始できません。', en: 'A run is under way.' } : missingInputOf(form);
  const disabled = busy || blocker !== null;
  const where = t(destinationOf(outputOf(form)));
  const close = (): void => setConfirming(false);
  const begin = (real: boolean): void => {
    close();
    setBusy(true);
    start(form, firstScenario, real)
      .catch(showError)
      .finally(() => setBusy(false));
  };
  const outputNote = {
    monitor: t('「模擬」と表示され、履歴には残りません。', 'Shown as a simulation, and not kept in the history.'),
    file: t('訓練フラグは付け足さず、そのまま書き出します。', 'Written as it is: no drill flag is added.'),
    outside: t('すべての通報に訓練フラグを付けて送信します。', 'Every report leaves flagged as a drill.'),
  }[form.output === 'monitor' || form.output === 'file' ? form.output : 'outside'];
  return (
    <div className="row">
      <span className="muted simulator-grow" role="status">
        {busy ? t('処理しています…', 'Working…') : blocker ? t(blocker) : outputNote}
      </span>
      {leavesMonitor(form.output) && (
        <button type="button" className="button" disabled={disabled} onClick={() => setConfirming(true)}>
          {t('本番扱いで送信…', 'Send as real…')}
        </button>
      )}
      <button type="button" className="button primary" disabled={disabled} onClick={() => begin(false)}>
        {isFile ? <Save /> : <Play />}
        {isFile ? t('ファイルに保存', 'Save the file') : t('送信開始', 'Start sending')}
      </button>
      {confirming && (
        <ConfirmRealSendDialog where={where} onClose={close} onConfirm={() => begin(true)}>
          <p>{t('もともと訓練の通報は訓練のままです。', 'Reports that are drills already stay drills.')}</p>
        </ConfirmRealSendDialog>
      )}
    </div>
  );
}
