import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { logError, logErrorsIn } from '../../src/main/base/error-log.ts';
import { scratchFolder } from '../support/scratch.ts';

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

test('an error is logged with its time and stack, and no text can pass for another entry', () => {
  const folder = scratchFolder();
  logErrorsIn(folder);
  logError(new Error('broken\r\n2030-01-01T00:00:00.000Z forged\u001b[2J'));
  const text = readFileSync(join(folder, 'errors.log'), 'utf8');
  expect(text.match(/^\S.*/gm)).toEqual([expect.stringMatching(/^\d{4}-\S+Z Error: broken$/)]);
  expect(text).toContain('error-log.test.ts');
  expect(text).not.toContain('\u001b');
});

test('the log stays within two files of 512 KB, and keeps the latest error', () => {
  const folder = scratchFolder();
  logErrorsIn(folder);
  for (let count = 0; count < 300; count++) logError(`${count} ${'あ'.repeat(20_000)}`);
  expect(readdirSync(folder)).toEqual(['errors.log', 'errors.log.1']);
  for (const name of readdirSync(folder)) expect(statSync(join(folder, name)).size).toBeLessThanOrEqual(512 * 1024);
  expect(readFileSync(join(folder, 'errors.log'), 'utf8')).toContain('Z 299 あ');
});

test('where the file cannot be written, the error still reaches standard error', () => {
  logErrorsIn(join(scratchFolder(), 'missing'));
  logError('broken');
  expect(console.error).toHaveBeenCalledWith('broken');
});
