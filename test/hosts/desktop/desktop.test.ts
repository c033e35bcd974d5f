import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loginName } from '../../../src/main/hosts/desktop/login-files.ts';
import { openMonitor } from '../../../src/main/monitor.ts';
import { openIdle } from '../../runtime/support.ts';
import {
  builtPackage,
  hasUploads,
  isHistoryOpen,
  isolatedEnvironment,
  startCommand,
  startProcess,
} from '../../support/command.ts';
import { ELECTRON_SWITCHES, launchDesktop, stagedElectron, startDisplay } from '../../support/desktop-app.ts';
import { scratchFolder } from '../../support/scratch.ts';

const getState = (page) => page.evaluate(() => window.qzss.request('getState', null));
const startElectron = (context, args, env) =>
  startProcess(stagedElectron(context), [...ELECTRON_SWITCHES, ...args], { env });

/** A site other than the app's, which notes every visit. */
async function otherSite() {
  const visits = [];
  const server = createServer((request, response) => {
    visits.push(request.url);
    // Electron warns of a page that has no policy.
    response.setHeader('Content-Security-Policy', "default-src 'none'");
    response.writeHead(200, { 'Content-Type': 'text/html', 'Access-Control-Allow-Origin': '*' }).end('<p>Other</p>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}/`, visits };
}

describe('the page', () => {
  test('has the bridge and nothing of Node, and its requests are validated', async (context) => {
    const { app, page } = await launchDesktop(context);
    expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.qzss)])).toEqual([
      'undefined',
      'undefined',
      ['request', 'onPatch', 'onConnection'],
    ]);
    const preferences = await app.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return { ...webContents.getLastWebPreferences(), throttled: webContents.getBackgroundThrottling() };
    });
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, throttled: false });
    expect(await getState(page)).toMatchObject({ ok: true, value: { popups: [] } });
    expect(await page.evaluate(() => window.qzss.request('constructor', null))).toMatchObject({ ok: false });
    expect(await page.evaluate(() => window.qzss.request('changeSettings', 5))).toMatchObject({ ok: false });
  });

  test('runs no inline code and reaches nothing but its own files', async (context) => {
    const { page, problems } = await launchDesktop(context);
    const site = await otherSite();
    const canFetch = (url) => page.evaluate((address) => fetch(address).then(Boolean, () => false), url);
    expect(await canFetch('/index.html')).toBe(true);
    for (const url of ['/..%2fmain/cli.cjs', '/%', site.url, `file://${builtPackage()}/package.json`]) {
      expect([url, await canFetch(url)]).toEqual([url, false]);
    }
    await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      setTimeout('window.ran = true');
      return new Promise((resolve) => setTimeout(resolve));
    });
    expect([await page.evaluate(() => window.ran), site.visits]).toEqual([undefined, []]);
    await expect.poll(() => problems.join()).toMatch(/connect-src.*inline script.*evaluate a string/s);
    problems.length = 0;
  });

  test('cannot navigate, open a window or get a permission', async (context) => {
    const { app, page } = await launchDesktop(context);
    const site = await otherSite();
    expect(await page.evaluate((url) => window.open(url), site.url)).toBeNull();
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
    expect(await page.evaluate(async () => (await navigator.permissions.query({ name: 'camera' })).state)).toBe(
      'denied',
    );
    const wasPrevented = await app.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return new Promise((resolve) => webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)));
    }, site.url);
    expect([wasPrevented, site.visits, app.windows().length]).toEqual([true, [], 1]);
  });

  test('is the only sender that is answered', async (context) => {
    const { app } = await launchDesktop(context);
    const preload = join(dirname(stagedElectron(context)), 'resources/app/out/preload/index.cjs');
    const outcomes = await app.evaluate(
      async ({ BrowserWindow }, [preload, otherUrl]) => {
        const askFrom = async (window, url) => {
          await window.loadURL(url);
          return window.webContents.executeJavaScript('qzss.request("getState", null)');
        };
        const [own] = BrowserWindow.getAllWindows();
        const second = new BrowserWindow({ show: false, webPreferences: { preload } });
        return [await askFrom(second, own.webContents.getURL()), await askFrom(own, otherUrl)];
      },
      [preload, (await otherSite()).url],
    );
    expect(outcomes).toEqual(Array(2).fill({ ok: false, error: expect.stringContaining('own window') }));
  });

  test('comes back after a crash', async (context) => {
    const { app } = await launchDesktop(context);
    const outcome = await app.evaluate(async ({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
      // The first load may report its end only now, and a script sent to the dead page would never be answered.
      await new Promise((resolve) => webContents.once('render-process-gone', resolve));
      await new Promise((resolve) => webContents.once('did-finish-load', resolve));
      return webContents.executeJavaScript('qzss.request("getState", null)');
    });
    expect(outcome.ok).toBe(true);
  });
});

