import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { Page } from '../../../shared/history-api.ts';
import { showError } from '../../store.ts';
import { remInPixels } from '../../ui/appearance.ts';
import { useRevision } from '../../ui/use-reply.ts';
import { type FetchPage, PAGE_ROWS, refreshed, withPage } from './pages.ts';

interface PagedListProps<Row> {
  label: string;
  empty: string;
  rowRem: number;
  /** Give the list a new `key` when the query changes. */
  fetchPage: FetchPage<Row>;
  selected: number | null;
  onSelect(id: number): void;
  children(row: Row): ReactNode;
}

const LOAD_AHEAD = 30;

/** Keeps a list up to date, and loads more of it while `lastSeen` is near its end. One request runs at a time. */
function usePages<Row extends { id: number }>(fetchPage: FetchPage<Row>, lastSeen: number): Page<Row> | null {
  const revision = useRevision();
  const [loaded, setLoaded] = useState<{ page: Page<Row>; revision: string; failed: boolean } | null>(null);
  const [busy, setBusy] = useState(false);
  const page = loaded?.page ?? { rows: [], next: null };
  const stale = loaded?.revision !== revision;
  const needsMore = !loaded?.failed && page.next !== null && lastSeen + LOAD_AHEAD > page.rows.length;
  const load = useEffectEvent(async () => {
    setBusy(true);
    try {
      const next = stale ? await refreshed(page, fetchPage) : withPage(page, await fetchPage(page.next, PAGE_ROWS));
      setLoaded({ page: next, revision, failed: false });
    } catch (error) {
      setLoaded({ page, revision, failed: true });
      showError(error);
    }
    setBusy(false);
  });
  useEffect(() => {
    if (!busy && (stale || needsMore)) void load();
  }, [busy, stale, needsMore]);
  // A failure must not look like "nothing found".
  return !loaded || (loaded.failed && page.rows.length === 0) ? null : page;
}

/** A virtualised list: only the visible rows are in the DOM. */
export function PagedList<Row extends { id: number }>(props: PagedListProps<Row>) {
  const { selected, onSelect } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [lastSeen, setLastSeen] = useState(0);
  const page = usePages(props.fetchPage, lastSeen);
  const rows = page?.rows;
  const height = Math.round(props.rowRem * remInPixels());
  const list = useVirtualizer({
    count: rows?.length ?? 0,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 6,
    onChange: ({ range }) => setLastSeen(range?.endIndex ?? 0),
  });
  useLayoutEffect(() => {
    if (height > 0) list.measure();
  }, [list, height]);

  // When rows are added above the visible ones, adjust the scroll position so that the view does not jump.
  const before = useRef(rows);
  useLayoutEffect(() => {
    const [element, old] = [scroller.current, before.current];
    before.current = rows;
    if (!element || !old || !rows || element.scrollTop === 0) return;
    const top = Math.floor(element.scrollTop / height);
    for (const [step, anchor] of old.slice(top, top + LOAD_AHEAD).entries()) {
      const index = rows.findIndex((row) => row.id === anchor.id);
      if (index < 0) continue;
      if (index !== top + step) element.scrollTop += (index - top - step) * height;
      return;
    }
  }, [rows, height]);

  // A row can be selected from outside the list, such as on a map.
  const reveal = useEffectEvent((rowId: number | null) => {
    const index = rows?.findIndex((row) => row.id === rowId) ?? -1;
    if (index >= 0) list.scrollToIndex(index);
  });
  useEffect(() => reveal(selected), [selected]);

  const move = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -Infinity, End: Infinity }[event.key];
    if (step === undefined || !rows) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(rows.length - 1, rows.findIndex((row) => row.id === selected) + step));
    const row = rows[index];
    if (!row) return;
    onSelect(row.id);
    list.scrollToIndex(index);
  };

  if (rows?.length === 0) return <p className="paged-list placeholder">{props.empty}</p>;
  return (
    <div
      ref={scroller}
      className="paged-list"
      role="listbox"
      tabIndex={0}
      aria-label={props.label}
      aria-busy={!page}
      aria-activedescendant={rows?.some((row) => row.id === selected) ? `${id}-${selected}` : undefined}
      onKeyDown={move}
    >
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const row = rows?.[index];
          return (
            row && (
              <div
                key={row.id}
                id={`${id}-${row.id}`}
                role="option"
                tabIndex={-1}
                aria-selected={row.id === selected}
                aria-posinset={index + 1}
                aria-setsize={page?.next === null ? rows.length : -1}
                style={{ top: start, height }}
                onFocus={() => {
                  onSelect(row.id);
                  // Focus the list, because the row is unmounted when it scrolls out of view.
                  scroller.current?.focus();
                }}
              >
                {props.children(row)}
              </div>
            )
          );
        })}
      </div>
    </div>
  );
}
