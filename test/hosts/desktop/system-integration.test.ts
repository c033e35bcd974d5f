import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startProcess } from '../../support/command.ts';
import { launchDesktop } from '../../support/desktop-app.ts';
import { keepPicture, keepReceiving, startReceiving } from '../../support/monitor-page.ts';
import { DRILL, EMPTY, eew, line, tsunami } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { serialLine } from '../../support/serial-line.ts';
import { systemTool } from '../../support/system-tool.ts';

/** Electron has no getters for most of these, so the calls are noted on their way through. */
function noteCalls({ BrowserWindow, Notification, Tray }) {
  const [window] = BrowserWindow.getAllWindows();
  globalThis.calls = { show: [], setImage: [], setToolTip: [], minimize: [], setFullScreen: [] };
  // Stands in for the system's notification service, which refuses while `refusal` is set.
  Notification.isSupported = () => !globalThis.isUnsupported;
  Notification.prototype.show = function () {
    globalThis.calls.show.push(this.title);
    this.emit(globalThis.refusal ? 'failed' : 'show', {}, globalThis.refusal);
  };
  for (const [owner, name] of [
    [Tray.prototype, 'setImage'],
    [Tray.prototype, 'setToolTip'],
    [window, 'minimize'],
    [window, 'setFullScreen'],
  ]) {
    const original = owner[name];
    owner[name] = function (...args) {
      globalThis.calls[name].push(args[0] ?? null);
      return original.apply(this, args);
    };
  }
}

async function desktop(context, args, env = {}) {
  const launched = await launchDesktop(context, args, { env: { DBUS_SESSION_BUS_ADDRESS: 'disabled:', ...env } });
  const { app, page } = launched;
  const change = (settings) => page.evaluate((values) => window.qzss.request('changeSettings', values), settings);
  await app.evaluate(noteCalls);
  // Makes the app ask the stand-in whether there are notifications.
  for (const nativeNotifications of [false, true]) await change({ nativeNotifications });
  return {
    ...launched,
    calls: (name) => app.evaluate((_, key) => globalThis.calls[key], name),
    onWindow: (method) => app.evaluate(({ BrowserWindow }, key) => BrowserWindow.getAllWindows()[0][key](), method),
    change,
  };
}

test('a hidden window notifies of a drill, comes forward for a real alert, and sounds it after a crash', async (context) => {
  const serial = await serialLine(context);
  const { app, page, calls, onWindow, change } = await desktop(context, ['--serial', serial.path, '--baud', '115200']);
  await change({ popupSeconds: 600 });
  await startReceiving(page, serial);
  const picture = async () => {
    serial.write(line(EMPTY));
    return (await calls('setImage')).at(-1);
  };
  await expect.poll(picture).toMatch(/tray-receiving/);
  await onWindow('hide');
  serial.write(line(tsunami(Date.now(), 3, [360], DRILL)));
  await expect.poll(() => calls('show')).toEqual(['[DRILL] Tsunami Warning']);
  expect([await onWindow('isVisible'), await picture()]).toEqual([false, expect.stringMatching(/tray-receiving/)]);

  // Halted, the page cannot sound the alert before it is killed.
  const pid = await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId());
  process.kill(pid, 'SIGSTOP');
  serial.write(line(eew(Date.now())));
  await expect.poll(() => calls('show')).toContain('Earthquake Early Warning');
  expect([await onWindow('isVisible'), await picture()]).toEqual([true, expect.stringMatching(/tray-alert/)]);
  expect((await calls('setToolTip')).at(-1)).toContain('Alert: Earthquake Early Warning');

  await app.evaluate(({ BrowserWindow }, halted) => {
    process.kill(halted, 'SIGKILL');
    return new Promise((resolve) =>
      BrowserWindow.getAllWindows()[0].webContents.once('did-finish-load', () => resolve()),
    );
  }, pid);
  const inPage = (code) =>
    app.evaluate(
      ({ BrowserWindow }, text) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(text),
      code,
    );
  await expect
    .poll(() => inPage('document.querySelector("[data-testid=popup]")?.textContent'))
    .toMatch(/^Earthquake Early/);
  const { announcements } = (await inPage('qzss.request("getState", null)')).value;
  const { id } = announcements.findLast(({ alert }) => alert.kind === 'eew');
  await expect.poll(async () => (await inPage('qzss.request("listSounded", null)')).value).toContain(id);
});

