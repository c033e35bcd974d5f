import { Import, ListChecks } from 'lucide-react';
import { command, request, showScreen } from '../../store.ts';
import { ArchiveDayField, ArchiveProgress, useArchiveDay } from '../../ui/ArchiveDay.tsx';
import { useText } from '../../ui/appearance.ts';
import { Failure } from '../../ui/Banner.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { useJob } from '../../ui/use-job.ts';

/** Imports a day from the operator's archive, or compares the history with it. */
export function ArchiveDialog({ onClose }: { onClose(): void }) {
  const t = useText();
  const day = useArchiveDay();
  const { busy, error, start } = useJob();
  const importDay = (): void =>
    start(async () => {
      await request('importArchive', { date: day.date() });
      onClose();
    });
  const compare = (): void =>
    start(async (signal) => {
      const against = { type: 'archive', date: day.date() } as const;
      await request('startTestDay', { plan: null, start: null, source: { type: 'history', range: null }, against });
      // A live alert may have taken the user to another screen meanwhile.
      if (!signal.aborted) showScreen('test-day');
    });
  const cancel = (): void => {
    if (busy) command('stopTestDayDownload', null);
    onClose();
  };
  return (
    <Dialog
      title={t('運用者のアーカイブから 1 日分を取得', "Get a day from the operator's archive")}
      onClose={cancel}
      actions={
        <>
          <button type="button" className="button" disabled={busy} onClick={compare}>
            <ListChecks />
            {t('受信漏れを調べる', 'What did I miss?')}
          </button>
          <button type="button" className="button primary" disabled={busy} onClick={importDay}>
            <Import />
            {t('取り込む', 'Import')}
          </button>
        </>
      }
    >
      <p className="muted">
        {t(
          '各衛星がその日に送信した通報の記録です。取り込むと、通知せずに履歴へ追加します。受信漏れを調べるだけなら、履歴は変わりません。',
          'The archive holds what each satellite sent that day. An import adds it to the history and raises no alert. A comparison leaves the history as it is.',
        )}
      </p>
      <ArchiveDayField {...day} />
      <ArchiveProgress isBusy={busy} />
      {error && <Failure reason={error} />}
    </Dialog>
  );
}
