import { accessSync, constants, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const SHARED = join(PROJECT, '..', 'shared');

/** Skips the test and says why. Under CI a skip would hide a gap, so there it fails. */
function lacking(context, what) {
  if (process.env.CI === 'true') throw new Error(`This test needs ${what}.`);
  console.warn(`Skipped "${context.task.name}": it needs ${what}.`);
  context.skip(`needs ${what}`);
}

/** The path of a file in the folder of outside material beside the checkout. */
export function sharedFile(context, path) {
  const file = join(SHARED, path);
  if (!existsSync(file)) lacking(context, `../shared/${path}`);
  return file;
}

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of a system tool. */
export function systemTool(context, command, debianPackage = command) {
  const file = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find(isExecutable);
  if (!file) lacking(context, `${command} (Debian package ${debianPackage})`);
  return file;
}