describe('the app', () => {
  test("a change reaches the page as a patch, and the command line's options reach the monitor", async (context) => {
    const { page } = await launchDesktop(context, ['--lang=ja']);
    expect((await getState(page)).value.settings.language).toBe('ja');
    const language = await page.evaluate(() => {
      window.qzss.request('changeSettings', { language: 'en' });
      return new Promise((resolve) => window.qzss.onPatch(({ settings }) => settings && resolve(settings.language)));
    });
    expect(language).toBe('en');
  });

  test('closes in good order on SIGTERM, also after it has saved a file', async (context) => {
    const dataDir = scratchFolder();
    const { app, page } = await launchDesktop(context, ['--data-dir', dataDir]);
    await page.evaluate(() => window.qzss.request('changeSettings', { language: 'en' }));
    const exited = once(app.process(), 'exit');
    app.process().kill('SIGTERM');
    expect([await exited, isHistoryOpen(dataDir)]).toEqual([[0, null], false]);
  });

  test('sets its own switches, rewrites its login entry, and closes the history as Windows ends the session', async (context) => {
    const [dataDir, XDG_CONFIG_HOME] = [scratchFolder(), scratchFolder()];
    const earlier = openMonitor({ dataDir });
    await earlier.request('changeSettings', { startAtLogin: true }, { local: true });
    await earlier.close();
    const { app } = await launchDesktop(context, ['--data-dir', dataDir], { env: { XDG_CONFIG_HOME } });
    const entry = join(XDG_CONFIG_HOME, 'autostart', `${loginName(dataDir)}.desktop`);
    expect(readFileSync(entry, 'utf8')).toContain(`"--data-dir=${dataDir}"`);
    const switches = await app.evaluate(({ app }) =>
      ['enable-unsafe-swiftshader', 'enable-speech-dispatcher'].map((name) => app.commandLine.hasSwitch(name)),
    );
    expect([switches, isHistoryOpen(dataDir)]).toEqual([[true, true], true]);

    const exited = once(app.process(), 'exit');
    await app.evaluate(({ app, BrowserWindow }) => {
      setImmediate(() => {
        // Like Windows, this leaves the process no further turn.
        app.exit = () => {};
        BrowserWindow.getAllWindows()[0].emit('session-end');
        process.kill(process.pid, 'SIGKILL');
      });
    });
    expect([await exited, isHistoryOpen(dataDir)]).toEqual([[null, 'SIGKILL'], false]);
  });

  test('starts again on X11 in a Wayland session', async (context) => {
    const dataDir = scratchFolder();
    const env = isolatedEnvironment({ DISPLAY: await startDisplay(context), XDG_SESSION_TYPE: 'wayland' });
    const first = startElectron(context, ['--data-dir', dataDir], env);
    expect(await once(first.child, 'exit')).toEqual([0, null]);
    // Chromium's lock names the process that holds it.
    const pid = Number(
      readlinkSync(join(dataDir, 'electron', 'SingletonLock'))
        .split('-')
        .at(-1),
    );
    try {
      expect(readFileSync(`/proc/${pid}/cmdline`, 'utf8')).toContain('--ozone-platform=x11');
      await expect.poll(() => isHistoryOpen(dataDir)).toBe(true);
    } finally {
      process.kill(pid, 'SIGTERM');
    }
    await first.ended;
    expect(isHistoryOpen(dataDir)).toBe(false);
  });

  test('fits a small screen, keeps its profile in the data folder, and closes the monitor with its window', async (context) => {
    const dataDir = scratchFolder();
    const args = ['--disable-smooth-scrolling', '--data-dir', dataDir, '--site', '-33.9,151.2', '--lang', 'ja'];
    const { app, page, env } = await launchDesktop(context, args, { screen: '1024x768' });
    const { size, menu } = await app.evaluate(({ BrowserWindow, Menu }) => ({
      size: BrowserWindow.getAllWindows()[0].getSize(),
      menu: Menu.getApplicationMenu().items.map(({ label }) => label),
    }));
    expect(size[0]).toBeLessThanOrEqual(1024);
    expect(size[1]).toBeLessThanOrEqual(768);
    expect(menu).toEqual(['ファイル', '編集', '表示']);

    await page.evaluate(() => window.qzss.request('upload', { upload: null, base64: 'AA==' }));
    expect(hasUploads(env.TMPDIR)).toBe(true);
    const exited = once(app.process(), 'exit');
    await app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()));
    expect(await exited).toEqual([0, null]);
    expect(hasUploads(env.TMPDIR)).toBe(false);
    expect(readdirSync(join(dataDir, 'electron'))).not.toEqual([]);
    expect(readdirSync(env.HOME).filter((name) => /qzss/i.test(name))).toEqual([]);
  });

  test('runs once per data folder: a second start brings the first forward', async (context) => {
    const args = ['--data-dir', scratchFolder()];
    const { app, env } = await launchDesktop(context, args);
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
    const second = await startElectron(context, args, env).ended;
    expect(second).toMatchObject({ status: 0, stderr: expect.stringContaining('already running') });
    await expect
      .poll(() => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible()))
      .toBe(true);

    const onAnotherFolder = await launchDesktop(context, ['--data-dir', scratchFolder()], { env });
    expect((await getState(onAnotherFolder.page)).ok).toBe(true);
  });

  test('starts again after being killed', async (context) => {
    const args = ['--data-dir', scratchFolder()];
    await (await launchDesktop(context, args)).kill();
    const again = await launchDesktop(context, args);
    expect((await getState(again.page)).ok).toBe(true);
    expect(await again.stop()).toBe(0);
  });

  test('opens although its profile cannot be written', async (context) => {
    const dataDir = scratchFolder();
    writeFileSync(join(dataDir, 'electron'), 'A file stands where the folder should be.');
    expect((await getState((await launchDesktop(context, ['--data-dir', dataDir])).page)).ok).toBe(true);
  });

  test('goes on answering after an uncaught error', async (context) => {
    const { app, page } = await launchDesktop(context);
    await app.evaluate(() => {
      setImmediate(() => {
        throw new Error('A fault');
      });
      return new Promise((resolve) => process.once('uncaughtException', () => resolve()));
    });
    expect((await getState(page)).ok).toBe(true);
  });

  test('does not start on a folder that another monitor has, and exits with 2', async (context) => {
    const dataDir = scratchFolder();
    openIdle(dataDir);
    const command = startProcess(stagedElectron(context), [...ELECTRON_SWITCHES, '--data-dir', dataDir], {
      env: isolatedEnvironment({ DISPLAY: await startDisplay(context) }),
    });
    await command.printed('stderr', /already running on .* Stop it first/);
    expect((await command.end('SIGTERM')).status).toBe(2);
  });

  test('says why it cannot start, and exits with 2', async (context) => {
    const env = isolatedEnvironment({ DISPLAY: await startDisplay(context) });
    const command = startProcess(stagedElectron(context), [...ELECTRON_SWITCHES, '--site', 'Tokyo'], {
      env,
      stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
    });
    await once(command.child, 'message');
    expect(await command.end('SIGTERM')).toMatchObject({ status: 2, stderr: expect.stringMatching(/--site.*Tokyo/) });
  });
});

test.for([
  ['SIGINT', 0],
  ['SIGKILL', null],
])('the command line opens the app, and %s to it ends the app in good order', async ([signal, status], context) => {
  const dataDir = scratchFolder();
  const env = { DISPLAY: await startDisplay(context), ELECTRON_OVERRIDE_DIST_PATH: dirname(stagedElectron(context)) };
  const switches = ELECTRON_SWITCHES.map((name) => `--chromium=${name}`);
  const command = startCommand(['--data-dir', dataDir, '--site', '0.00000001,0', '--port', '0', ...switches], { env });
  await expect.poll(() => isHistoryOpen(dataDir)).toBe(true);
  expect(await command.end(signal)).toMatchObject({ status, stdout: '' });
  expect(isHistoryOpen(dataDir)).toBe(false);
});
