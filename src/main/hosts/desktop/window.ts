import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { logError } from '../../base/error-log.ts';
import { ICON, PRELOAD_SCRIPT } from '../../base/package-files.ts';

/** A delay, so that a page that crashes on load does not use up the CPU. */
const RELOAD_AFTER_CRASH_MS = 1000;

export function createWindow(): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: app.name,
    icon: ICON,
    width: Math.min(1360, room.width),
    height: Math.min(860, room.height),
    // Leaves room for the frame and a task bar on a screen of 1024x768.
    minWidth: 960,
    minHeight: 640,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#121212' : '#ffffff',
    autoHideMenuBar: true,
    webPreferences: {
      preload: PRELOAD_SCRIPT,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // An alert must be drawn and sounded on time in a window that is covered and has never been clicked.
      backgroundThrottling: false,
      autoplayPolicy: 'no-user-gesture-required',
    },
  });

  // A blank window would show no alert. The state lives in this process, so a reload loses nothing.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    logError(`The page ended (${reason}) and is being loaded again.`);
    setTimeout(() => window.isDestroyed() || window.reload(), RELOAD_AFTER_CRASH_MS);
  });
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.show();
  window.focus();
}
