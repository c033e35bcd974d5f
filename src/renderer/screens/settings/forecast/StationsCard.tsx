import { Trash2, Upload } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Localized } from '../../../../shared/language.ts';
import { request, showError } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { FileButton } from '../../../ui/Buttons.tsx';
import { Card } from '../../../ui/Layout.tsx';
import { uploadFile } from '../../../ui/upload.ts';

export function StationsCard() {
  const t = useText();
  const [count, setCount] = useState<number | null>(null);
  const [problems, setProblems] = useState<Localized[]>([]);
  useEffect(() => {
    request('countStations', null).then(setCount, showError);
  }, []);
  const take = async (file: File): Promise<void> => {
    setProblems([]);
    const outcome = await request('importStations', { upload: await uploadFile(file) });
    if ('problems' in outcome) setProblems(outcome.problems);
    else setCount(outcome.stations);
  };
  const remove = () => request('removeStations', null).then(() => setCount(0), showError);
  return (
    <Card title={t('PLUM 法の観測点', 'Stations for PLUM')}>
      <p className="muted">
        {t(
          '地点から 30 km 以内で観測された揺れも予想に使います。気象庁の観測点は内蔵しています。観測点コード、緯度、経度の CSV を取り込むと、追加や修正ができます。',
          "Shaking observed within 30 km of a site counts in its forecast too. JMA's stations are built in. Import a CSV file of station code, latitude and longitude to add to them or correct them.",
        )}
      </p>
      <div className="row">
        <FileButton onFile={take}>
          <Upload />
          {t('観測点を取り込む', 'Import stations')}
        </FileButton>
        {Boolean(count) && (
          <button type="button" className="button" onClick={remove}>
            <Trash2 />
            {t('観測点を削除', 'Remove stations')}
          </button>
        )}
        <span aria-live="polite" data-testid="station-count">
          {count === 0 && t('内蔵の観測点だけを使っています。', 'Only the built-in stations are used.')}
          {Boolean(count) && t(`取り込んだ観測点: ${count} か所`, `Imported stations: ${count}`)}
        </span>
      </div>
      {problems.length > 0 && (
        <div className="note" role="alert">
          <strong>
            {t('取り込めませんでした。観測点は元のままです。', 'Not imported. The stations are unchanged.')}
          </strong>
          {problems.map((problem) => (
            <p key={problem.en}>{t(problem)}</p>
          ))}
        </div>
      )}
    </Card>
  );
}
