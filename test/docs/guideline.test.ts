import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/requirements.ts';

const read = (...path) => readFileSync(join(PROJECT, ...path), 'utf8');
const ROWS = read('docs', 'reference', 'guideline.md').match(/^\| \d+ .*$/gm);

test('the guideline page goes through all 47 items', () => {
  expect(ROWS.map((row) => Number.parseInt(row.slice(2), 10))).toEqual(
    Array.from({ length: 47 }, (_, index) => index + 1),
  );
});

test('every item that it calls met names tests, and they exist', () => {
  const met = ROWS.filter((row) => /\| (Met|Partly met) /.test(row));
  expect(met.length).toBeGreaterThan(0);
  for (const row of met) {
    const named = [...row.matchAll(/`([\w/-]+\.test\.ts)` "([^"]+)"/g)];
    expect(named, row).not.toEqual([]);
    for (const [, file, title] of named) expect(read('test', file).includes(title), `${file}: ${title}`).toBe(true);
  }
});
