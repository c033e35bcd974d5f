import { useState } from 'react';
import { ARCHIVE_CONDITION } from '../../shared/history-api.ts';
import { LocalizedError } from '../../shared/localized-error.ts';
import { DAY, jstDate, jstMidnight } from '../../shared/time.ts';
import { command, useMonitor } from '../store.ts';
import { useText } from './appearance.ts';
import { Field } from './Fields.tsx';
import { monitorNow } from './monitor-time.ts';
import { TimeInput } from './TimeInput.tsx';

/** The day to download from the operator's archive, which is yesterday at first. `date` throws if it is unfinished. */
export function useArchiveDay() {
  const [value, onChange] = useState<number | null>(() => jstMidnight(monitorNow()) - DAY);
  const date = (): string => {
    if (value === null) throw new LocalizedError({ ja: '日付を入力してください。', en: 'Enter a whole date.' });
    return jstDate(value);
  };
  return { value, onChange, date };
}

/** Always shows the operator's condition, so that no download can come before it. */
export function ArchiveDayField({ value, onChange }: ReturnType<typeof useArchiveDay>) {
  const t = useText();
  return (
    <>
      <Field
        label={t('日付（JST）', 'Day (JST)')}
        hint={t('インターネットから約 25 MB をダウンロードします。', 'Downloads about 25 MB from the internet.')}
      >
        {(control) => <TimeInput {...control} precision="day" value={value} onChange={onChange} />}
      </Field>
      <p>
        <strong>{t('利用条件：', 'Condition of use: ')}</strong>
        {t(ARCHIVE_CONDITION)}
      </p>
    </>
  );
}

/** The progress of a check that is being started, with a way to stop its download. */
export function ArchiveProgress({ isBusy }: { isBusy: boolean }) {
  const t = useText();
  const progress = useMonitor(({ testDay }) => testDay.download);
  if (progress === null) return isBusy && <progress aria-label={t('読み込み中', 'Reading')} />;
  return (
    <div className="row">
      <progress aria-label={t('ダウンロード中', 'Downloading')} value={progress} />
      <button type="button" className="button" onClick={() => command('stopTestDayDownload', null)}>
        {t('中止', 'Stop downloading')}
      </button>
    </div>
  );
}
