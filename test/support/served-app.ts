import { expect, onTestFinished } from 'vitest';
import { KEEPS_PICTURES, sharedBrowser } from './browser.ts';
import { startCommand } from './command.ts';
import { watchForProblems } from './page-problems.ts';

/**
 * Runs `serve`, on a free port and an empty data folder unless `args` name others. `stop()` and `kill()` send SIGTERM
 * and SIGKILL, and resolve as `runCommand` does.
 */
export async function serveApp(_context, args = [], options = {}) {
  const server = startCommand(['serve', '--port', '0', ...args], options);
  const url = await server.printed('stdout', /^http\S+(?=\n)/);
  return { ...server, url, stop: () => server.end('SIGTERM'), kill: () => server.end('SIGKILL') };
}

/** Makes a request of a served monitor, and returns the text of its reply. */
export async function ask(url, method, argument) {
  const headers = { 'content-type': 'application/json' };
  const reply = await fetch(new URL(`/api/${method}`, url), {
    method: 'POST',
    headers,
    body: JSON.stringify(argument),
  });
  expect(reply.status).toBe(200);
  return reply.text();
}

/**
 * A page of Chromium, loaded from `url`. The map is drawn only with `map: true`. Its camera then jumps, which spares the
 * software renderer every frame of a flight, unless `reducedMotion` is 'no-preference'.
 */
export async function openBrowser(context, url, { map = false, ...options } = {}) {
  const browser = await sharedBrowser(context, { map });
  const page = await browser.newPage({
    locale: 'en-US',
    colorScheme: 'dark',
    viewport: { width: 1280, height: 800 },
    reducedMotion: map ? 'reduce' : 'no-preference',
    ...options,
  });
  onTestFinished(() => page.context().close());
  // The map alone reads this, and then fills fewer pixels in software. The layout stays as it is.
  if (!KEEPS_PICTURES) await page.addInitScript(() => Object.assign(window, { devicePixelRatio: 0.25 }));
  await watchForProblems(page);
  await page.goto(url);
  return page;
}
