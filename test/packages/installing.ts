import { delimiter } from 'node:path';
import { expect } from 'vitest';
import { startProcess } from '../support/command.ts';

/** A user's PATH: its `node` is the system's, not the newer one that this project installs. */
export const USER_PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

// What "npm test" says of this project must not reach another npm. The user's own settings, such as the cache, may.
const OF_THIS_RUN = /^(npm_(?!config_)|npm_config_(local_prefix|loglevel)$|NODE$|NODE_ENV$|INIT_CWD$)/;
const inherited = Object.entries(process.env).filter(([name]) => !OF_THIS_RUN.test(name));
const USER_ENVIRONMENT = { ...Object.fromEntries(inherited), PATH: USER_PATH };

export const runAsUser = (command, args, cwd) => startProcess(command, args, { cwd, env: USER_ENVIRONMENT }).ended;

/** The output of a command that must succeed. */
export async function outputOf(command, args, cwd) {
  const { status, stdout, stderr } = await runAsUser(command, args, cwd);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}
