import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/requirements.ts';

const SOURCES = readdirSync(join(PROJECT, 'src'), { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => ({ file, text: readFileSync(join(PROJECT, 'src', file), 'utf8') }));

/** Each import as a path under src/, or as a package's name. */
const IMPORTS = SOURCES.flatMap(({ file, text }) =>
  [...text.matchAll(/(?:\bfrom |^import |\bimport\(|\brequire\()'([^']+)'/gm)].map(([, target]) => ({
    file,
    target: target.startsWith('.') ? posix.join(posix.dirname(file), target) : target,
  })),
);

const PURE = /^main\/(qzss|jma|places|sites|alerts)\//;
const WAY_IN = /^main\/(desktop\/|server\/|cli\/|index\.ts)/;
const OURS = /^(main|renderer|preload|shared)\//;

/** The files that a rule is for, and what they may not import. */
const RULES = [
  ['shared imports nothing else of ours, and nothing of Node', /^shared\//, /^(main\/|renderer\/|preload\/|node:)/],
  ['the renderer knows only itself and shared', /^renderer\//, /^(main\/|preload\/|node:)/],
  ['the preload knows only shared', /^preload\//, /^(main|renderer)\//],
  ['the main process never imports the page', /^main\//, /^(renderer|preload)\//],
  ['the decoder stands on shared alone', /^main\/qzss\//, /^main\/(?!qzss\/)/],
  ['places know only the decoder', /^main\/places\//, /^main\/(?!qzss\/|places\/)/],
  ['pure folders import only each other', PURE, /^main\/(?!(qzss|jma|places|sites|alerts)\/|input-error\.ts)/],
  ['pure folders reach no file, socket or device', PURE, /^(node:(?!zlib$|util$)|serialport|better-sqlite3|ws$|mqtt)/],
  ['only the desktop code knows Electron', /^(?!main\/desktop\/|main\/index\.ts|preload\/)/, /^electron/],
  ['only the map knows MapLibre', /^(?!renderer\/map\/)/, /^maplibre-gl/],
  ['only the history knows SQLite', /^(?!main\/history\/)/, /^better-sqlite3/],
  [
    'nothing imports a way in, or the monitor, but a way in',
    { test: (file) => !WAY_IN.test(file) },
    /^main\/(desktop\/|server\/|cli\/|index\.ts|monitor\.ts)/,
  ],
];

test.each(RULES)('%s', (_, files, forbidden) => {
  const held = IMPORTS.filter(({ file }) => files.test(file));
  expect(held.filter(({ target }) => OURS.test(target))).not.toEqual([]);
  expect(held.filter(({ target }) => forbidden.test(target))).toEqual([]);
});

test('time is passed in to the pure folders', () => {
  const readsTheClock = /Date\.now\(|new Date\(\)|performance\.now\(|setTimeout\(|setInterval\(/;
  expect(
    SOURCES.filter(({ file, text }) => PURE.test(file) && readsTheClock.test(text)).map(({ file }) => file),
  ).toEqual([]);
});
