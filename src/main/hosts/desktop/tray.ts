import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { app, Menu, Tray } from 'electron';
import type { Language } from '../../../shared/language.ts';
import { PACKAGE_ROOT } from '../../base/package-files.ts';
import type { TrayState } from './notifications.ts';

/** Windows truncates tooltips at this length. */
const TOOLTIP_LENGTH = 127;
const WATCHER_QUERY = [
  '--session',
  '--print-reply',
  '--dest=org.freedesktop.DBus',
  '/org/freedesktop/DBus',
  'org.freedesktop.DBus.NameHasOwner',
  'string:org.kde.StatusNotifierWatcher',
];

const pictureFile = (picture: TrayState['picture']): string => join(PACKAGE_ROOT, 'resources', `tray-${picture}.png`);

/** On Linux, Electron creates a tray icon even if nothing displays it, so ask D-Bus. False if unsure. */
export function hasTray(): Promise<boolean> {
  if (process.platform !== 'linux') return Promise.resolve(true);
  return new Promise((resolve) => {
    execFile('dbus-send', WATCHER_QUERY, { timeout: 2000 }, (_error, reply) => resolve(/boolean true/.test(reply)));
  });
}

/** Returns a function that updates the tray's icon, tooltip and menu. */
export function createTray(showWindow: () => void): (state: TrayState, language: Language) => void {
  const tray = new Tray(pictureFile('fault'));
  tray.on('click', showWindow);
  let shown = '';
  return ({ picture, text }, language) => {
    const next = `${picture} ${text[language]}`;
    if (next === shown) return;
    shown = next;
    tray.setImage(pictureFile(picture));
    tray.setToolTip(`${app.name}\n${text[language]}`.slice(0, TOOLTIP_LENGTH));
    tray.setContextMenu(
      Menu.buildFromTemplate([
        // Some Linux panels show no tooltip.
        ...text[language].split('\n').map((line) => ({ label: line.slice(0, 60), enabled: false })),
        { type: 'separator' },
        { label: { ja: 'ウィンドウを表示', en: 'Show Window' }[language], click: showWindow },
        { label: { ja: '終了（監視を停止）', en: 'Quit and Stop Monitoring' }[language], role: 'quit' },
      ]),
    );
  };
}
