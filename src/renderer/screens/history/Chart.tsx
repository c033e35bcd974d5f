import { Play, ZoomOut } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, useState } from 'react';
import type { ChartBucket } from '../../../shared/history-api.ts';
import { SEVERITIES, type Severity, type Tone } from '../../../shared/report.ts';
import { toneStyle } from '../../alerts/alert-style.ts';
import { SEVERITY_NAMES } from '../../alerts/labels.ts';
import { useText } from '../../ui/appearance.ts';
import { minuteStamp } from '../../ui/minute-stamp.ts';
import { useReply, useRevision } from '../../ui/use-reply.ts';
import { changeFilter, replayRange, useView } from './history-state.ts';

const BUCKETS = 80;
const TONES: Record<Severity, Tone> = { info: 'notice', moderate: 'caution', severe: 'warning', extreme: 'major' };

const totalOf = ({ counts }: ChartBucket): number => SEVERITIES.reduce((sum, severity) => sum + counts[severity], 0);

function rangeOf(buckets: ChartBucket[]): { since: number; until: number } | null {
  const [first, last] = [buckets[0], buckets.at(-1)];
  return first && last ? { since: first.since, until: last.until } : null;
}

/** Reports over time. Dragging, or Shift with the arrows and then Enter, narrows the filter to a range. */
export function Chart() {
  const t = useText();
  const filter = useView((view) => view.filter);
  const buckets = useReply('chartHistory', { filter, buckets: BUCKETS }, useRevision()).reply ?? [];
  const [mark, setMark] = useState<{ anchor: number; head: number; dragging?: boolean } | null>(null);
  const whole = rangeOf(buckets);
  if (!whole) return null;

  const [from, to] = mark ? [Math.min(mark.anchor, mark.head), Math.max(mark.anchor, mark.head)] : [0, buckets.length];
  const marked = buckets.slice(from, to + 1);
  const range = rangeOf(marked) ?? whole;
  const count = marked.reduce((sum, bucket) => sum + totalOf(bucket), 0).toLocaleString('en');
  const caption = `${minuteStamp(range.since)} – ${minuteStamp(range.until)} · ${t(`${count} 件`, count === '1' ? '1 report' : `${count} reports`)}`;
  const tallest = Math.max(1, ...buckets.map(totalOf));
  const within = (index: number): number => Math.max(0, Math.min(buckets.length - 1, index));
  const indexAt = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return within(Math.floor(((clientX - left) / width) * buckets.length));
  };
  const pick = (): void => {
    changeFilter(range);
    setMark(null);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && mark) pick();
    if (event.key === 'Escape') setMark(null);
    const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10, Home: -BUCKETS, End: BUCKETS }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const head = within((mark?.head ?? -1) + step);
    setMark({ anchor: event.shiftKey ? (mark?.anchor ?? 0) : head, head });
  };
  const help = t('ドラッグか Shift+矢印・Enter で選択', 'Drag, or Shift+arrows then Enter, to pick a range');

  return (
    <div className="chart">
      <div
        className="chart-bars"
        role="slider"
        tabIndex={0}
        aria-label={help}
        title={help}
        aria-valuemin={0}
        aria-valuemax={buckets.length - 1}
        aria-valuenow={mark?.head ?? 0}
        aria-valuetext={caption}
        onKeyDown={onKeyDown}
        onBlur={() => setMark(null)}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setMark({ anchor: indexAt(event), head: indexAt(event), dragging: true });
        }}
        onPointerMove={(event) => {
          const head = indexAt(event);
          setMark(mark?.dragging ? { ...mark, head } : { anchor: head, head });
        }}
        onPointerUp={() => mark?.dragging && pick()}
        onPointerLeave={() => setMark(null)}
      >
        {buckets.map((bucket, index) => (
          <div key={bucket.since} data-marked={mark !== null && index >= from && index <= to}>
            {SEVERITIES.filter((severity) => bucket.counts[severity] > 0).map((severity) => (
              <span
                key={severity}
                title={`${t(SEVERITY_NAMES[severity])}: ${bucket.counts[severity]}`}
                style={{ ...toneStyle(TONES[severity]), height: `${(100 * bucket.counts[severity]) / tallest}%` }}
              />
            ))}
          </div>
        ))}
      </div>
      <div className="chart-buttons">
        <button type="button" className="button" onClick={() => replayRange(whole.since, whole.until)}>
          <Play />
          {t('この期間を再生', 'Replay this range')}
        </button>
        <button
          type="button"
          className="button"
          disabled={filter.since === undefined && filter.until === undefined}
          onClick={() => changeFilter({ since: undefined, until: undefined })}
        >
          <ZoomOut />
          {t('全期間', 'All time')}
        </button>
      </div>
      <p>
        <span data-testid="chart-caption">{caption}</span>
        <span className="chart-key">
          {SEVERITIES.map((severity) => (
            <span key={severity} style={toneStyle(TONES[severity])}>
              {t(SEVERITY_NAMES[severity])}
            </span>
          ))}
        </span>
        <span className="muted">{t('ドラッグで期間を選択', 'Drag to pick a range')}</span>
      </p>
    </div>
  );
}
