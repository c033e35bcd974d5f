import type { HistoryRow } from '../../../shared/history-api.ts';
import { select } from './history-state.ts';
import { ReportRow } from './ReportRow.tsx';

export function StoryList({ parts, current }: { parts: readonly HistoryRow[]; current: number }) {
  return (
    <ol className="story">
      {parts.map((part) => (
        <li key={part.id}>
          <button type="button" aria-current={part.id === current} onClick={() => select(part.id)}>
            <ReportRow row={part} asStory={false} />
          </button>
        </li>
      ))}
    </ol>
  );
}
