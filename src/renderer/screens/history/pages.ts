import type { Page } from '../../../shared/history-api.ts';

export type FetchPage<Row> = (cursor: string | null, limit: number) => Promise<Page<Row>>;

export const PAGE_ROWS = 100;
const MAX_PAGE_ROWS = 500;
/** The most rows that a refresh reloads, however far the list has been scrolled. */
const MAX_REFRESHED_ROWS = 2000;

export function withPage<Row extends { id: number }>(loaded: Page<Row>, page: Page<Row>): Page<Row> {
  const known = new Set(loaded.rows.map(({ id }) => id));
  return { rows: [...loaded.rows, ...page.rows.filter(({ id }) => !known.has(id))], next: page.next };
}

/** Reloads the top of a list, because rows can change anywhere: an import adds old rows, and stories move up. */
export async function refreshed<Row extends { id: number }>(loaded: Page<Row>, fetchPage: FetchPage<Row>) {
  const wanted = Math.min(loaded.rows.length + PAGE_ROWS, MAX_REFRESHED_ROWS);
  let fresh = await fetchPage(null, Math.min(wanted, MAX_PAGE_ROWS));
  const reaches = (id: number | undefined): boolean => id === undefined || fresh.rows.some((row) => row.id === id);
  while (fresh.next !== null && fresh.rows.length < MAX_REFRESHED_ROWS && !reaches(loaded.rows.at(-1)?.id)) {
    fresh = withPage(fresh, await fetchPage(fresh.next, MAX_PAGE_ROWS));
  }
  const overlapIndex = loaded.rows.findIndex(({ id }) => id === fresh.rows.at(-1)?.id);
  return overlapIndex < 0 || fresh.next === null
    ? fresh
    : withPage(fresh, { rows: loaded.rows.slice(overlapIndex), next: loaded.next });
}
