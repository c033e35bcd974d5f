import { app } from 'electron';
import { runDesktopApp } from './hosts/desktop/app.ts';
import { showFailure } from './hosts/desktop/failure-dialog.ts';
import { RESTARTED } from './hosts/desktop/wayland.ts';
import { onLauncherGone, reportFailure, STOP_SIGNALS } from './hosts/shutdown.ts';

// A closed terminal or log must not end a running monitor.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

if (!process.argv.includes(RESTARTED)) onLauncherGone(() => app.quit());
// Atomic writes listen for these while they run. Removing the last listener would also remove Electron's own handler.
for (const signal of STOP_SIGNALS) process.on(signal, () => app.quit());
// Until it hears this, the launcher takes an exit to mean that Electron cannot run here, and serves a browser.
app.once('ready', () => process.send?.('ready', () => {}));

runDesktopApp(process.argv.slice(1)).catch(async (error: unknown) => {
  const exitCode = reportFailure(error);
  app.on('before-quit', () => app.exit(exitCode));
  await showFailure('start', error);
  app.exit(exitCode);
});
