import type { CheckResult } from '../../../shared/test-day.ts';
import { jstMinute } from '../../../shared/time.ts';
import { useText } from '../../ui/appearance.ts';

export function Timeline({ result, now }: { result: CheckResult; now: number | null }) {
  const t = useText();
  const { start, end } = result;
  if (start === null || end === null) return null;
  const share = (ms: number): string => `${(100 * ms) / (end - start)}%`;
  const periods = result.scenarios.flatMap(({ id, name, periods }) => periods.map((each) => ({ id, name, ...each })));
  return (
    <div className="test-day-timeline">
      {jstMinute(start)}
      <div role="img" aria-label={t('シナリオの時間割と受信状況', 'Timeline of the scenarios and their patterns')}>
        {periods.map(({ id, name, from, to }) => (
          <span
            key={`${id} ${from}`}
            title={`${t(name)} ${jstMinute(from)}–${jstMinute(to)}`}
            style={{ left: share(from - start), width: share(to - from) }}
          >
            {id}
          </span>
        ))}
        {result.patterns.flatMap(({ id, slots, mark }) =>
          slots
            .filter((at) => at <= (now ?? at))
            .map((at) => <i key={`${id} ${at}`} data-status={mark} style={{ left: share(at - start) }} />),
        )}
        {now !== null && now >= start && <b style={{ left: share(now - start) }} />}
      </div>
      {jstMinute(end)}
    </div>
  );
}
