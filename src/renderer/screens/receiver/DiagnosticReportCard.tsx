import { request, showError } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Card } from '../../ui/Layout.tsx';
import { saveFile } from '../../ui/save-file.ts';

function save(): void {
  request('getDiagnosticReport', null).then((report) => saveFile('qzss-diagnostic-report.json', [report]), showError);
}

export function DiagnosticReportCard() {
  const t = useText();
  return (
    <Card title={t('診断レポート', 'Diagnostic report')}>
      <div className="field">
        <p className="muted">
          {t(
            '不具合の報告に添付するファイルです。バージョン、ポート、自動設定のやり取り、障害、直近 1 分間の受信データを含みます。位置、登録地点、パスワード、ユーザー名は含みません。どこにも送信しません。',
            'A file to attach when you report a problem: versions, ports, the set-up dialogue, faults and the last minute of input. It has no position, sites, passwords or user name, and is not sent anywhere.',
          )}
        </p>
        <button type="button" className="button save-report" onClick={save}>
          {t('診断レポートを保存', 'Save a diagnostic report')}
        </button>
      </div>
    </Card>
  );
}
