import './overview.css';
import { History, X } from 'lucide-react';
import { lazy, Suspense } from 'react';
import type { HistoryOverview, KindCount, OverviewMark } from '../../../shared/history-api.ts';
import { KIND_NAMES } from '../../../shared/report.ts';
import { KIND_ICONS } from '../../alerts/alert-style.ts';
import { Camera } from '../../map/camera.ts';
import { useMonitor, useStore } from '../../store.ts';
import { useLanguage, useText, useTheme } from '../../ui/appearance.ts';
import { NoReply } from '../../ui/Banner.tsx';
import { Recoverable } from '../../ui/Recoverable.tsx';
import { useReply, useRevision } from '../../ui/use-reply.ts';
import { changeFilter, select, useView } from './history-state.ts';

const AlertMap = lazy(() => import('../../map/AlertMap.tsx'));

/** Outlives the map, so that the view is unchanged after a look at a report. */
const camera = new Camera();

const numeral = (count: number): string => count.toLocaleString('en');

function CountButton({ kind, count, drills }: KindCount) {
  const t = useText();
  const isChosen = useView(({ filter }) => filter.kinds?.includes(kind) === true);
  const Icon = isChosen ? X : KIND_ICONS[kind];
  return (
    <button
      type="button"
      className="button"
      aria-pressed={isChosen}
      title={isChosen ? t('すべての種類を表示', 'Show all kinds') : t('この種類だけを表示', 'Show only this kind')}
      onClick={() => changeFilter({ kinds: isChosen ? undefined : [kind] })}
    >
      <Icon />
      <span>{t(KIND_NAMES[kind])}</span> <strong>{numeral(count)}</strong>{' '}
      {drills > 0 && (
        <span className="exercise-tag">
          {drills === count
            ? t('すべて訓練', 'all DRILL')
            : t(`うち訓練 ${numeral(drills)}`, `incl. ${numeral(drills)} DRILL`)}
        </span>
      )}
    </button>
  );
}

function OverviewMap({ marks, frameKey }: { marks: readonly OverviewMark[]; frameKey: string }) {
  const [language, theme] = [useLanguage(), useTheme()];
  const atlas = useStore((store) => store.atlas);
  const sites = useMonitor((state) => state.sites);
  const tiles = useMonitor((state) => state.maps);
  return (
    atlas && (
      <div className="detail-map">
        <Recoverable>
          <Suspense>
            <AlertMap
              atlas={atlas}
              marks={marks.map(({ reportId, ...mark }) => ({ ...mark, alertId: `${reportId}` }))}
              isPast
              camera={camera}
              frame={{ key: frameKey, marks, isAskedFor: true }}
              tiles={tiles}
              padding={{ top: 0, right: 0, bottom: 0, left: 0 }}
              sites={sites.flatMap(({ position }) => (position ? [{ ...position, name: '' }] : []))}
              language={language}
              theme={theme}
              onAlertsClick={([reportId]) => select(Number(reportId))}
            />
          </Suspense>
        </Recoverable>
      </div>
    )
  );
}

function Scope({ overview: { marks, mappedLatest, countedLatest } }: { overview: HistoryOverview }) {
  const t = useText();
  const [mapped, counted] = [mappedLatest, countedLatest].map((limit) => limit !== null && numeral(limit));
  const notes = [
    counted && t(`件数は最新の ${counted} 件の内訳です。`, `The counts cover only the latest ${counted} reports. `),
    mapped && t(`地図は最新の ${mapped} 件のみです。`, `The map shows only the latest ${mapped} reports. `),
    marks.some(({ drill }) => drill) && t('斜線・中抜きは訓練です。', 'Hatched or hollow marks are drills. '),
    marks.length > 0
      ? t('地図の印をクリックすると通報を開きます。', 'Click a mark to open its report.')
      : t('地図に示す震央や対象地域はありません。', 'There is no epicentre or warned area to show.'),
  ];
  return <p className="overview-scope muted">{notes.filter(Boolean).join('')}</p>;
}

/** The reports that match the filters, as counts by kind and on a map. */
export function Overview() {
  const t = useText();
  const filter = useView((view) => view.filter);
  const { reply: overview, asked, error } = useReply('overviewHistory', { filter }, useRevision());
  if (!overview) return <NoReply error={error} />;
  if (overview.counts.length === 0) return null;
  return (
    <section className="overview" aria-label={t('概要', 'Overview')}>
      <p className="past-note">
        <History />
        {t('過去の通報の概要 · 現在の状況ではありません', 'Overview of past reports · not what is in force now')}
      </p>
      <OverviewMap marks={overview.marks} frameKey={JSON.stringify(asked)} />
      <ul className="kind-counts" aria-label={t('種類別の件数', 'Counts of reports')}>
        {overview.counts.map((count) => (
          <li key={count.kind}>
            <CountButton {...count} />
          </li>
        ))}
      </ul>
      <Scope overview={overview} />
    </section>
  );
}
