import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { startCommand } from './command.ts';
import { NO_OUTSIDE_NETWORK, SOFTWARE_WEBGL, watchForProblems } from './page-problems.ts';
import { systemTool } from './requirements.ts';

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

/** A page of Debian's Chromium, loaded from `url`. */
export async function openBrowser(context, url, options = {}) {
  const { locale = 'en-US', colorScheme = 'dark', viewport = { width: 1280, height: 800 } } = options;
  const executablePath = systemTool(context, 'chromium');
  const browser = await chromium.launch({ executablePath, args: [...SOFTWARE_WEBGL, ...NO_OUTSIDE_NETWORK] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ locale, colorScheme, viewport });
  await watchForProblems(page);
  await page.goto(url);
  return page;
}
