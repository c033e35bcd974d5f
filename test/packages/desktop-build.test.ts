import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtPackage } from '../support/command.ts';

test("the build loads native modules by require, which finds them in a packaged app's archive", () => {
  const folder = join(builtPackage(), 'out', 'main');
  const code = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  const loads = code.flatMap((text) => text.match(/\b(import|require)\("(serialport|better-sqlite3)"\)/g) ?? []);
  expect(new Set(loads)).toEqual(new Set(['require("serialport")', 'require("better-sqlite3")']));
});
