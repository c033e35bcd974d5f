import { Import, Play } from 'lucide-react';
import { useState } from 'react';
import { HOUR } from '../../../shared/time.ts';
import { request, showScreen } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Failure } from '../../ui/Banner.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Field } from '../../ui/Fields.tsx';
import { TimeInput } from '../../ui/TimeInput.tsx';
import { offerFiles, uploadFile } from '../../ui/upload.ts';
import { useJob } from '../../ui/use-job.ts';
import { useView } from './history-state.ts';

const close = (): void => offerFiles([]);

/** Asks whether to replay or import logs. */
export function OpenDialog({ files }: { files: File[] }) {
  const t = useText();
  const { busy, error, start } = useJob();
  const [date, setDate] = useState<number | null>(null);
  const [progress, setProgress] = useState(0);
  const open = (method: 'playUpload' | 'importUpload'): void =>
    start(async (signal) => {
      const at = date === null ? null : date + 12 * HOUR;
      for (const [index, file] of files.entries()) {
        const upload = await uploadFile(file, (part) => {
          signal.throwIfAborted();
          setProgress((index + part) / files.length);
        });
        await request(method, { upload, name: file.name, at, modifiedAt: file.lastModified });
      }
      close();
      if (method === 'importUpload') useView.setState({ tab: 'reports' });
      showScreen(method === 'playUpload' ? 'monitor' : 'history');
    });
  return (
    <Dialog
      title={t('ログを再生しますか、取り込みますか？', 'Replay or import?')}
      onClose={close}
      actions={
        <>
          <button
            type="button"
            className="button"
            disabled={busy || files.length > 1}
            onClick={() => open('playUpload')}
          >
            <Play />
            {t('再生', 'Replay')}
          </button>
          <button type="button" className="button primary" disabled={busy} onClick={() => open('importUpload')}>
            <Import />
            {t('取り込む', 'Import')}
          </button>
        </>
      }
    >
      <strong>{files.map(({ name }) => name).join(', ')}</strong>
      <p className="muted">
        {t(
          '再生は 1 つのログをモニター画面に流すだけで、保存しません。取り込むと、通知せずに履歴へ追加します。',
          'A replay shows one log on the Monitor screen and stores nothing. An import adds to the history and raises no alert.',
        )}
      </p>
      <Field
        label={t('記録した日（任意）', 'Date of the log (optional)')}
        hint={t(
          '日付のないログに使います。空欄なら、ファイルの名前か更新日から推定します。',
          "For a log without dates. Left empty, it is guessed from the file's name or time.",
        )}
      >
        {(control) => <TimeInput {...control} precision="day" value={date} onChange={setDate} />}
      </Field>
      {busy && <progress aria-label={t('読み込み中', 'Reading')} value={progress} />}
      {error && <Failure reason={error} />}
    </Dialog>
  );
}
