import { ThumbsDown, ThumbsUp } from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef } from 'react';
import { STATUS_NAMES } from '../../../shared/test-day.ts';
import type { CheckDetail } from '../../../shared/test-day-api.ts';
import { useText } from '../../ui/appearance.ts';
import { STATUS_ICONS, VERDICT_NAMES } from './labels.ts';

interface GridProps {
  detail: CheckDetail;
  current: string;
  onChoose(id: string): void;
}

/** The nearest cell in the row above or below, by on-screen position, because rows wrap with the window's width. */
function cellInAdjacentRow(cells: HTMLElement[], from: HTMLElement, direction: 1 | -1): HTMLElement | undefined {
  const origin = from.getBoundingClientRect();
  const placed = cells
    .map((cell) => ({ cell, box: cell.getBoundingClientRect() }))
    .map(({ cell, box }) => ({ cell, down: (box.y - origin.y) * direction, across: Math.abs(box.x - origin.x) }));
  return placed.filter(({ down }) => down > 1).sort((a, b) => a.down - b.down || a.across - b.across)[0]?.cell;
}

export function PatternGrid({ detail: { result, verdicts }, current, onChoose }: GridProps) {
  const t = useText();
  const grid = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const cell = grid.current?.querySelector<HTMLElement>(`[data-pattern="${CSS.escape(current)}"]`);
    cell?.scrollIntoView({ block: 'nearest' });
    if (grid.current?.contains(document.activeElement)) cell?.focus();
  }, [current]);
  const move = (event: KeyboardEvent<HTMLElement>): void => {
    const cells = [...(grid.current?.querySelectorAll('button') ?? [])];
    const moves: Record<string, () => HTMLElement | undefined> = {
      ArrowUp: () => cellInAdjacentRow(cells, event.currentTarget, -1),
      ArrowDown: () => cellInAdjacentRow(cells, event.currentTarget, 1),
      Home: () => cells[0],
      End: () => cells.at(-1),
    };
    const id = moves[event.key]?.()?.dataset.pattern;
    if (id === undefined) return;
    event.preventDefault();
    onChoose(id);
  };
  return (
    <div ref={grid} className="test-day-grid">
      {result.scenarios.map((scenario) => (
        <section key={scenario.id}>
          <h2>{`${scenario.id} ${t(scenario.name)}`}</h2>
          {result.patterns
            .filter((pattern) => pattern.scenario === scenario.id)
            .map(({ id, number, label, mark, ellipse, ellipseMarked }) => {
              const Icon = STATUS_ICONS[mark];
              const { verdict = null, note = '' } = verdicts[id] ?? {};
              const words = [
                `${number} ${t(label)}`,
                t(STATUS_NAMES[mark]),
                ellipseMarked && ellipse && t(ellipse.text),
                verdict && t(VERDICT_NAMES[verdict]),
                note,
              ];
              const name = words.filter(Boolean).join(' · ');
              return (
                <button
                  key={id}
                  type="button"
                  title={name}
                  aria-label={name}
                  aria-current={id === current}
                  tabIndex={id === current ? 0 : -1}
                  data-pattern={id}
                  data-status={mark}
                  data-astray={ellipseMarked}
                  data-noted={note !== ''}
                  onClick={() => onChoose(id)}
                  onKeyDown={move}
                >
                  {mark === 'waiting' ? number.split('-').at(-1) : <Icon />}
                  {verdict && <span data-verdict={verdict}>{verdict === 'right' ? <ThumbsUp /> : <ThumbsDown />}</span>}
                </button>
              );
            })}
        </section>
      ))}
    </div>
  );
}
