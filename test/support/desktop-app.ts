import { once } from 'node:events';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { inject, onTestFinished } from 'vitest';
import { builtPackage, isolatedEnvironment, startProcess } from './command.ts';
import { NO_OUTSIDE_NETWORK, watchForProblems } from './page-problems.ts';
import { lacking } from './requirements.ts';
import { systemTool } from './system-tool.ts';

// Chromium's process sandbox does not run as root, or in most containers.
const IN_A_CONTAINER = ['--no-sandbox', '--disable-dev-shm-usage'];
/** Only what the test's surroundings need. How the app draws and speaks is left to the switches that it sets itself. */
export const ELECTRON_SWITCHES = [...IN_A_CONTAINER, ...NO_OUTSIDE_NETWORK];

/** A real Electron with this run's build as its app. */
export function stagedElectron(context) {
  if (process.env.QZSS_SKIP_BUILD) throw new Error('A test of the desktop app cannot run with QZSS_SKIP_BUILD.');
  const folder = builtPackage();
  const { electron } = inject('build');
  if (!electron)
    lacking(context, "Linux, and Electron's binary (npx install-electron) or ../shared/tools/electron-rig");
  if (electron.isRig) for (const tool of ['g++', 'make', 'python3']) systemTool(context, tool);
  systemTool(context, 'Xvfb', 'xvfb');
  if (electron.failure) throw new Error(electron.failure);
  return join(folder, 'runtime', 'electron');
}

/** The name of a new X display. */
export async function startDisplay(context, size = '1440x900') {
  const args = ['-displayfd', '1', '-screen', '0', `${size}x24`, '-nolisten', 'tcp', '-noreset'];
  return `:${await startProcess(systemTool(context, 'Xvfb', 'xvfb'), args).printed('stdout', /^\d+(?=\n)/)}`;
}

/**
 * Opens the desktop app on a display of its own, and on an empty data folder unless `args` name another. `stop()` quits
 * it and `kill()` sends SIGKILL; both resolve with the exit code. The map is drawn in software, which is the main cost
 * of a test, so without `map: true` the screen is small and the camera jumps.
 */
export async function launchDesktop(
  context,
  args = [],
  { map, screen = map ? undefined : '1024x768', colorScheme = 'dark', env: changes } = {},
) {
  const executablePath = stagedElectron(context);
  const env = isolatedEnvironment({ DISPLAY: await startDisplay(context, screen), ...changes });
  const app = await _electron.launch({ executablePath, args: [...ELECTRON_SWITCHES, ...args], env, colorScheme });
  const child = app.process();
  const exited = once(child, 'exit').then(([status]) => status);
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const kill = () => {
    // Playwright makes it the leader of a process group, which holds Chromium's helper processes too.
    if (isRunning()) process.kill(-child.pid, 'SIGKILL');
    return exited;
  };
  onTestFinished(kill);

  const page = await app.firstWindow();
  const problems = await watchForProblems(page);
  if (!map) await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.waitForURL('qzss://**');
  return { app, page, env, problems, kill, stop: () => app.close().then(() => exited) };
}
