import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { JsonStore } from '../../src/main/base/json-store.ts';
import { sameInBoth } from '../../src/shared/language.ts';
import { scratchFolder } from '../support/scratch.ts';

function storeWith(text, options = {}) {
  const folder = scratchFolder();
  const file = join(folder, 'store.json');
  if (text !== null) writeFileSync(file, text);
  const store = new JsonStore({
    file,
    format: 1,
    parse: (content) => z.object({ name: z.string() }).parse(content),
    limitMb: 1,
    faultId: 'store',
    unreadable: (cause, keptAs) => sameInBoth(`${cause.en} | ${keptAs}`),
    unwritable: (cause) => sameInBoth(`not saved: ${cause.en}`),
    ...options,
  });
  return { folder, file, store };
}

test('a missing file is no fault, and what is saved is read back with its format', () => {
  const { file, store } = storeWith(null);
  expect([store.load(), store.fault]).toEqual([null, null]);
  expect(store.save({ name: '釜石' })).toBeNull();
  expect(store.load()).toEqual({ name: '釜石' });
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({ format: 1, name: '釜石' });
});

test.each([
  ['is cut short', '{"format": 1, "na', 'not JSON'],
  ['has a newer format', '{"format": 2, "name": "a"}', 'format'],
  ['has a wrong value', '{"format": 1, "name": 7}', 'name'],
  ['is past the limit', `{"format": 1, "name": "${'a'.repeat(2 ** 20)}"}`, 'larger than 1 MB'],
])('a file that %s is a fault that names the cause, and outlives the next save', (_, text, cause) => {
  const { file, store } = storeWith(text);
  expect(store.load()).toBeNull();
  expect(store.fault.text.en.split(' | ')).toEqual([expect.stringContaining(cause), `${file}.damaged`]);
  store.save({ name: 'new' });
  expect([readFileSync(`${file}.damaged`, 'utf8') === text, store.fault]).toEqual([true, null]);
});

test('with movesDamaged, the damaged file is moved under a name of its own', () => {
  const { folder, store } = storeWith('{', { movesDamaged: true });
  store.load();
  expect(readdirSync(folder)).toEqual([expect.stringMatching(/^store\.json\.damaged-\d+$/)]);
});

test('a value past the limit is refused, and the file stays as it was', () => {
  const { store } = storeWith('{"format": 1, "name": "old"}');
  expect(store.save({ name: 'あ'.repeat(400_000) }).en).toContain('larger than 1 MB');
  expect(store.read()).toEqual({ name: 'old' });
});

test('a save that fails is a fault', async () => {
  const { file, store } = storeWith(null);
  mkdirSync(file);
  const cause = await store.saveInBackground({ name: 'a' });
  expect(store.fault.text.en).toBe(`not saved: ${cause.en}`);
});

test('saves in the background happen in the order asked, and null removes the file', async () => {
  const { file, store } = storeWith(null);
  await Promise.all(['a'.repeat(500_000), 'b'].map((name) => store.saveInBackground({ name })));
  expect(store.read()).toEqual({ name: 'b' });
  await Promise.all([store.saveInBackground({ name: 'c' }), store.saveInBackground(null)]);
  expect(existsSync(file)).toBe(false);
});
