import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { KEEPS_PICTURES } from './browser.ts';
import { runCommand } from './command.ts';
import { EMPTY, line } from './reports.ts';
import { PROJECT } from './requirements.ts';
import { scratchFolder } from './scratch.ts';
import { serialLine } from './serial-line.ts';
import { openBrowser, serveApp } from './served-app.ts';

/** Sends empty messages until the page says that it is receiving: opening a port empties it. */
export async function startReceiving(page, serial) {
  await expect
    .poll(() => {
      serial.write(line(EMPTY));
      return page.getByTestId('reception').getAttribute('data-state');
    })
    .toBe('receiving');
}

/** Silence from the receiver would be a fault, with a sound and a banner of its own. */
export function keepReceiving(serial) {
  const sending = setInterval(() => serial.write(line(EMPTY)), 500);
  onTestFinished(() => clearInterval(sending));
}

/** `serve` on a serial line of its own, open in Chromium and receiving. */
export async function servedReceiver(context, args = [], browserOptions = {}) {
  const [serial, dataDir] = [await serialLine(context), scratchFolder()];
  const flags = ['--serial', serial.path, '--baud', '115200', '--data-dir', dataDir, ...args];
  const server = await serveApp(context, flags);
  const page = await openBrowser(context, server.url, browserOptions);
  await startReceiving(page, serial);
  return { serial, dataDir, flags, server, page };
}

/** What the map has really rendered. The page must have been opened with `map: true`. */
export const drawnOn = async (page) => ((await page.getByTestId('map').getAttribute('data-drawn')) ?? '').split(' ');

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((record) => JSON.parse(record));

export const storedIn = async (dataDir) =>
  jsonLines((await runCommand(['history', '--data-dir', dataDir, '--format', 'json'])).stdout);

/** With QZSS_SCREENSHOTS=1, leaves a picture in test-results/ for a person to look at. Nothing is asserted on it. */
export async function keepPicture(page, name) {
  if (!KEEPS_PICTURES) return;
  const folder = join(PROJECT, 'test-results');
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: join(folder, `${name}.png`) });
}
