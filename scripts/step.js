import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Its output goes to standard error, because standard output belongs to the monitor. A failure ends this process. */
export function runStep(name, command, args) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`error: ${name} failed${error ? `: ${error.message}` : '.'}`);
  process.exit(1);
}
