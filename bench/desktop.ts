import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import type { Bridge } from '../src/shared/api.ts';
import { OFFLINE, readyToWatch, type Screen } from './browser.ts';
import { memoized } from './figures.ts';
import { launcher, printed, scratchFolder, start, stop } from './processes.ts';
import { requestsBy, withSerialLine } from './serial-line.ts';

const RIG = join(import.meta.dirname, '..', '..', 'shared', 'tools', 'electron-rig');
export const HAS_ELECTRON = existsSync(RIG);

// Chromium's process sandbox does not run as root, or in most containers.
const SWITCHES = ['--no-sandbox', '--remote-debugging-port=0', ...OFFLINE];

const electron = memoized(() => execFileSync(RIG, { cwd: dirname(dirname(launcher())), encoding: 'utf8' }).trim());

async function withDisplay<Result>(work: (display: string) => Promise<Result>): Promise<Result> {
  const xvfb = start('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x800x24', '-nolisten', 'tcp']);
  try {
    return await work(`:${await printed(xvfb, 'stdout', /^\d+(?=\n)/)}`);
  } finally {
    await stop(xvfb);
  }
}

/** The desktop app, receiving, with an empty history and on a display of its own. */
export const withDesktop = <Result>(work: (screen: Screen) => Promise<Result>): Promise<Result> =>
  withDisplay((DISPLAY) =>
    withSerialLine(async ({ options, send, broadcastTo }) => {
      const home = scratchFolder();
      const args = [...SWITCHES, '--lang', 'ja', '--data-dir', home, ...options];
      const app = start(electron(), args, { DISPLAY, HOME: home });
      try {
        const debugging = await printed(app, 'stderr', /ws:\S+(?=\n)/);
        const browser = await chromium.connectOverCDP(debugging, { noDefaults: true });
        const [context] = browser.contexts();
        const page = context?.pages()[0] ?? (await context?.waitForEvent('page'));
        if (!page) throw new Error('The desktop app opened no window.');
        await readyToWatch(page);
        const request = requestsBy((...call) =>
          page.evaluate((call) => Reflect.apply((Reflect.get(window, 'qzss') as Bridge).request, null, call), call),
        );
        // A bare X server has no notification service, and the fault for that would add a banner and a tone.
        await request('changeSettings', { nativeNotifications: false });
        await broadcastTo(request);
        return await work({ browser, page, pid: app.pid, send, request });
      } finally {
        await stop(app);
      }
    }),
  );