test('notifications that fail, and Wayland, are faults until they are mended or not wanted', async (context) => {
  const serial = await serialLine(context);
  const { app, page, change } = await desktop(context, ['--serial', serial.path, '--baud', '115200']);
  const banners = () => page.locator('.banners').textContent();
  const setService = (state) => app.evaluate((_, values) => void Object.assign(globalThis, values), state);
  await startReceiving(page, serial);
  keepReceiving(serial);
  await setService({ refusal: 'Not allowed' });
  serial.write(line(tsunami(Date.now(), 3, [360], DRILL)));
  await expect.poll(banners).toMatch(/System notifications cannot be shown.*\(Not allowed\)/);
  await setService({ refusal: null });
  serial.write(line(eew(Date.now())));
  await expect.poll(banners).toBe('');

  // A system with no notifications at all is found out before any alert needs one.
  await setService({ isUnsupported: true });
  for (const nativeNotifications of [false, true]) await change({ nativeNotifications });
  await expect.poll(banners).toContain('System notifications cannot be shown');

  // Stands in for Chromium, which records its choice in this switch.
  await app.evaluate(({ app }) => app.commandLine.appendSwitch('ozone-platform', 'wayland'));
  await change({ language: 'ja' });
  await expect.poll(banners).toMatch(/システムの通知を出せません.*Wayland で動作しているため/);
  await change({ nativeNotifications: false, comeToFront: false });
  await expect.poll(banners).toBe('');
});

test('a minimized window is restored by a real alert, and not by a drill', async (context) => {
  const windowManager = systemTool(context, 'openbox');
  const serial = await serialLine(context);
  const { page, env, calls, onWindow } = await desktop(context, ['--serial', serial.path, '--baud', '115200']);
  // Minimizing is the window manager's work, and a bare X server has none.
  startProcess(windowManager, [], { env });
  await startReceiving(page, serial);
  await expect
    .poll(async () => {
      await onWindow('minimize');
      return onWindow('isMinimized');
    })
    .toBe(true);
  serial.write(line(tsunami(Date.now(), 3, [360], DRILL)));
  await expect.poll(() => calls('show')).toEqual(['[DRILL] Tsunami Warning']);
  expect(await onWindow('isMinimized')).toBe(true);
  serial.write(line(eew(Date.now())));
  await expect.poll(() => onWindow('isMinimized')).toBe(false);
  expect(await onWindow('isVisible')).toBe(true);
});

test('closing hides the window only where there is a tray; login and wall mode follow the settings', async (context) => {
  const [tools, dataDir] = [scratchFolder(), scratchFolder()];
  const answerTray = (has) =>
    writeFileSync(join(tools, 'dbus-send'), `#!/bin/sh\necho boolean ${has}\n`, { mode: 0o755 });
  const { page, env, calls, onWindow, change, stop } = await desktop(context, ['--data-dir', dataDir], {
    PATH: `${tools}:${process.env.PATH}`,
  });
  const autostart = join(env.XDG_CONFIG_HOME, 'autostart');
  const entries = () => (existsSync(autostart) ? readdirSync(autostart) : []);
  await change({ closeToTray: true, startAtLogin: true });
  await expect
    .poll(() => entries().map((name) => readFileSync(join(autostart, name), 'utf8')))
    .toEqual([expect.stringContaining(`"--data-dir=${dataDir}"`)]);
  await page.getByRole('button', { name: 'Settings', exact: true }).click();
  await page.getByLabel('Start at login').click();
  await expect.poll(entries).toEqual([]);
  await keepPicture(page, 'desktop-settings');
  await page.getByRole('button', { name: 'Wall mode' }).click();
  await page.getByRole('button', { name: 'Leave wall mode' }).click();
  await expect.poll(() => calls('setFullScreen')).toEqual([true, false]);

  answerTray(true);
  await onWindow('close');
  await expect.poll(() => onWindow('isVisible')).toBe(false);
  await onWindow('show');
  answerTray(false);
  await onWindow('close');
  await expect.poll(() => calls('minimize')).toHaveLength(1);
  expect(await stop()).toBe(0);
});
