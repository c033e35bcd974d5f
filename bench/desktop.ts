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
export const NO_RIG = 'not measured: there is no ../shared/tools/electron-rig';

// Chromium's process sandbox does not run as root, or in most containers.
const SWITCHES = ['--no-sandbox', '--remote-debugging-port=0', ...OFFLINE];

const electron = memoized(() => execFileSync(RIG, { cwd: dirname(dirname(launcher())), encoding: 'utf8' }).trim());

interface App {
  pid: number | undefined;
  startedAt: number;
  /** The folder in which the X server keeps its screen. */
  framebuffer: string;
  connect(): Promise<Pick<Screen, 'browser' | 'page'>>;
}

async function pageAt(debugging: string): ReturnType<App['connect']> {
  const browser = await chromium.connectOverCDP(debugging, { noDefaults: true });
  const [context] = browser.contexts();
  const page = context?.pages()[0] ?? (await context?.waitForEvent('page'));
  if (!page) throw new Error('The desktop app opened no window.');
  return { browser, page };
}

/** The desktop app as it starts for the first time, on a display of its own. */
export async function withApp<Result>(options: string[], work: (app: App) => Promise<Result>): Promise<Result> {
  const [program, home, framebuffer] = [electron(), scratchFolder(), scratchFolder()];
  const xvfb = start('Xvfb', [
    '-displayfd',
    '1',
    '-screen',
    '0',
    '1280x800x24',
    '-nolisten',
    'tcp',
    '-fbdir',
    framebuffer,
  ]);
  const DISPLAY = `:${await printed(xvfb, 'stdout', /^\d+(?=\n)/)}`;
  const startedAt = Date.now();
  const app = start(program, [...SWITCHES, '--lang', 'ja', '--data-dir', home, ...options], { DISPLAY, HOME: home });
  try {
    const debugging = await printed(app, 'stderr', /ws:\S+(?=\n)/);
    return await work({ pid: app.pid, startedAt, framebuffer, connect: () => pageAt(debugging) });
  } finally {
    await stop(app);
    await stop(xvfb);
  }
}

/** The desktop app, receiving, with an empty history. */
export const withDesktop = <Result>(work: (screen: Screen) => Promise<Result>): Promise<Result> =>
  withSerialLine(({ options, send, broadcastTo }) =>
    withApp(options, async ({ pid, connect }) => {
      const { browser, page } = await connect();
      await readyToWatch(page);
      const request = requestsBy((...call) =>
        page.evaluate((call) => Reflect.apply((Reflect.get(window, 'qzss') as Bridge).request, null, call), call),
      );
      // A bare X server has no notification service, and the fault for that would add a banner and a tone.
      await request('changeSettings', { nativeNotifications: false });
      await broadcastTo(request);
      return work({ browser, page, pid, send, request });
    }),
  );
