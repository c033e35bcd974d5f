import { FileUp, Play } from 'lucide-react';
import { useState } from 'react';
import { LocalizedError } from '../../../../shared/localized-error.ts';
import { request } from '../../../store.ts';
import { ArchiveDayField, ArchiveProgress, useArchiveDay } from '../../../ui/ArchiveDay.tsx';
import { useText } from '../../../ui/appearance.ts';
import { Failure } from '../../../ui/Banner.tsx';
import { FileButton } from '../../../ui/Buttons.tsx';
import { SelectField } from '../../../ui/Fields.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { uploadFile } from '../../../ui/upload.ts';
import { useJob } from '../../../ui/use-job.ts';
import { SOURCE_NAMES } from '../labels.ts';

async function uploaded(file: File | null) {
  if (!file) throw new LocalizedError({ ja: 'ログファイルを選んでください。', en: 'Choose the log file first.' });
  return { type: 'log', upload: await uploadFile(file), name: file.name } as const;
}

function LogChooser({ label, file, onChange }: { label: string; file: File | null; onChange(file: File): void }) {
  return (
    <div className="row">
      <FileButton onFile={async (chosen) => onChange(chosen)}>
        <FileUp />
        {label}
      </FileButton>
      {file?.name}
    </div>
  );
}

/** Starts a check of any day against a second receiver's log or the operator's archive. */
export function ReferenceForm() {
  const t = useText();
  const job = useJob();
  const day = useArchiveDay();
  const [source, setSource] = useState<'history' | 'log'>('history');
  const [against, setAgainst] = useState<'log' | 'archive'>('log');
  const [ownLog, setOwnLog] = useState<File | null>(null);
  const [referenceLog, setReferenceLog] = useState<File | null>(null);
  const compare = (): void =>
    job.start(async () => {
      await request('startTestDay', {
        plan: null,
        start: null,
        source: source === 'log' ? await uploaded(ownLog) : { type: source, range: null },
        against: against === 'log' ? await uploaded(referenceLog) : { type: against, date: day.date() },
      });
    });
  return (
    <Card title={t('別のログと照合して、受信漏れを調べる', 'Find what was missed, against another log')}>
      <SelectField<typeof source>
        label={t('調べる受信', 'Whose reception')}
        hint={
          source === 'history'
            ? t(
                '受信機から受信した通報だけを数えます。取り込んだ通報は数えません。',
                'Only what the receivers heard counts, not what was imported.',
              )
            : undefined
        }
        options={{ history: t(SOURCE_NAMES.history), log: t(SOURCE_NAMES.log) }}
        value={source}
        onChange={setSource}
      />
      {source === 'log' && (
        <LogChooser label={t('調べるログを選ぶ…', 'Choose the log to check…')} file={ownLog} onChange={setOwnLog} />
      )}
      <SelectField<typeof against>
        label={t('基準', 'Reference')}
        hint={t('両方にある時間帯だけを数えます。', 'Only the hours that both cover count.')}
        options={{
          log: t('別の受信機のログ', "Another receiver's log"),
          archive: t('運用者のアーカイブ', "The operator's archive"),
        }}
        value={against}
        onChange={setAgainst}
      />
      {against === 'log' ? (
        <LogChooser
          label={t('基準のログを選ぶ…', 'Choose the reference log…')}
          file={referenceLog}
          onChange={setReferenceLog}
        />
      ) : (
        <ArchiveDayField {...day} />
      )}
      {job.error && <Failure reason={job.error} />}
      <div className="row">
        <button type="button" className="button primary" disabled={job.busy} onClick={compare}>
          <Play />
          {t('照合する', 'Compare')}
        </button>
        <ArchiveProgress isBusy={job.busy} />
      </div>
    </Card>
  );
}
