import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { builtPackage, hasUploads, runCommand, startCommand, startProcess } from '../../support/command.ts';
import { IS_WINDOWS, PROJECT } from '../../support/requirements.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { openBrowser, serveApp } from '../../support/served-app.ts';

const getState = async (url, headers) =>
  (await fetch(new URL('/api/getState', url), { method: 'POST', headers })).json();

describe('arguments', () => {
  test("--version gives the package's version", async () => {
    const { version } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
    expect(await runCommand(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n`, stderr: '' });
  });

  test('--help lists the commands', async () => {
    const { status, stdout } = await runCommand(['--help']);
    expect(status).toBe(0);
    for (const name of ['app', 'serve', 'decode', 'history']) expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  });

  test.for([
    ['decod', "no command 'decod'"],
    ['--lang en history', "Put 'history' before"],
    ['--seral x', 'Did you mean --serial'],
    ['history --nonsense', "unknown option '--nonsense'"],
    ['serve --port 65536', 'from 0 to 65535'],
    ['serve --baud 96e2', 'whole number'],
    ['serve --site 139.77,35.68', 'latitude comes first'],
    ['serve --site 35,181', 'longitude'],
    ['serve --site 35.68,', 'decimal degrees'],
    ['serve --site 1,2,3', 'decimal degrees'],
    ['serve --lang fr', 'ja, en'],
    ['serve --data-dir=', 'must not be empty'],
    ['serve --host=', 'must not be empty'],
    ['serve --allow-host http://monitor.test', 'host name alone'],
    ['serve --token short', '16 to 256'],
  ])('"%s" exits with 2 and names the cause', async ([line, cause]) => {
    const { status, stdout, stderr } = await runCommand(line.split(' '));
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a reader that has left ends a command quietly', async () => {
    const { child, ended } = startCommand(['serve', '--port', '0']);
    child.stdout.destroy();
    const { status, stderr } = await ended;
    expect(status).toBe(0);
    expect(stderr).not.toContain('EPIPE');
  });
});

describe('serve', () => {
  test.skipIf(IS_WINDOWS).for(['SIGINT', 'SIGTERM'])(
    'prints only its address, answers, and ends cleanly on %s',
    async (signal, context) => {
      const TMPDIR = scratchFolder();
      const server = await serveApp(context, [], { env: { TMPDIR } });
      expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
      expect(await getState(server.url)).toMatchObject({ ok: true, value: { popups: [] } });
      await fetch(`${server.url}api/upload`, {
        method: 'POST',
        body: JSON.stringify({ upload: null, base64: 'AA==' }),
      });
      expect(hasUploads(TMPDIR)).toBe(true);
      expect(await server.end(signal)).toMatchObject({ status: 0, stdout: `${server.url}\n` });
      expect(hasUploads(TMPDIR)).toBe(false);
    },
  );

  test('a busy port exits with 2', async (context) => {
    const { port } = new URL((await serveApp(context)).url);
    const result = await runCommand(['serve', '--port', port]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('is in use') });
  });

  test('takes its token from the environment', async (context) => {
    const token = 'from-the-environment';
    const { url } = await serveApp(context, [], { env: { QZSS_MONITOR_TOKEN: token } });
    expect((await getState(url)).ok).toBe(false);
    expect((await getState(url, { authorization: `Bearer ${token}` })).ok).toBe(true);
  });

  test('the printed address lets a browser in, and the token leaves the address bar', async (context) => {
    const { url } = await serveApp(context, ['--host', '0.0.0.0']);
    const page = await openBrowser(context, url);
    expect([url, page.url()]).toEqual([expect.stringContaining('?token='), new URL('/', url).href]);
    const heard = new Promise((resolve) => page.on('websocket', (socket) => socket.once('framereceived', resolve)));
    await Promise.all([heard, page.reload()]);
    await page.locator('#root > *').first().waitFor({ state: 'attached' });
    expect(await page.evaluate(() => document.cookie)).toBe('');
  });
});

// Elsewhere there is always a display, and Electron's binary has another name.
describe.runIf(process.platform === 'linux')('with no command', () => {
  function brokenElectron() {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'electron'), '#!/bin/sh\nexit 127\n', { mode: 0o755 });
    return folder;
  }

  test.for([
    ['there is no display', () => ({})],
    ["Electron's binary is not installed", () => ({ DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: scratchFolder() })],
    ['Electron ended at once', () => ({ DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: brokenElectron() })],
  ])('says that %s, and serves a browser', async ([reason, environment]) => {
    const command = startCommand(['--port', '0'], { env: environment() });
    expect((await getState(await command.printed('stdout', /^http.*\n/))).ok).toBe(true);
    expect(await command.end('SIGINT')).toMatchObject({ status: 0, stderr: expect.stringContaining(reason) });
  });
});

describe('the launcher on an old Node', () => {
  // Whichever Node runs the tests, the launcher is told that it is an old one.
  const OLD_NODE = ['--import', 'data:text/javascript,Object.defineProperty(process.versions,"napi",{value:"9"})'];

  /** The package as npm lays it out inside another project, with its dependencies beside it. */
  function install({
    parts = ['package.json', 'bin', 'out'],
    dependencies = ['node', 'better-sqlite3', 'serialport'],
  }) {
    const modules = join(scratchFolder(), 'node_modules');
    const folder = join(modules, 'qzss-monitor');
    mkdirSync(folder, { recursive: true });
    for (const part of parts) cpSync(join(builtPackage(), part), join(folder, part), { recursive: true });
    for (const name of dependencies) symlinkSync(join(PROJECT, 'node_modules', name), join(modules, name), 'junction');
    return (...args) =>
      startProcess(process.execPath, [...OLD_NODE, join(folder, 'bin', 'qzss-monitor.js'), ...args], { env: {} });
  }

  async function serving() {
    const launcher = install({})('serve', '--port', '0', '--data-dir', scratchFolder());
    const url = await launcher.printed('stdout', /^http.*\n/);
    expect((await getState(url)).ok).toBe(true);
    return launcher;
  }

  test('passes standard input and the exit code through', async () => {
    const input = 'This is no message.\n';
    const args = ['history', 'import', '-', '--data-dir', scratchFolder()];
    const launcher = install({})(...args);
    launcher.child.stdin.end(input);
    expect(await launcher.ended).toEqual(await runCommand(args, { input }));
    expect((await install({})('--nonsense').ended).status).toBe(2);
  });

  test('runs the commands that need no database itself, without the newer Node or SQLite', async () => {
    const run = install({ dependencies: [] });
    const log = join(scratchFolder(), 'day.log');
    for (const args of [
      ['simulate', 'dcx-2026-02', '--out', log],
      ['decode', log],
      ['replay', log, '--site', '35.68,139.77'],
      ['check', log, '--plan', 'dcx-2026-02'],
      ['locate', '35.68,139.77'],
      ['send-eew', '--help'],
    ]) {
      expect([args[0], (await run(...args).ended).status]).toEqual([args[0], 0]);
    }
  });

  test.skipIf(IS_WINDOWS)('passes a signal on', async () => {
    expect((await (await serving()).end('SIGTERM')).status).toBe(0);
  });

  test.skipIf(IS_WINDOWS)('takes the monitor with it when it is killed', async () => {
    // This resolves only when the monitor, which shares the launcher's pipes, has ended as well.
    expect((await (await serving()).end('SIGKILL')).signal).toBe('SIGKILL');
  });

  test.for([
    ['the build', { parts: ['package.json', 'bin'] }, 'npm run build'],
    ['the newer Node', { dependencies: [] }, 'Use Node 22.14 or later'],
  ])('says what to do if %s is missing', async ([, layout, advice]) => {
    expect(await install(layout)('--version').ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(advice),
    });
  });
});
