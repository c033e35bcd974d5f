import { FolderOpen, Share, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { type Localized, localized } from '../../../../shared/language.ts';
import { LocalizedError, reasonOf } from '../../../../shared/localized-error.ts';
import { TILE_LAYER_NAMES, TILE_LAYERS, type TileLayer } from '../../../../shared/maps-api.ts';
import { request, useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { Failure } from '../../../ui/Banner.tsx';
import { FileButton } from '../../../ui/Buttons.tsx';
import { bytesOf } from '../../../ui/base64.ts';
import { Dialog } from '../../../ui/Dialog.tsx';
import { SelectField } from '../../../ui/Fields.tsx';
import { saveFile } from '../../../ui/save-file.ts';
import { uploadFile } from '../../../ui/upload.ts';
import { useJob } from '../../../ui/use-job.ts';

async function exportMaps(): Promise<void> {
  const { id, fileName } = await request('beginMapExport', null);
  const pieces: Blob[] = [];
  for (let offset: number | null = 0; offset !== null; ) {
    const reply: { base64: string; next: number | null } = await request('readMapExport', { id, offset });
    pieces.push(new Blob([bytesOf(reply.base64)]));
    offset = reply.next;
  }
  saveFile(fileName, pieces);
}

async function importFile(file: File, layer: TileLayer): Promise<Localized> {
  try {
    const contents = await request('importMaps', { upload: await uploadFile(file), layer });
    return { ja: `${file.name} を取り込みました（${contents.ja}）。`, en: `Imported ${file.name} (${contents.en}).` };
  } catch (error) {
    const refusal = { ja: `${file.name} は取り込めません。`, en: `${file.name} was not imported. ` };
    throw new LocalizedError(localized((language) => refusal[language] + reasonOf(error)[language]));
  }
}

/** Import, export and removal, for a computer that is never online. */
export function MapFiles() {
  const t = useText();
  const job = useJob();
  const [layer, setLayer] = useState<TileLayer>('streets');
  const [result, setResult] = useState<Localized | null>(null);
  const [isAsking, setAsking] = useState(false);
  const { layers, places, download } = useMonitor((state) => state.maps);
  const hasFault = useMonitor(({ faults }) => faults.some(({ id }) => id === 'maps'));
  const hasAny = layers.length > 0 || places !== null;
  const run = (work: () => Promise<unknown>): void => {
    setResult(null);
    setAsking(false);
    job.start(async () => void (await work()));
  };
  return (
    <details>
      <summary>{t('ファイルの取り込み・書き出し・削除', 'Import, export or remove files')}</summary>
      <SelectField<string>
        label={t('タイルのファイルの内容', 'A tile file shows')}
        hint={t(
          'PMTiles と MBTiles（ラスター）の場合に選びます。国土地理院の CSV と、別のモニターで書き出したファイルも取り込めます。',
          "For raster PMTiles and MBTiles. You can also import GSI's CSV of evacuation places, or a file exported from another monitor.",
        )}
        options={Object.fromEntries(TILE_LAYERS.map((each) => [each, t(TILE_LAYER_NAMES[each])]))}
        value={layer}
        onChange={(chosen) => setLayer(chosen as TileLayer)}
      />
      <fieldset className="row plain-fieldset" disabled={job.busy || download !== null}>
        <FileButton onFile={async (file) => run(() => importFile(file, layer).then(setResult))}>
          <FolderOpen />
          {t('地図のファイルを取り込む', 'Import a map file')}
        </FileButton>
        <button type="button" className="button" disabled={!hasAny} onClick={() => run(exportMaps)}>
          <Share />
          {t('別のモニター用に書き出す', 'Export for another monitor')}
        </button>
        <button type="button" className="button" disabled={!hasAny && !hasFault} onClick={() => setAsking(true)}>
          <Trash2 />
          {t('詳細地図を削除', 'Remove detailed maps')}
        </button>
        {job.busy && <progress aria-label={t('処理中', 'Working')} />}
      </fieldset>
      <p aria-live="polite">{result && t(result)}</p>
      {job.error && <Failure reason={job.error} />}
      <small className="muted">
        {t(
          '出典: 地理院タイル、ハザードマップポータルサイト、国土地理院の指定緊急避難場所データ。書き出したファイルは自分のコンピューター用です。他者に渡すには、測量法による承認が必要な場合があります。',
          "Sources: GSI Tiles (地理院タイル), the Hazard Map Portal and GSI's list of evacuation places. An export is for your own computers: passing tiles on to others can need GSI's approval under the Survey Act.",
        )}
      </small>
      {isAsking && (
        <Dialog
          title={t('詳細地図を削除しますか？', 'Remove the detailed maps?')}
          onClose={() => setAsking(false)}
          actions={
            <button type="button" className="button primary" onClick={() => run(() => request('removeMaps', null))}>
              {t('削除', 'Remove')}
            </button>
          }
        >
          <p>
            {t(
              '道路地図、ハザードマップ、避難場所を削除します。元に戻すには、インターネットかファイルが必要です。',
              'The street maps, hazard maps and evacuation places are deleted. Getting them back needs the internet or a file.',
            )}
          </p>
        </Dialog>
      )}
    </details>
  );
}
