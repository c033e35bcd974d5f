import { Command } from 'commander';
import { app, type BrowserWindow } from 'electron';
import { sameInBoth } from '../../../shared/language.ts';
import { t } from '../../base/console-language.ts';
import { InputError } from '../../base/errors.ts';
import type { LaunchOptions } from '../../base/launch-options.ts';
import type { Monitor } from '../../monitor.ts';
import { shouldSwitchToX11 } from '../cli/display-server.ts';
import { type LaunchFlags, launchOptionsOf, withLaunchOptions } from '../cli/launch-options.ts';
import { usageErrorText } from '../cli/usage-errors.ts';
import { reportFailure, waitForClose } from '../shutdown.ts';
import { showFailure } from './failure-dialog.ts';
import { serveIpc } from './ipc.ts';
import { withoutLoginQuotes } from './login-command.ts';
import { PAGE_URL, registerPageScheme, servePage } from './page-protocol.ts';
import { restrictAllPages } from './page-restrictions.ts';
import { useProfileIn } from './profile.ts';
import { switchesFor } from './switches.ts';
import { SystemIntegration } from './system-integration.ts';
import { restartOnX11 } from './wayland.ts';
import { bringForward, createWindow } from './window.ts';

/** Ignores unknown arguments, which are Chromium's switches or the app's path. */
function parseArguments(argv: readonly string[]): LaunchOptions {
  const command = withLaunchOptions(new Command())
    .helpOption(false)
    .allowUnknownOption()
    .allowExcessArguments()
    .configureOutput({ outputError: () => {} })
    .exitOverride(({ message }) => {
      throw new InputError(sameInBoth(usageErrorText(message).replace(/^error: /, '')));
    });
  return launchOptionsOf(command.parse(argv, { from: 'user' }).opts<LaunchFlags>());
}

function closeBeforeQuitting(close: () => Promise<void>): void {
  let closing = false;
  app.on('will-quit', (event) => {
    event.preventDefault();
    if (closing) return;
    closing = true;
    waitForClose(close()).then(
      () => app.exit(0),
      (error: unknown) => app.exit(reportFailure(error)),
    );
  });
}

/** Windows emits no will-quit at shutdown or sign-out, and may end the process as soon as this listener returns. */
function closeAtSessionEnd(window: BrowserWindow, monitor: Monitor): void {
  // Not at query-session-end: the user can still cancel the shutdown, and would be left without a monitor.
  window.on('session-end', () => {
    monitor.closeHistoryNow();
    app.exit(0);
  });
}

/** Resolves once the page has loaded, or sooner if another process runs the monitor. */
export async function runDesktopApp(argv: readonly string[]): Promise<void> {
  const options = parseArguments(withoutLoginQuotes(process.platform, argv));
  // These three must come before the first await, after which the app may be ready.
  useProfileIn(options.dataDir);
  for (const name of switchesFor(process.platform)) app.commandLine.appendSwitch(name);
  registerPageScheme();
  if (shouldSwitchToX11(process.platform, process.env, argv) && (await restartOnX11(process.execPath, argv))) {
    return app.exit(0);
  }
  if (!app.requestSingleInstanceLock()) {
    console.error(
      t(
        `QZSS Monitor は ${options.dataDir} ですでに動いています。そのウィンドウを前面に出しました。`,
        `QZSS Monitor is already running on ${options.dataDir}. Its window has been brought forward.`,
      ),
    );
    return app.exit(0);
  }
  // Loaded here, so that a native module that will not load is shown like any other failure.
  const [{ openMonitor }] = await Promise.all([import('../../monitor.ts'), app.whenReady()]);

  restrictAllPages();
  servePage();
  const monitor = openMonitor(options);
  closeBeforeQuitting(() => monitor.close());

  const window = createWindow();
  closeAtSessionEnd(window, monitor);
  serveIpc(window.webContents, monitor);
  app.on('second-instance', () => bringForward(window));
  // Electron's default handler opens a dialog that blocks this process, and so reception, until it is dismissed.
  process.on('uncaughtException', (error) => {
    reportFailure(error);
    if (!window.isDestroyed()) void showFailure('running', error, window);
  });

  await new SystemIntegration(window, monitor, options).start();
  await window.loadURL(PAGE_URL).catch((error: unknown) => {
    // Closing or reloading the window while it loads is not an error.
    if (!window.isDestroyed() && (error as NodeJS.ErrnoException).code !== 'ERR_ABORTED') throw error;
  });
}
