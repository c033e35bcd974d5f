import { expect, test } from 'vitest';
import { refreshed } from '../../src/renderer/screens/history/pages.ts';

const rowsFrom = (first, count) => Array.from({ length: count }, (_, index) => ({ id: first - index }));

const pagesOf = (all) => async (cursor, limit) => {
  const start = all.findIndex(({ id }) => `${id}` === cursor) + 1;
  const rows = all.slice(start, start + limit);
  return { rows, next: start + limit < all.length ? `${rows.at(-1).id}` : null };
};

test('a refresh takes in new rows, drops those that went, and still reaches the last row loaded', async () => {
  const loaded = await pagesOf(rowsFrom(1000, 1000))(null, 300);
  const now = rowsFrom(1400, 1400).filter(({ id }) => id !== 900);
  const { rows } = await refreshed(loaded, pagesOf(now));
  expect(rows).toEqual(now.slice(0, rows.length));
  expect(rows).toContainEqual(loaded.rows.at(-1));
});

test('a list scrolled far down keeps its rows and its cursor, and only its top is read again', async () => {
  const loaded = await pagesOf(rowsFrom(9000, 9000))(null, 8000);
  let read = 0;
  const page = await refreshed(loaded, (cursor, limit) => {
    read += limit;
    return pagesOf(rowsFrom(9001, 9001))(cursor, limit);
  });
  expect(page).toEqual({ rows: rowsFrom(9001, 8001), next: loaded.next });
  expect(read).toBe(2000);
});
