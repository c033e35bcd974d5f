import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/requirements.ts';

const MANUAL = readdirSync(join(PROJECT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const linksIn = (page) =>
  [...readFileSync(join(PROJECT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) =>
    join(dirname(page), link),
  );

test('every link in the manual leads to a file', () => {
  const links = ['README.md', 'README.ja.md', ...MANUAL].flatMap(linksIn);
  expect(links.filter((link) => !existsSync(join(PROJECT, link)))).toEqual([]);
});

test('the README lists every page of the manual', () => {
  expect(linksIn('README.md')).toEqual(expect.arrayContaining(MANUAL.map((page) => join(page))));
});
