import { History, Play } from 'lucide-react';
import { lazy, Suspense } from 'react';
import type { ReportDetail } from '../../../shared/history-api.ts';
import { isDcrKind, rankOf } from '../../../shared/report.ts';
import { jstStamp } from '../../../shared/time.ts';
import { AlertCard } from '../../alerts/AlertCard.tsx';
import { useMonitor, useStore } from '../../store.ts';
import { useLanguage, useText, useTheme } from '../../ui/appearance.ts';
import { NoReply } from '../../ui/Banner.tsx';
import { Card, Scroller } from '../../ui/Layout.tsx';
import { Recoverable } from '../../ui/Recoverable.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { useReply, useRevision } from '../../ui/use-reply.ts';
import { replayRange, useView } from './history-state.ts';
import { Inspector } from './Inspector.tsx';
import { ReportTimeline } from './ReportTimeline.tsx';
import { StoryList } from './StoryList.tsx';

const AlertMap = lazy(() => import('../../map/AlertMap.tsx'));

function Wording({ detail: { view, row, story } }: { detail: ReportDetail }) {
  const t = useText();
  // A story opens at its last part, so point out any more severe parts of the same bulletin.
  const moreSevere = story.filter(
    ({ time, severity }) => time !== null && time === row.time && rankOf(severity) > rankOf(row.severity),
  );
  return (
    <Scroller className="detail-scroll">
      {moreSevere.length > 0 && (
        <Card title={t('同じ発表に、より重大な通報があります', 'The same bulletin has graver parts')}>
          <StoryList parts={moreSevere} current={row.id} />
        </Card>
      )}
      <AlertCard alert={view} brief={false} />
    </Scroller>
  );
}

function ReportMap({ detail: { row, view } }: { detail: ReportDetail }) {
  const t = useText();
  const [language, theme] = [useLanguage(), useTheme()];
  const atlas = useStore((store) => store.atlas);
  const sites = useMonitor((state) => state.sites);
  const tiles = useMonitor((state) => state.maps);
  const alertId = `${row.id}`;
  if (view.marks.length === 0) {
    return (
      <p className="placeholder">
        {t('この通報には地図に示す場所がありません。', 'This report has no place to show on a map.')}
      </p>
    );
  }
  return (
    atlas && (
      <div className="detail-map">
        <Recoverable>
          <Suspense>
            <AlertMap
              atlas={atlas}
              marks={view.marks.map((mark) => ({ ...mark, alertId, drill: row.drill }))}
              frame={{ key: alertId, alertId }}
              tiles={tiles}
              padding={{ top: 0, right: 0, bottom: 0, left: 0 }}
              sites={sites.flatMap(({ position }) => (position ? [{ ...position, name: '' }] : []))}
              language={language}
              theme={theme}
              onAlertsClick={() => useView.setState({ detailTab: 'report' })}
            />
          </Suspense>
        </Recoverable>
      </div>
    )
  );
}

function Bits({ detail: { hex, row } }: { detail: ReportDetail }) {
  const { reply, error } = useReply('inspect', { text: hex, at: row.firstAt });
  return reply ? <Inspector inspection={reply} /> : <NoReply error={error} />;
}

const PARTS = { report: Wording, map: ReportMap, course: ReportTimeline, bits: Bits };

export function Detail({ id }: { id: number }) {
  const t = useText();
  const tab = useView((view) => view.detailTab);
  const { reply: detail, error } = useReply('getReport', { id }, useRevision());
  if (!detail) return <NoReply error={error} />;
  const { story, row } = detail;
  const stamp = jstStamp(row.firstAt);
  // Early warnings with the same minute are updates, not parts. So are type 44 messages with the same onset.
  const comesInParts = row.kind !== 'eew' && isDcrKind(row.kind);
  const parts = comesInParts ? story.filter(({ time }) => time !== null && time === row.time).length : 1;
  const Part = PARTS[tab];
  const replay = (): void =>
    replayRange(
      story[0]?.firstAt ?? row.firstAt,
      story.reduce((last, { lastAt }) => Math.max(last, lastAt), row.lastAt),
    );
  return (
    <Tabs
      label={t('通報の詳細', 'Details of the report')}
      tabs={{
        report: t('内容', 'Wording'),
        map: t('地図', 'Map'),
        course: t('経過', 'What happened'),
        bits: t('ビット', 'Bits'),
      }}
      value={tab}
      onChange={(detailTab) => useView.setState({ detailTab })}
      actions={
        <button type="button" className="button" onClick={replay}>
          <Play />
          {t('一連の通報を再生', 'Replay this story')}
        </button>
      }
    >
      {/* Always visible, because the card below looks just like a live alert. */}
      <p className="past-note">
        <History />
        {t(`過去の記録 · ${stamp} JST 受信`, `Past report · received ${stamp} JST`)}
        {row.timeAssumed && t('（日付は推定）', ' (date assumed)')}
        {parts > 1 && t(` · 同時発表 ${parts} 件のうちの 1 件`, ` · one of ${parts} issued together`)}
      </p>
      <Part detail={detail} />
    </Tabs>
  );
}
