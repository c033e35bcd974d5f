// npm run dev: the app with hot reload. The page updates as you save, and a change to the main process restarts it.
// Options after "--" go to the app. Where Electron cannot run, the page is served for a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { resolveConfig } from 'electron-vite';
import { build, createServer, mergeConfig } from 'vite';
import { ROOT } from './step.js';

const MONITOR_PORT = process.env.QZSS_DEV_PORT ?? '4345';
/** Apart from the real one, so that unfinished code never touches a real history. */
const DATA_DIR = join(ROOT, '.dev-data');

const configFor = async (command) => (await resolveConfig({ root: ROOT }, command, 'development')).config;

const pageServer = await createServer(
  mergeConfig((await configFor('serve')).renderer, {
    server: { host: '127.0.0.1', proxy: { '/socket': { target: `ws://127.0.0.1:${MONITOR_PORT}`, ws: true } } },
  }),
);
const [pageUrl] = (await pageServer.listen()).resolvedUrls.local;

let app = null;

async function stopApp() {
  if (app?.exitCode !== null || app.signalCode !== null) return;
  // Closing the channel asks the app to shut down, on Windows too. It also closes when this process ends.
  if (app.connected) app.disconnect();
  await once(app, 'exit');
}

async function restartApp() {
  await stopApp();
  const args = ['app', '--port', MONITOR_PORT, '--data-dir', DATA_DIR, ...process.argv.slice(2)];
  app = spawn(process.execPath, [join(ROOT, 'out', 'main', 'cli.cjs'), ...args], {
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  // The monitor prints its own address, where the page would not reload.
  createInterface(app.stdout).on('line', (line) => console.log(line.startsWith('http') ? pageUrl : line));
}

// out/ is about to hold a development build, which "npm start" must not take for an up-to-date one.
rmSync(join(ROOT, 'out', '.built-from'), { force: true });
const { main, preload } = await configFor('build');
await build(mergeConfig(preload, { logLevel: 'warn' }));
const watcher = await build(
  mergeConfig(main, {
    logLevel: 'warn',
    define: { 'process.env.DEV_PAGE_URL': JSON.stringify(pageUrl) },
    build: { watch: {}, sourcemap: true },
  }),
);

let restarting = Promise.resolve();
watcher.on('event', ({ code }) => {
  if (code === 'BUNDLE_END') restarting = restarting.then(restartApp);
});
