import type { MarkProperties } from './features.ts';

const wordsOf = (marks: readonly MarkProperties[]): string[] =>
  [...new Set(marks.flatMap(({ drawn }) => drawn.split(' ')))].sort();

/** Lists the drawn marks, in total and by alert, in data attributes, because tests cannot query a canvas. */
export function exposeDrawnMarks({ dataset }: HTMLElement, marks: readonly MarkProperties[] | null): void {
  if (marks === null) {
    delete dataset.drawn;
    delete dataset.drawnBy;
    return;
  }
  const ids = [...new Set(marks.map(({ alertId }) => alertId))];
  dataset.drawn = wordsOf(marks).join(' ');
  dataset.drawnBy = JSON.stringify(
    Object.fromEntries(ids.map((id) => [id, wordsOf(marks.filter(({ alertId }) => alertId === id))])),
  );
}
