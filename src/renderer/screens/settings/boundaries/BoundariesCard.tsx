import './boundaries.css';
import { Check, Download, FolderOpen, Trash2 } from 'lucide-react';
import { useRef, useState } from 'react';
import {
  BOUNDARY_LIMIT_MB,
  BOUNDARY_SETS,
  type BoundaryImport,
  type BoundarySet,
  TOO_LARGE,
} from '../../../../shared/boundary-api.ts';
import type { Localized } from '../../../../shared/language.ts';
import { reasonOf } from '../../../../shared/localized-error.ts';
import { command, request, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { Card } from '../../../ui/Layout.tsx';
import { uploadFile } from '../../../ui/upload.ts';

const APPROXIMATE: Localized = { ja: '内蔵（概略）', en: 'Built-in, approximate' };
const PARTLY_DOTS: Localized = { ja: '内蔵（一部は点）', en: 'Built-in, some as dots' };

const SETS: Readonly<Record<BoundarySet, { name: Localized; builtIn: Localized }>> = {
  municipality: {
    name: { ja: '市区町村', en: 'Municipalities' },
    builtIn: { ja: '内蔵（点）', en: 'Built-in, as dots' },
  },
  prefecture: { name: { ja: '都道府県', en: 'Prefectures' }, builtIn: APPROXIMATE },
  eew: { name: { ja: '緊急地震速報の予報区', en: 'Early-warning regions' }, builtIn: PARTLY_DOTS },
  weather: { name: { ja: '気象の予報区', en: 'Weather regions' }, builtIn: PARTLY_DOTS },
  tsunami: { name: { ja: '津波予報区', en: 'Tsunami zones' }, builtIn: APPROXIMATE },
  marine: {
    name: { ja: '海上予報区', en: 'Marine areas' },
    builtIn: { ja: '内蔵（記号）', en: 'Built-in, as symbols' },
  },
  epicentre: {
    name: { ja: '震央地名', en: 'Epicentre regions' },
    builtIn: { ja: '内蔵（記号）', en: 'Built-in, as symbols' },
  },
};

const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
const areasText = (count: number): Localized => ({
  ja: `${count.toLocaleString('ja')} 区域`,
  en: count === 1 ? '1 area' : `${count.toLocaleString('en')} areas`,
});

async function importFile(file: File): Promise<BoundaryImport> {
  if (file.size > BOUNDARY_LIMIT_MB * 2 ** 20) return { problem: TOO_LARGE };
  try {
    return await request('importBoundaries', { upload: await uploadFile(file) });
  } catch (error) {
    return { problem: reasonOf(error) };
  }
}

function SetInUse({ set }: { set: BoundarySet }) {
  const t = useText();
  const { exact, damaged } = useMonitor((state) => state.boundaries);
  const count = exact[set];
  if (damaged.includes(set))
    return <dd className="boundary-bad">{t('破損（内蔵で代用）', 'Damaged; built-in used')}</dd>;
  if (count === undefined) return <dd className="muted">{t(SETS[set].builtIn)}</dd>;
  return (
    <dd className="boundary-good">
      <Check />
      {t(`詳細（${areasText(count).ja}）`, `Exact, ${areasText(count).en}`)}
    </dd>
  );
}

function ImportNote({ name, outcome }: { name: string; outcome: BoundaryImport }) {
  const t = useText();
  if ('problem' in outcome) {
    const { ja, en } = outcome.problem;
    return <p className="boundary-bad">{t(`${name} は取り込めません。${ja}`, `${name} was not imported. ${en}`)}</p>;
  }
  const [set, areas] = [t(SETS[outcome.set].name), t(areasText(outcome.areas))];
  const count = outcome.unrecognised;
  const left = t(`コードか名前が不明な ${count} 件は除きました。`, ` Left out for an unknown code or name: ${count}.`);
  return (
    <p>
      {t(`${name} を取り込みました（${set}、${areas}）。`, `Imported ${name} (${set}, ${areas}).`)}
      {count > 0 && left}
    </p>
  );
}

export function BoundariesCard() {
  const t = useText();
  const { exact, damaged, download } = useMonitor((state) => state.boundaries);
  const { host, totalBytes, receivedBytes, failure } = download;
  const chooser = useRef<HTMLInputElement>(null);
  const [importing, setImporting] = useState<string | null>(null);
  const [notes, setNotes] = useState<{ key: number; name: string; outcome: BoundaryImport }[]>([]);
  const downloading = receivedBytes !== null;
  const busy = downloading || importing !== null;

  const importChosen = async (input: HTMLInputElement): Promise<void> => {
    const files = [...(input.files ?? [])];
    input.value = '';
    setNotes([]);
    for (const [key, file] of files.entries()) {
      setImporting(file.name);
      const outcome = await importFile(file);
      setNotes((earlier) => [...earlier, { key, name: file.name, outcome }]);
    }
    setImporting(null);
  };
  const act = (method: 'downloadBoundaries' | 'cancelBoundaryDownload' | 'removeBoundaries'): void => {
    setNotes([]);
    command(method, null);
  };

  return (
    <Card title={t('地図の境界データ', 'Map boundaries')}>
      <p className="muted">
        {t(
          `内蔵の地図はオフラインで使えます。気象庁の詳細な境界を加えると、市区町村なども面で表示し、地点がどの区域にあるかをより正確に判定します。${host} に接続するのは、ダウンロードを押したときだけです。`,
          `The built-in map works offline. JMA's exact boundaries turn its dots into outlines, and tell more surely which areas hold your site. The monitor contacts ${host} only when you press Download.`,
        )}
      </p>
      <dl className="boundary-sets">
        {BOUNDARY_SETS.map((set) => (
          <div key={set}>
            <dt>{t(SETS[set].name)}</dt>
            <SetInUse set={set} />
          </div>
        ))}
      </dl>
      <div className="row">
        <button
          type="button"
          className="button"
          disabled={importing !== null}
          onClick={() => act(downloading ? 'cancelBoundaryDownload' : 'downloadBoundaries')}
        >
          <Download />
          {downloading
            ? t('ダウンロードを中止', 'Cancel the download')
            : t(`ダウンロード（${megabytes(totalBytes)} MB）`, `Download (${megabytes(totalBytes)} MB)`)}
        </button>
        <button type="button" className="button" disabled={busy} onClick={() => chooser.current?.click()}>
          <FolderOpen />
          {t('GeoJSON ファイルを取り込む', 'Import GeoJSON files')}
        </button>
        <input
          ref={chooser}
          type="file"
          multiple
          hidden
          data-testid="boundary-files"
          onChange={({ currentTarget }) => void importChosen(currentTarget)}
        />
        <button
          type="button"
          className="button"
          disabled={busy || Object.keys(exact).length + damaged.length === 0}
          onClick={() => act('removeBoundaries')}
        >
          <Trash2 />
          {t('詳細な境界を削除', 'Remove exact boundaries')}
        </button>
      </div>
      {downloading && (
        <label className="row">
          <progress className="boundary-progress" value={receivedBytes} max={totalBytes} />
          {megabytes(receivedBytes)} / {megabytes(totalBytes)} MB
        </label>
      )}
      <div className="boundary-notes" aria-live="polite">
        {failure && notes.length === 0 && (
          <p className="boundary-bad">
            {t(`ダウンロードに失敗しました。${failure.ja}`, `The download failed. ${failure.en}`)}
          </p>
        )}
        {notes.map(({ key, ...note }) => (
          <ImportNote key={key} {...note} />
        ))}
        {importing !== null && <p className="muted">{t(`${importing} を取り込み中…`, `Importing ${importing}…`)}</p>}
      </div>
      <small className="muted">
        {t(
          '出典: 気象庁「予報区等GISデータ」を Ichihai1415/JMA-GIS-GeoJSON が簡略化・変換したもの（CC BY 4.0、creativecommons.org/licenses/by/4.0）。座標を丸め、欠けている島を内蔵の地図で補っています。震央地名は Benidate 氏による（CC0）。',
          "Source: JMA's forecast-area GIS data, simplified and converted by Ichihai1415/JMA-GIS-GeoJSON (CC BY 4.0, creativecommons.org/licenses/by/4.0). Coordinates are rounded, and the built-in map fills in missing islands. The epicentre regions were traced by Benidate (CC0).",
        )}
      </small>
    </Card>
  );
}
