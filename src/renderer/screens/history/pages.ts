import type { Page } from '../../../shared/history-api.ts';

export type FetchPage<Row> = (cursor: string | null, limit: number) => Promise<Page<Row>>;

export const PAGE_ROWS = 100;
const LARGEST_PAGE = 500;
/** The most rows that a refresh reloads, however far the list has been scrolled. */
const MOST_REFRESHED = 2000;

export function withPage<Row extends { id: number }>(loaded: Page<Row>, page: Page<Row>): Page<Row> {
  const known = new Set(loaded.rows.map(({ id }) => id));
  return { rows: [...loaded.rows, ...page.rows.filter(({ id }) => !known.has(id))], next: page.next };
}

/** Reloads the top of a list, because rows can change anywhere: an import adds old rows, and stories move up. */
export async function refreshed<Row extends { id: number }>(loaded: Page<Row>, fetchPage: FetchPage<Row>) {
  const wanted = Math.min(loaded.rows.length + PAGE_ROWS, MOST_REFRESHED);
  let fresh = await fetchPage(null, Math.min(wanted, LARGEST_PAGE));
  const reaches = (id: number | undefined): boolean => id === undefined || fresh.rows.some((row) => row.id === id);
  while (fresh.next !== null && fresh.rows.length < MOST_REFRESHED && !reaches(loaded.rows.at(-1)?.id)) {
    fresh = withPage(fresh, await fetchPage(fresh.next, LARGEST_PAGE));
  }
  const seam = loaded.rows.findIndex(({ id }) => id === fresh.rows.at(-1)?.id);
  return seam < 0 || fresh.next === null
    ? fresh
    : withPage(fresh, { rows: loaded.rows.slice(seam), next: loaded.next });
}
