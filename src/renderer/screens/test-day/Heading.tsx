import { Download, Square, X } from 'lucide-react';
import { useState } from 'react';
import type { CheckResult } from '../../../shared/test-day.ts';
import type { CheckDetail, CheckView } from '../../../shared/test-day-api.ts';
import { command, request, showError } from '../../store.ts';
import { useLanguage, useText } from '../../ui/appearance.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { minuteStamp } from '../../ui/minute-stamp.ts';
import { saveFile } from '../../ui/save-file.ts';
import { clockSpan, SOURCE_NAMES } from './labels.ts';

function ExportButton({ format }: { format: 'html' | 'csv' }) {
  const [t, language] = [useText(), useLanguage()];
  const save = async (): Promise<void> => {
    const { fileName, text } = await request('exportTestDay', { format, language });
    saveFile(fileName, [text]);
  };
  return (
    <button type="button" className="button" onClick={() => save().catch(showError)}>
      <Download />
      {format === 'html' ? t('報告書', 'Report') : 'CSV'}
    </button>
  );
}

export function Phase({ check: { phase, now }, result }: { check: CheckView; result: CheckResult }) {
  const t = useText();
  const until = (at: number | null): string => clockSpan(Math.max(0, (at ?? 0) - (now ?? 0)));
  const missed = result.expected - result.received;
  const outcome =
    missed === 0
      ? t('終了 · すべて受信', 'Over · all received')
      : t(`終了 · 未受信 ${missed}`, `Over · ${missed} missed`);
  const waiting =
    result.basis === 'free'
      ? t('試験メッセージを待っています', 'Waiting for a test message')
      : t('最初のパターンを待っています', 'Waiting for the first pattern');
  const texts = {
    listening: result.received > 0 ? t('受信中', 'Listening') : waiting,
    countdown: t(`開始まで ${until(result.start)}`, `Starts in ${until(result.start)}`),
    running:
      result.end === null
        ? t('受信中', 'Listening')
        : t(`配信中 · 残り ${until(result.end)}`, `On air · ${until(result.end)} left`),
    over: result.basis === 'free' ? t('終了', 'Over') : outcome,
  };
  return (
    <strong className="test-day-phase" role="timer" data-phase={phase}>
      {texts[phase]}
    </strong>
  );
}

export function Heading({ check, detail: { result, verdicts } }: { check: CheckView; detail: CheckDetail }) {
  const t = useText();
  const [isAsking, setAsking] = useState(false);
  const marked = Object.keys(verdicts).length;
  const isOver = check.phase === 'over';
  // Without times that follow the plan, patterns arrive but the start stays unknown.
  const isUnderWay = check.phase === 'running' || (check.phase === 'listening' && result.received > 0);
  const about = [
    check.logName ?? t(SOURCE_NAMES[check.source]),
    result.start !== null &&
      `${minuteStamp(result.start)} JST${result.startInferred ? t('（受信から推定）', ' (worked out)') : ''}`,
    isOver && result.basis === 'plan' && result.start === null && t('開始時刻は不明', 'start unknown'),
    check.badLines > 0 && t(`読めない行 ${check.badLines}`, `unreadable lines: ${check.badLines}`),
  ];
  const act = (): void => {
    setAsking(false);
    if (isUnderWay) command('finishTestDay', { check: check.id });
    else command('closeTestDay', { check: check.id, discardNotes: marked > 0 });
  };
  const mustAsk = isUnderWay || marked > 0 || check.source === 'rehearsal';
  return (
    <div className="test-day-heading" data-source={check.source}>
      <div>
        <h1>{t(result.name)}</h1>
        <p>{about.filter(Boolean).join(' · ')}</p>
      </div>
      <ExportButton format="html" />
      <ExportButton format="csv" />
      <button type="button" className="button" onClick={mustAsk ? () => setAsking(true) : act}>
        {isUnderWay ? <Square /> : <X />}
        {isUnderWay ? t('打ち切る', 'Stop') : t('確認を閉じる', 'Close check')}
      </button>
      {isAsking && (
        <Dialog
          title={
            isUnderWay ? t('確認を打ち切りますか？', 'Stop the check?') : t('確認を閉じますか？', 'Close the check?')
          }
          onClose={() => setAsking(false)}
          actions={
            <>
              <ExportButton format="html" />
              <button type="button" className="button primary" onClick={act}>
                {isUnderWay ? t('打ち切る', 'Stop listening') : t('破棄して閉じる', 'Discard and close')}
              </button>
            </>
          }
        >
          <p>
            {isUnderWay
              ? t(
                  'まだ受信していないパターンは未受信になります。判定とメモは残ります。',
                  'Patterns not yet heard will count as missed. Verdicts and notes are kept.',
                )
              : t(
                  `結果と、判定・メモ（${marked} 件）を破棄します。残すには、先に報告書を書き出してください。`,
                  `The result is discarded, with its verdicts and notes (${marked}). To keep them, export the report first.`,
                )}
          </p>
        </Dialog>
      )}
    </div>
  );
}
