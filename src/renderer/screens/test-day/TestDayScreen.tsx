import './test-day.css';
import { Ellipse, type LucideIcon, ThumbsDown, ThumbsUp } from 'lucide-react';
import { useState } from 'react';
import { create } from 'zustand';
import { type PatternResult, type PatternStatus, STATUS_NAMES } from '../../../shared/test-day.ts';
import type { CheckDetail, CheckView } from '../../../shared/test-day-api.ts';
import { useMonitor, useStore } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { NoReply } from '../../ui/Banner.tsx';
import { Tabs } from '../../ui/Tabs.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { Heading, Phase } from './Heading.tsx';
import { STATUS_ICONS, VERDICT_NAMES } from './labels.ts';
import { PatternGrid } from './PatternGrid.tsx';
import { PatternPanel } from './PatternPanel.tsx';
import { SetUp } from './SetUp.tsx';
import { Timeline } from './Timeline.tsx';
import { Unplanned } from './Unplanned.tsx';

/** The pattern that the operator selected. Stored outside the screen, so that it survives switching screens. */
const useChosen = create<{ check: string; pattern: string | null }>(() => ({ check: '', pattern: null }));

const lastHeard = (patterns: PatternResult[]): PatternResult | undefined =>
  patterns.reduce((last, each) => ((each.lastAt ?? 0) > (last?.lastAt ?? 0) ? each : last), patterns[0]);

function Checklist({ check, detail }: { check: CheckView; detail: CheckDetail }) {
  const t = useText();
  const [tab, setTab] = useState<'patterns' | 'unplanned'>('patterns');
  const chosenId = useChosen((chosen) => (chosen.check === check.id ? chosen.pattern : null));
  const { result, verdicts } = detail;
  const { patterns, unplanned } = result;
  const isPast = check.source === 'history' || check.source === 'log';
  const current = patterns.find(({ id }) => id === chosenId) ?? (isPast ? patterns[0] : lastHeard(patterns));
  if (!current) return null;
  const choose = (pattern: string | null): void => useChosen.setState({ check: check.id, pattern });

  /** A counter button that jumps to the next matching pattern. */
  const count = (key: string, Icon: LucideIcon, name: string, counts: (pattern: PatternResult) => boolean) => {
    const matching = patterns.filter(counts);
    const next = patterns.slice(patterns.indexOf(current) + 1).find(counts) ?? matching[0];
    return (
      <button
        key={key}
        type="button"
        title={name}
        data-status={key}
        disabled={!next}
        onClick={() => next && choose(next.id)}
      >
        <Icon />
        <span>{`${name} `}</span>
        <strong>{key === 'heard' ? `${matching.length} / ${result.expected}` : matching.length}</strong>
      </button>
    );
  };
  const hasEllipseMismatch = ({ ellipse }: PatternResult): boolean => ellipse?.outcome === 'does-not-fit';

  return (
    <div className="test-day">
      <Heading check={check} detail={detail} />
      <div className="test-day-counts">
        <Phase check={check} result={result} />
        {(Object.keys(STATUS_ICONS) as PatternStatus[]).map((status) =>
          count(status, STATUS_ICONS[status], t(STATUS_NAMES[status]), (pattern) => pattern.status === status),
        )}
        {patterns.some(hasEllipseMismatch) &&
          count('astray', Ellipse, t('楕円の不一致', 'Ellipse off'), hasEllipseMismatch)}
      </div>
      <Timeline result={result} now={check.now} />
      <div className="test-day-body">
        <Tabs<typeof tab>
          label={t('確認の結果', 'Results')}
          tabs={{
            patterns: t('パターン', 'Patterns'),
            unplanned: t(`計画外 ${unplanned.length}`, `Unplanned ${unplanned.length}`),
          }}
          value={tab}
          onChange={setTab}
          actions={
            <div className="test-day-counts test-day-verdicts">
              {count('right', ThumbsUp, t(VERDICT_NAMES.right), ({ id }) => verdicts[id]?.verdict === 'right')}
              {count('wrong', ThumbsDown, t(VERDICT_NAMES.wrong), ({ id }) => verdicts[id]?.verdict === 'wrong')}
            </div>
          }
        >
          {tab === 'patterns' ? (
            <PatternGrid detail={detail} current={current.id} onChoose={choose} />
          ) : (
            <Unplanned result={result} />
          )}
        </Tabs>
        <PatternPanel
          detail={detail}
          pattern={current}
          following={check.phase === 'over' ? null : chosenId === null}
          onChoose={choose}
        />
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
