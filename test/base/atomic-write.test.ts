import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { replaceFile, replaceFileSync } from '../../src/main/base/atomic-write.ts';
import { OWNER_ONLY } from '../../src/main/base/file-modes.ts';
import { scratchFolder } from '../support/scratch.ts';

describe.each([
  ['replaceFile', replaceFile],
  ['replaceFileSync', async (...args) => replaceFileSync(...args)],
])('%s', (_, replace) => {
  test('makes the folder, replaces the file with the mode asked for, and leaves nothing else', async () => {
    const folder = join(scratchFolder(), 'new');
    const file = join(folder, 'file');
    await replace(file, 'the first and longer');
    await replace(file, 'second', OWNER_ONLY);
    expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['second', ['file']]);
    // Windows has no such modes.
    if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  test('a write that fails leaves the old content and no draft', async () => {
    const folder = scratchFolder();
    await replace(join(folder, 'file'), 'old');
    await expect(replace(join(folder, 'file'), 7)).rejects.toThrow('data');
    expect([readFileSync(join(folder, 'file'), 'utf8'), readdirSync(folder)]).toEqual(['old', ['file']]);
  });

  test('a rename that fails leaves no draft', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'file'));
    await expect(replace(join(folder, 'file'), 'new')).rejects.toThrow('rename');
    expect(readdirSync(folder)).toEqual(['file']);
  });
});

test('writes that overlap all succeed, and one of them stays whole', async () => {
  const folder = scratchFolder();
  const contents = [...'abcdef'].map((letter, index) => letter.repeat(200_000 * (6 - index)));
  await Promise.all(contents.map((content) => replaceFile(join(folder, 'file'), content)));
  expect(contents.includes(readFileSync(join(folder, 'file'), 'utf8'))).toBe(true);
  expect(readdirSync(folder)).toEqual(['file']);
});

test.skipIf(process.platform === 'win32').each(['replaceFile', 'replaceFileSync'])(
  '%s leaves the old file when only a part of the new one fits on the disk',
  (name) => {
    const folder = scratchFolder();
    replaceFileSync(join(folder, 'file'), 'old');
    const source = JSON.stringify(new URL('../../src/main/base/atomic-write.ts', import.meta.url));
    // A full disk sends no signal, so the one for this limit is ignored.
    const script = `process.on('SIGXFSZ', () => {}); await (await import(${source})).${name}('file', 'x'.repeat(5000))`;
    const limited = ['-c', 'ulimit -f 1; exec "$0" --input-type=module -e "$1"', process.execPath, script];
    expect(spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' }).stderr).toContain('EFBIG');
    expect([readFileSync(join(folder, 'file'), 'utf8'), readdirSync(folder)]).toEqual(['old', ['file']]);
  },
);
