import { useState } from 'react';
import type { ExportFormat } from '../../../shared/history-api.ts';
import { request } from '../../store.ts';
import { useLanguage, useText } from '../../ui/appearance.ts';
import { Failure } from '../../ui/Banner.tsx';
import { bytesOf } from '../../ui/base64.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { SelectField } from '../../ui/Fields.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { useJob } from '../../ui/use-job.ts';
import { useView } from './history-state.ts';

export function ExportDialog({ onClose }: { onClose(): void }) {
  const t = useText();
  const language = useLanguage();
  const filter = useView((view) => view.filter);
  const { busy, error, start } = useJob();
  const [format, setFormat] = useState<ExportFormat>('csv');
  const [bytes, setBytes] = useState(0);
  const run = (): void =>
    start(async (signal) => {
      setBytes(0);
      const { id, fileName } = await request('beginExport', { filter, format, language });
      // Blobs, which the browser may keep on disk.
      const pieces: Blob[] = [];
      for (let done = false; !done; ) {
        const reply = await request('readExport', { id });
        signal.throwIfAborted();
        const piece = new Blob([bytesOf(reply.base64)]);
        pieces.push(piece);
        setBytes((before) => before + piece.size);
        done = reply.done;
      }
      saveFile(fileName, pieces);
      onClose();
    });
  return (
    <Dialog
      title={t('通報を書き出す', 'Export reports')}
      onClose={onClose}
      actions={
        <button type="button" className="button primary" disabled={busy} onClick={run}>
          {t('保存', 'Save')}
        </button>
      }
    >
      <p className="muted">
        {Object.keys(filter).length > 0
          ? t('いまの条件に合う通報を書き出します。', 'The reports that match the filters are exported.')
          : t('すべての通報を書き出します。', 'All reports are exported.')}
      </p>
      <SelectField<ExportFormat>
        label={t('形式', 'Format')}
        options={{ csv: 'CSV (Excel)', ndjson: 'NDJSON', nmea: 'NMEA', geojson: 'GeoJSON', cap: 'CAP 1.2' }}
        value={format}
        onChange={setFormat}
      />
      {busy && <p>{`${t('書き出し中…', 'Exporting…')} ${(bytes / 1e6).toFixed(1)} MB`}</p>}
      {error && <Failure reason={error} />}
    </Dialog>
  );
}
