// npm start: installs and builds what is missing, then runs the command line with the arguments given after "--".
import './set-up.js';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packagedNode } from '../bin/packaged-node.js';
import { ROOT, runStep } from './step.js';

const DOWNLOAD_LIMIT_S = 180;
const ELECTRON = join(ROOT, 'node_modules', 'electron');

function needsElectron([first = 'app']) {
  const opensApp = first === 'app' || (first.startsWith('--') && !['--help', '--version'].includes(first));
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  return opensApp && hasDisplay && !process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(ELECTRON, 'path.txt'));
}

/** A failure is not the end: without Electron the command line serves the monitor for a browser. */
function downloadElectron() {
  console.error('Downloading Electron...');
  const options = { timeout: DOWNLOAD_LIMIT_S * 1000, encoding: 'utf8', stdio: ['ignore', 2, 'pipe'] };
  const { status, error, stderr } = spawnSync(packagedNode(), [join(ELECTRON, 'install.js')], options);
  if (status === 0) return;
  const cause = error?.code === 'ETIMEDOUT' ? `not done in ${DOWNLOAD_LIMIT_S} s` : (error?.message ?? stderr);
  console.error(`Electron could not be downloaded (${cause.trim().split('\n')[0]}).`);
  console.error('To try with no time limit: npx install-electron');
}

/** npm passes a signal only to the shell that it ran this script in, and Debian's shell passes it no further. */
function stopWithParent() {
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGTERM'), 500).unref();
}

stopWithParent();
runStep('The build', packagedNode(), [join(ROOT, 'scripts', 'build.js')]);
if (needsElectron(process.argv.slice(2))) downloadElectron();

// npm runs scripts in the project's root, but a relative path was meant from where it was typed.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/qzss-monitor.js');
