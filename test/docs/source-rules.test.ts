import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support/requirements.ts';

function sourcesIn(...folder) {
  const root = join(PROJECT, ...folder);
  const files = readdirSync(root, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(50);
  return files.map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }));
}

const matching = (sources, pattern) => sources.filter(({ text }) => pattern.test(text)).map(({ file }) => file);

// What the core may import is in .dependency-cruiser.cjs. These need no import.
test('the core reads no clock, timer, environment or random number', () => {
  const impure = /Date\.now\(|new Date\(\)|performance\.now\(|setTimeout\(|setInterval\(|process\.env|Math\.random\(/;
  expect(matching(sourcesIn('src', 'main', 'core'), impure)).toEqual([]);
});

test('no test replaces a module, because test files share their modules', () => {
  expect(matching(sourcesIn('test'), /\bvi\.(mock|doMock|resetModules)\(/)).toEqual([]);
});

test.each([
  ['登録地点', /監視地点|登録した地点/],
  ['予想震度', /予測震度|震度予測/],
  ['模擬送信', /シミュレータ/],
])('%s is the one Japanese term for its thing', (_, others) => {
  expect(matching(sourcesIn('src'), others)).toEqual([]);
});
