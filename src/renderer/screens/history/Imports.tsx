import { X } from 'lucide-react';
import type { ImportView } from '../../../shared/history-api.ts';
import type { Localized } from '../../../shared/language.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Reason } from '../../ui/Banner.tsx';
import { IconButton } from '../../ui/Buttons.tsx';

const STATE_NAMES: Record<ImportView['state'], Localized> = {
  waiting: { ja: '待機中', en: 'Waiting' },
  running: { ja: '取り込み中', en: 'Importing' },
  done: { ja: '取り込み完了', en: 'Imported' },
  stopped: { ja: '中止', en: 'Stopped' },
  failed: { ja: '取り込み失敗', en: 'Not imported' },
};

function Import(job: ImportView) {
  const { id, title, state, progress, messages, newReports, timesAssumed, badCount, badLines, gaps, notes, failure } =
    job;
  const t = useText();
  const name = t(title);
  const end = (): void => command('endImport', { id });
  const active = state === 'waiting' || state === 'running';
  const lines = [...new Set(badLines.map((line) => t(line)))].map((line) => <p key={line}>{line}</p>);
  return (
    <li data-testid="import" data-state={state}>
      <div>
        <p role={active ? undefined : 'status'}>
          <strong>{t(STATE_NAMES[state])}</strong> {name} ·{' '}
          {t(
            `メッセージ ${messages} 件、新しい通報 ${newReports} 件`,
            `messages: ${messages}, new reports: ${newReports}`,
          )}
          {timesAssumed && t('（時刻の一部は推定）', ' (some times are assumed)')}
        </p>
        {!failure &&
          [...gaps, ...notes].map((remark) => (
            <p key={remark.en} className="import-gap">
              {t(remark)}
            </p>
          ))}
        {failure ? (
          <p>
            <Reason text={failure} />
          </p>
        ) : (
          badCount > 0 && (
            <details>
              <summary>{t(`読めなかった箇所: ${badCount}`, `Bad lines: ${badCount}`)}</summary>
              {lines}
            </details>
          )
        )}
      </div>
      {active ? (
        <>
          <progress aria-label={name} value={progress} />
          <button type="button" className="button" onClick={end}>
            {t('中止', 'Stop importing')}
          </button>
        </>
      ) : (
        <IconButton icon={X} label={t('閉じる', 'Close')} onClick={end} />
      )}
    </li>
  );
}

export function Imports() {
  const imports = useMonitor(({ history }) => history.imports);
  if (imports.length === 0) return null;
  return (
    <ul className="imports">
      {imports.map((job) => (
        <Import key={job.id} {...job} />
      ))}
    </ul>
  );
}
