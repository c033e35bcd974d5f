import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtPackage } from '../support/command.ts';

function inTheBuild(pattern) {
  const folder = join(builtPackage(), 'out', 'main');
  return readdirSync(folder).flatMap((name) => readFileSync(join(folder, name), 'utf8').match(pattern) ?? []);
}

test('no bundle loads the entry of the command line or the library, which a packaged app leaves out', () => {
  const loaded = inTheBuild(/(?<=require\("\.\/)[^"]+/g);
  expect(loaded).toContainEqual(expect.stringMatching(/^monitor-/));
  expect(loaded.filter((name) => ['cli.cjs', 'library.cjs'].includes(name))).toEqual([]);
});

test("the build loads native modules by require, which finds them in a packaged app's archive", () => {
  const loads = inTheBuild(/\b(import|require)\("(serialport|better-sqlite3)"\)/g);
  expect(new Set(loads)).toEqual(new Set(['require("serialport")', 'require("better-sqlite3")']));
});
