import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { shouldSwitchToX11 } from '../../../src/main/hosts/cli/display-server.ts';
import { sandboxRemedy } from '../../../src/main/hosts/cli/sandbox-remedy.ts';
import { loginEntryFor, withoutLoginQuotes } from '../../../src/main/hosts/desktop/login-command.ts';
import { notificationFault } from '../../../src/main/hosts/desktop/notification-fault.ts';
import { switchesFor } from '../../../src/main/hosts/desktop/switches.ts';
import { restartOnX11, waylandFault } from '../../../src/main/hosts/desktop/wayland.ts';
import { PROJECT } from '../../support/requirements.ts';

test.each([
  ['linux', ['enable-unsafe-swiftshader', 'enable-speech-dispatcher']],
  ['win32', ['enable-unsafe-swiftshader']],
  ['darwin', ['enable-unsafe-swiftshader']],
])('the switches on %s are %j', (platform, switches) => {
  expect(switchesFor(platform)).toEqual(switches);
});

describe('Wayland', () => {
  const BOTH = { XDG_SESSION_TYPE: 'wayland', WAYLAND_DISPLAY: 'wayland-0', DISPLAY: ':0' };

  test.each([
    ['a Wayland session with XWayland', true, 'linux', BOTH, []],
    ['a Wayland session without it', false, 'linux', { ...BOTH, DISPLAY: '' }, []],
    ['an X11 session', false, 'linux', { XDG_SESSION_TYPE: 'x11', DISPLAY: ':0' }, []],
    ['a user who asks for Wayland', false, 'linux', BOTH, ['--ozone-platform=wayland']],
    ['a process that has switched already', false, 'linux', BOTH, ['--ozone-platform=x11']],
    ['Windows', false, 'win32', BOTH, []],
    ['macOS', false, 'darwin', BOTH, []],
  ])('switching to X11 for %s: %s', (_, expected, platform, env, args) => {
    expect(shouldSwitchToX11(platform, env, args)).toBe(expected);
  });

  test('is a fault only while the window should come to the front', () => {
    expect(waylandFault('wayland', true)).toEqual({
      ja: expect.stringContaining('XWayland を有効に'),
      en: expect.stringContaining('Enable XWayland'),
    });
    expect([waylandFault('wayland', false), waylandFault('x11', true), waylandFault('', true)]).toEqual(
      Array(3).fill(null),
    );
  });

  test.each([
    ['is ready', true, 'process.send("ready", () => process.exit(1))'],
    ['finds another instance', true, 'process.exit(0)'],
    ['cannot reach the X server', false, 'process.exit(1)'],
  ])('a restart that %s takes over: %s', async (_, expected, code) => {
    expect(await restartOnX11(process.execPath, ['-e', code, '--'])).toBe(expected);
  });

  test('a restart that cannot be run does not take over', async () => {
    expect(await restartOnX11(join(PROJECT, 'no-such-program'), [])).toBe(false);
  });
});

describe('start at login', () => {
  const launch = (program, dataDir, appPath = null) => ({
    program,
    appPath,
    args: ['--disable-gpu', '--ozone-platform=x11', '--restarted'],
    options: { dataDir, serial: 'COM3' },
  });

  test('on Windows leaves all quoting to Electron', () => {
    expect(loginEntryFor('win32', launch('C:\\A B\\electron.exe', 'D:\\My data\\', 'C:\\A B\\app'))).toEqual({
      name: expect.stringMatching(/^qzss-monitor-[0-9a-f]{8}$/),
      path: 'C:\\A B\\electron.exe',
      args: ['C:\\A B\\app', '--disable-gpu', '--data-dir=D:\\My data\\', '--serial=COM3'],
    });
  });

  test('on Linux is an autostart file that does not fix the display server', () => {
    expect(loginEntryFor('linux', launch('/opt/A B/app', '/data'))).toEqual({
      file: expect.stringMatching(/autostart.qzss-monitor-\w+\.desktop$/),
      text: expect.stringContaining('Exec="/opt/A B/app" "--disable-gpu" "--data-dir=/data" "--serial=COM3"\n'),
    });
  });

  test('on macOS is a launch agent', () => {
    expect(loginEntryFor('darwin', launch('/A B/app', '/data'))).toEqual({
      file: expect.stringMatching(/LaunchAgents.qzss-monitor-\w+\.plist$/),
      text: expect.stringContaining('<string>/A B/app</string><string>--disable-gpu</string><string>--data-dir=/data<'),
    });
  });

  test('reads the options of a Windows login item that was quoted twice', () => {
    const args = ['"--data-dir=D:\\\\"', '"--data-dir=\\\\nas\\My data"', '"--serial=COM3"', '--lang=ja'];
    const repaired = ['--data-dir=D:\\', '--data-dir=\\\\nas\\My data', '--serial=COM3', '--lang=ja'];
    expect(withoutLoginQuotes('win32', args)).toEqual(repaired);
    for (const platform of ['linux', 'darwin']) expect(withoutLoginQuotes(platform, args)).toEqual(args);
  });
});

test.each([
  ['darwin', 'システム設定', 'System Settings'],
  ['win32', 'Windows の設定', 'Windows Settings'],
  ['linux', 'libnotify', 'libnotify'],
])('a failed notification on %s names the remedy and the reason', (platform, ja, en) => {
  expect(notificationFault(platform, 'Denied')).toEqual({
    ja: expect.stringMatching(`${ja}.*（Denied）$`),
    en: expect.stringMatching(`${en}.*\\(Denied\\)$`),
  });
  expect(notificationFault(platform).en).toMatch(/Settings\.$/);
});

describe('the remedy for the sandbox', () => {
  const HELPER = 'The SUID sandbox helper binary was found, but is not configured correctly.';

  test.each([HELPER, 'No usable sandbox!'])('for "%s" sets up the helper', (message) => {
    const remedy = sandboxRemedy('linux', "/it's here/electron", message).en;
    expect(remedy).toContain("sudo chown root:root '/it'\\''s here/chrome-sandbox'");
    expect(remedy).toContain('sudo chmod 4755');
    expect(remedy).not.toContain('no-sandbox');
  });

  test('for root is an ordinary user', () => {
    const message = 'Running as root without --no-sandbox is not supported.';
    expect(sandboxRemedy('linux', '/electron', message).en).toMatch(/as an ordinary user\.$/);
  });

  test.each([
    ['linux', 'Missing X server or $DISPLAY'],
    ['win32', HELPER],
    ['darwin', HELPER],
  ])('is not offered on %s for "%s"', (platform, message) => {
    expect(sandboxRemedy(platform, '/electron', message)).toBeNull();
  });
});

test('the macOS package says why it uses the local network, in both languages', () => {
  const [mac] = readFileSync(join(PROJECT, 'packaging', 'electron-builder.yml'), 'utf8').match(/^mac:\n( .*\n)+/m);
  expect(mac).toMatch(/extendInfo:.*NSLocalNetworkUsageDescription:.*ローカルネットワーク.*local network/s);
});
