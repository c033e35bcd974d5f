import './test-day.css';
import { useState } from 'react';
import { create } from 'zustand';
import type { PatternResult } from '../../../shared/test-day.ts';
import type { CheckDetail, CheckView } from '../../../shared/test-day-api.ts';
import { otherMessagesName } from '../../../shared/test-day-wording.ts';
import { useMonitor, useStore } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { NoReply } from '../../ui/Banner.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { Counts, VerdictCounts } from './Counts.tsx';
import { Deviations } from './Deviations.tsx';
import { Heading } from './Heading.tsx';
import { MissedChart } from './MissedChart.tsx';
import { PatternGrid } from './PatternGrid.tsx';
import { PatternPanel } from './PatternPanel.tsx';
import { SetUp } from './set-up/SetUp.tsx';
import { Timeline } from './Timeline.tsx';
import { Unplanned } from './Unplanned.tsx';

/** The pattern that the user selected. Stored outside the screen, so that it survives switching screens. */
const useChosen = create<{ check: string; pattern: string | null }>(() => ({ check: '', pattern: null }));

const lastHeard = (patterns: PatternResult[]): PatternResult | undefined =>
  patterns.reduce((last, each) => ((each.lastAt ?? 0) > (last?.lastAt ?? 0) ? each : last), patterns[0]);

const firstToReview = (patterns: PatternResult[]): PatternResult | undefined =>
  patterns.find(({ mark }) => mark !== 'heard') ?? patterns[0];

function Checklist({ check, detail }: { check: CheckView; detail: CheckDetail }) {
  const t = useText();
  const [tab, setTab] = useState('patterns');
  const chosenId = useChosen((chosen) => (chosen.check === check.id ? chosen.pattern : null));
  const { result } = detail;
  const { basis, patterns, unplanned, deviations } = result;
  const isPast = check.source === 'history' || check.source === 'log';
  const current = patterns.find(({ id }) => id === chosenId) ?? (isPast ? firstToReview : lastHeard)(patterns);
  const choose = (pattern: string | null): void => useChosen.setState({ check: check.id, pattern });
  const showNext = (ids: readonly string[]): void => {
    const later = current ? patterns.slice(patterns.indexOf(current) + 1) : [];
    choose(later.find(({ id }) => ids.includes(id))?.id ?? ids[0] ?? null);
  };
  const nothing = {
    plan: '',
    free: t('試験メッセージはまだありません。', 'No test message has been heard.'),
    reference: t('共通の時間帯には、基準に通報がありません。', 'The reference has no report in the shared hours.'),
  };

  return (
    <div className="test-day">
      <Heading check={check} detail={detail} />
      <Counts check={check} result={result} onShow={showNext} onShowDeviations={() => setTab('deviations')} />
      {basis === 'plan' && <Timeline result={result} now={check.now} />}
      {basis === 'reference' && <MissedChart result={result} />}
      <div className="test-day-body">
        <Tabs<string>
          label={t('確認の結果', 'Results')}
          tabs={{
            patterns: basis === 'plan' ? t('パターン', 'Patterns') : t('メッセージ', 'Messages'),
            ...(basis === 'plan' && { deviations: `${t('相違', 'Departures')} ${deviations.length}` }),
            unplanned: `${t(otherMessagesName(result))} ${unplanned.length}`,
          }}
          value={tab}
          onChange={setTab}
        >
          {tab === 'deviations' && <Deviations check={check.id} result={result} onShow={showNext} />}
          {tab === 'unplanned' && <Unplanned result={result} />}
          {tab === 'patterns' && current && <PatternGrid detail={detail} current={current.id} onChoose={choose} />}
          {tab === 'patterns' && !current && <p className="placeholder">{nothing[basis]}</p>}
        </Tabs>
        {current && (
          <PatternPanel
            detail={detail}
            pattern={current}
            following={check.phase === 'over' ? null : chosenId === null}
            onChoose={choose}
          >
            <VerdictCounts detail={detail} onShow={showNext} />
          </PatternPanel>
        )}
      </div>
    </div>
  );
}

export function TestDayScreen() {
  const { revision, check } = useMonitor((state) => state.testDay);
  const connected = useStore((store) => store.connected);
  const { reply: detail, error } = useReply('getTestDay', null, `${revision} ${connected}`);
  if (!check) return <SetUp />;
  if (detail?.id !== check.id)
    return (
      <div className="screen">
        <NoReply error={error} />
      </div>
    );
  return <Checklist check={check} detail={detail} />;
}
