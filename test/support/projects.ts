// Sorts the test files into Vitest's projects by what they import, so that there is no list to keep.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PROJECT } from './requirements.ts';

export const TEST_FILES = 'test/**/*.test.ts';

/** The given test files, and every file under test/ that they import by any route. */
function withImports(files) {
  const found = new Set(files.map((file) => resolve(PROJECT, file)));
  for (const file of found) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']+\.ts)'/g)) {
      const imported = resolve(dirname(file), path);
      if (imported.startsWith(join(PROJECT, 'test')) && existsSync(imported)) found.add(imported);
    }
  }
  return found;
}

/** Whether any of the test files imports one of the named files of this folder. */
export function usesSupport(files, ...names) {
  const imported = withImports(files);
  return names.some((name) => imported.has(join(PROJECT, 'test', 'support', name)));
}

/** The test files that need the build, a browser or a system tool. All others are unit tests. */
export const SYSTEM_TESTS = globSync(TEST_FILES, { cwd: PROJECT })
  .filter((file) => usesSupport([file], 'command.ts', 'system-tool.ts'))
  .map((file) => file.replaceAll('\\', '/'));
