import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/requirements.ts';

const read = (file) => readFileSync(`${PROJECT}/${file}`, 'utf8');
const filesIn = (folder, pattern) =>
  readdirSync(`${PROJECT}/${folder}`, { recursive: true })
    .map((name) => join(folder, name.replaceAll('\\', '/')))
    .filter((file) => pattern.test(file));

const DOCS = filesIn('docs', /\.md$/);
const PAGES = ['README.md', 'README.ja.md', 'CONTRIBUTING.md', ...DOCS];
const inFolder = (name) => DOCS.filter((page) => page.startsWith(`docs/${name}/`));

const proseOf = (page) => read(page).replace(/^ *```.*?^ *```/gms, '');
const headingsOf = (page) => [...proseOf(page).matchAll(/^(#+) (.*)/gm)].map(([, level, text]) => ({ level, text }));

/** As GitHub makes them. */
const anchorsOf = (page) =>
  headingsOf(page).map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksIn = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    file: path === '' ? page : join(dirname(page), path),
    anchor,
  }));
const filesLinkedFrom = (page) => linksIn(page).map(({ file }) => file);

test('every link leads to a file, and to a heading if it names one', () => {
  const isBroken = ({ file, anchor }) =>
    !existsSync(`${PROJECT}/${file}`) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  expect(PAGES.flatMap(linksIn).filter(isBroken)).toEqual([]);
});

test('every page that the code names exists', () => {
  const files = ['src', 'test', 'scripts', 'bench', 'packaging'].flatMap((name) =>
    filesIn(name, /\.(tsx?|js|yml|service)$/),
  );
  const named = files.flatMap((file) => read(file).match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named).not.toEqual([]);
  expect(named.filter((page) => !DOCS.includes(page))).toEqual([]);
});

test('the READMEs list every page, and every picture is shown', () => {
  const japanese = inFolder('ja');
  expect(filesLinkedFrom('README.ja.md')).toEqual(expect.arrayContaining(japanese));
  expect(filesLinkedFrom('README.md')).toEqual(expect.arrayContaining(DOCS.filter((page) => !japanese.includes(page))));
  const shown = PAGES.flatMap(filesLinkedFrom);
  expect(filesIn('docs/images', /\.\w+$/).filter((picture) => !shown.includes(picture))).toEqual([]);
});

test('the two manuals have the same pages and sections, and neither links into the other', () => {
  const outlineOf = (language) =>
    inFolder(language).map((page) => [page.split('/').at(-1), headingsOf(page).map(({ level }) => level)]);
  expect(outlineOf('ja')).toEqual(outlineOf('en'));
  const strays = (language, other) =>
    inFolder(language)
      .flatMap(filesLinkedFrom)
      .filter((file) => file.includes(`/${other}/`));
  expect([...strays('ja', 'en'), ...strays('en', 'ja')]).toEqual([]);
});
