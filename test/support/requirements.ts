import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const SHARED = join(PROJECT, '..', 'shared');

/** Windows has no POSIX file modes, and ends a process at once on any signal. */
export const IS_WINDOWS = process.platform === 'win32';

/** Skips the test and says why. Under CI a skip would hide a gap, so there it fails unless skips are allowed. */
export function lacking(context, what) {
  if (process.env.CI === 'true' && process.env.QZSS_ALLOW_SKIPS !== '1') throw new Error(`This test needs ${what}.`);
  console.warn(`Skipped "${context.task.name}": it needs ${what}.`);
  context.skip(`needs ${what}`);
}

/** The path of a file in the folder of outside material beside the checkout. */
export function sharedFile(context, path) {
  const file = join(SHARED, path);
  if (!existsSync(file)) lacking(context, `../shared/${path}`);
  return file;
}
