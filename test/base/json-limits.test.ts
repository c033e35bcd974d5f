import { expect, test } from 'vitest';
import { checkJsonLimits } from '../../src/main/base/json-limits.ts';
import { parseJson } from '../../src/main/base/json-text.ts';
import { readBoundaryFile } from '../../src/main/data/boundaries/parse.ts';
import { storedSetOf } from '../../src/main/data/boundaries/set-files.ts';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

test.each([
  ['brackets and commas in a string', JSON.stringify([`\\"${'[,'.repeat(200)}\\`])],
  ['brackets in comments', `// ${'['.repeat(99)}\n[/* ${'['.repeat(99)} */]`],
  ['the greatest depth', nested(32)],
  ['many shallow lists', JSON.stringify(Array(40).fill([]))],
])('%s are within the limits', (_, text) => {
  expect(() => checkJsonLimits(text, 100)).not.toThrow();
});

test.each([
  [nested(33), 'too deeply'],
  [`["\\\\", ${nested(33)}]`, 'too deeply'],
  [`// a " in a comment\n${nested(33)}`, 'too deeply'],
  [JSON.stringify(Array(101).fill(0)), 'more than 100 items'],
])('the file %s is refused', (text, cause) => {
  expect(() => parseJson(text, 100)).toThrow(cause);
});

test('boundaries are held to the limits, from a file or from another monitor', () => {
  expect(() => readBoundaryFile(Buffer.from(nested(1000)))).toThrow('too deeply');
  expect(() => readBoundaryFile(Buffer.from(`[${'0,'.repeat(5e6)}0]`))).toThrow('items');
  expect(() => storedSetOf('prefecture', nested(1000))).toThrow('too deeply');
});
