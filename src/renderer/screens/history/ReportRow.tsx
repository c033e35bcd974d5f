import { Layers } from 'lucide-react';
import type { HistoryRow } from '../../../shared/history-api.ts';
import { jstStamp } from '../../../shared/time.ts';
import { KIND_ICONS, toneStyle } from '../../alerts/alert-style.ts';
import { useText } from '../../ui/appearance.ts';

export function ReportRow({ row, asStory }: { row: HistoryRow; asStory: boolean }) {
  const t = useText();
  const Icon = KIND_ICONS[row.kind];
  const more = row.morePlaces > 0 ? t(' ほか', ` +${row.morePlaces}`) : '';
  const isStory = asStory && row.storySize > 1;
  const notes = [
    jstStamp(row.firstAt) + (row.timeAssumed ? t('（推定）', ' (assumed)') : ''),
    // Not shown for a story, because another of its reports may include a site.
    !row.relevant && !isStory && t('他地域', 'Other area'),
    row.place && t(row.place) + more,
  ];
  const figures = row.keyFigures.map((figure) => t(figure)).join(' · ');
  const note = notes.filter(Boolean).join(' · ');
  return (
    <span className="report-row" style={toneStyle(row.tone)}>
      <Icon />
      <span>
        <span className="report-heading">
          <strong title={t(row.title)}>
            {row.drill && <span className="exercise-tag">{t('訓練', 'DRILL')}</span>} {t(row.title)}
          </strong>{' '}
          {figures && (
            <span className="key-figures" title={figures}>
              {figures}
            </span>
          )}
        </span>
        <small title={note}>{note}</small>
        {isStory && (
          <small
            className="story-size"
            title={t(`一連の通報 ${row.storySize} 件`, `A story of ${row.storySize} reports`)}
          >
            <Layers />
            {row.storySize}
          </small>
        )}
      </span>
    </span>
  );
}
