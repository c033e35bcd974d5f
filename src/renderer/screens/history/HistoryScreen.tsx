import './history.css';
import { ArrowLeft, CloudDownload, Download, FolderOpen } from 'lucide-react';
import { useRef, useState } from 'react';
import { request } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { FileButton } from '../../ui/Buttons.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { offerFiles } from '../../ui/upload.ts';
import { ArchiveDialog } from './ArchiveDialog.tsx';
import { Chart } from './Chart.tsx';
import { Detail } from './Detail.tsx';
import { ExportDialog } from './ExportDialog.tsx';
import { Filters } from './Filters.tsx';
import { select, useView } from './history-state.ts';
import { Imports } from './Imports.tsx';
import { Overview } from './Overview.tsx';
import { PagedList } from './PagedList.tsx';
import { PasteTab } from './PasteTab.tsx';
import { ReportRow } from './ReportRow.tsx';
import { SystemLog } from './SystemLog.tsx';
import { Telegrams } from './Telegrams.tsx';

function Reports() {
  const t = useText();
  const { filter, stories, selected } = useView();
  const panes = useRef<HTMLDivElement>(null);
  const showOverview = (): void => {
    useView.setState({ selected: null });
    // The button is about to go, and would take the keyboard's place with it.
    panes.current?.querySelector<HTMLElement>('.paged-list')?.focus();
  };
  return (
    <>
      <Imports />
      <Filters />
      <Chart />
      <div ref={panes} className="history-panes">
        <PagedList
          key={JSON.stringify([filter, stories])}
          label={t('通報', 'Reports')}
          empty={
            Object.keys(filter).length > 0
              ? t('条件に合う通報はありません。', 'No report matches the filters.')
              : t(
                  '通報はまだありません。ログをドロップすると取り込めます。',
                  'No reports yet. Drop a log here to import it.',
                )
          }
          rowRem={4}
          fetchPage={(cursor, limit) => request('queryHistory', { filter, stories, cursor, limit })}
          selected={selected}
          onSelect={select}
        >
          {(row) => <ReportRow row={row} asStory={stories} />}
        </PagedList>
        {selected === null ? (
          <Overview />
        ) : (
          <div className="opened-report">
            <button type="button" className="button" onClick={showOverview}>
              <ArrowLeft />
              {t('概要に戻る', 'Back to the overview')}
            </button>
            <Detail id={selected} />
          </div>
        )}
      </div>
    </>
  );
}

const PARTS = { reports: Reports, telegrams: Telegrams, log: SystemLog, paste: PasteTab };

export function HistoryScreen() {
  const t = useText();
  const current = useView((view) => view.tab);
  const [dialog, setDialog] = useState<'archive' | 'export' | null>(null);
  const Part = PARTS[current];
  return (
    <section className="screen history" aria-label={t('履歴', 'History')}>
      <Tabs
        label={t('履歴', 'History')}
        tabs={{
          reports: t('通報', 'Reports'),
          telegrams: t('電文', 'Telegrams'),
          log: t('システムログ', 'System log'),
          paste: t('センテンスを調べる', 'Inspect a sentence'),
        }}
        value={current}
        onChange={(tab) => useView.setState({ tab })}
        actions={
          current === 'reports' && (
            <>
              <FileButton onFile={async (file) => offerFiles([file])}>
                <FolderOpen />
                {t('取り込み・再生', 'Import or replay')}
              </FileButton>
              <button type="button" className="button" onClick={() => setDialog('archive')}>
                <CloudDownload />
                {t('アーカイブ', 'Archive')}
              </button>
              <button type="button" className="button" onClick={() => setDialog('export')}>
                <Download />
                {t('書き出し', 'Export')}
              </button>
            </>
          )
        }
      >
        <Part />
      </Tabs>
      {dialog === 'archive' && <ArchiveDialog onClose={() => setDialog(null)} />}
      {dialog === 'export' && <ExportDialog onClose={() => setDialog(null)} />}
    </section>
  );
}
