import { Check, Clock, Ellipse, EqualNot, type LucideIcon, ThumbsDown, ThumbsUp, X } from 'lucide-react';
import { type CheckResult, type PatternResult, STATUS_NAMES } from '../../../shared/test-day.ts';
import type { CheckDetail, CheckView } from '../../../shared/test-day-api.ts';
import { useText } from '../../ui/appearance.ts';
import { Phase } from './Heading.tsx';
import { VERDICT_NAMES } from './labels.ts';

interface CountProps {
  status: string;
  icon: LucideIcon;
  name: string;
  figure: string | number;
  /** Null disables the button. */
  onClick: (() => void) | null;
}

function Count({ status, icon: Icon, name, figure, onClick }: CountProps) {
  return (
    <button type="button" title={name} data-status={status} disabled={!onClick} onClick={onClick ?? undefined}>
      <Icon />
      <span>{`${name} `}</span>
      <strong>{figure}</strong>
    </button>
  );
}

type OnShow = (ids: readonly string[]) => void;

/** The figure for the patterns that match, and a click that leads to the next of them. */
function counting({ patterns }: CheckResult, onShow: OnShow, matches: (pattern: PatternResult) => boolean) {
  const ids = patterns.filter(matches).map(({ id }) => id);
  return { figure: ids.length, onClick: ids.length > 0 ? () => onShow(ids) : null };
}

interface CountsProps {
  check: CheckView;
  result: CheckResult;
  onShow: OnShow;
  onShowDeviations(): void;
}

/** Reception comes first. Whether the operator kept to the plan is a separate count. */
export function Counts({ check, result, onShow, onShowDeviations }: CountsProps) {
  const t = useText();
  const { basis, received, expected, deviations } = result;
  const count = (matches: (pattern: PatternResult) => boolean) => counting(result, onShow, matches);
  const [waiting, misfits] = [count(({ status }) => status === 'waiting'), count(({ ellipseMarked }) => ellipseMarked)];
  const open = deviations.filter(({ accepted }) => !accepted).length;
  return (
    <div className="test-day-counts">
      <Phase check={check} result={result} />
      <Count
        {...count(({ hex }) => hex !== null)}
        status="heard"
        icon={Check}
        name={t('受信', 'Received')}
        figure={basis === 'free' ? received : `${received} / ${expected}`}
      />
      {basis !== 'free' && (
        <Count {...count(({ status }) => status === 'missed')} status="missed" icon={X} name={t(STATUS_NAMES.missed)} />
      )}
      {waiting.figure > 0 && <Count {...waiting} status="waiting" icon={Clock} name={t(STATUS_NAMES.waiting)} />}
      {basis === 'plan' && (
        <Count
          status={open > 0 ? 'differing' : 'waiting'}
          icon={EqualNot}
          name={t('計画との相違', 'Departures from the plan')}
          figure={open}
          onClick={deviations.length > 0 ? onShowDeviations : null}
        />
      )}
      {misfits.figure > 0 && (
        <Count {...misfits} status="astray" icon={Ellipse} name={t('楕円の不一致', 'Ellipse off')} />
      )}
    </div>
  );
}

export function VerdictCounts({ detail: { result, verdicts }, onShow }: { detail: CheckDetail; onShow: OnShow }) {
  const t = useText();
  return (
    <div className="test-day-counts test-day-verdicts">
      {(['right', 'wrong'] as const).map((verdict) => (
        <Count
          key={verdict}
          {...counting(result, onShow, ({ id }) => verdicts[id]?.verdict === verdict)}
          status={verdict}
          icon={verdict === 'right' ? ThumbsUp : ThumbsDown}
          name={t(VERDICT_NAMES[verdict])}
        />
      ))}
    </div>
  );
}
