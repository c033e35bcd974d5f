import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { lacking } from './requirements.ts';

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export const findOnPath = (command) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find(isExecutable);

/** The path of a system tool. */
export function systemTool(context, command, debianPackage = command) {
  return findOnPath(command) ?? lacking(context, `${command} (Debian package ${debianPackage})`);
}
