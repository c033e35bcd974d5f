import { useState } from 'react';
import { jstStamp } from '../../../shared/time.ts';
import { request, showError } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Card } from '../../ui/Layout.tsx';
import { StatusChip } from '../../ui/StatusChip.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { useRefresh } from './use-refresh.ts';

const VERDICTS = {
  good: { ja: '正常', en: 'Good' },
  doubt: { ja: '要確認', en: 'Check' },
  bad: { ja: '異常', en: 'Fault' },
  off: { ja: '対象外', en: 'Not tested' },
};

export function DiagnosisCard() {
  const t = useText();
  const [running, setRunning] = useState(false);
  const { reply, error } = useReply('getDiagnosis', null, `${useRefresh(2)} ${running}`);
  function run(): void {
    if (running) return;
    setRunning(true);
    request('diagnose', null)
      .catch(showError)
      .finally(() => setRunning(false));
  }
  const stamp = reply && jstStamp(reply.at);
  return (
    <Card title={t('自己診断', 'Self-diagnosis')}>
      <div className="field">
        <p className="muted">
          {error
            ? t(error)
            : stamp && t(`1 時間ごとに実行します。前回：${stamp}`, `Runs every hour. Last run: ${stamp}`)}
        </p>
        <button type="button" className="button" onClick={run}>
          {running ? t('診断中…', 'Checking…') : t('今すぐ診断', 'Check now')}
        </button>
      </div>
      <table className="health-table">
        <tbody>
          {reply?.findings.map(({ id, name, state, text }) => (
            <tr key={id}>
              <th scope="row">{t(name)}</th>
              <td>
                <StatusChip state={state}>{t(VERDICTS[state])}</StatusChip>
              </td>
              <td>{t(text)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
