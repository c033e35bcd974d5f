import { execFileSync } from 'node:child_process';
import { type Browser, chromium, type Page } from 'playwright-core';
import { type Served, withMonitor } from './monitor.ts';
import { scratchFolder } from './processes.ts';
import type { WithLine } from './serial-line.ts';

/** As on a machine with no GPU: the page is composited in software, and only WebGL is emulated. */
export const NO_GPU = ['--use-gl=angle', '--use-angle=swiftshader-webgl', '--enable-unsafe-swiftshader'];

export const OFFLINE = [
  '--disable-background-networking',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*',
];

export interface Screen extends Pick<Served, 'pid' | 'send' | 'request'> {
  browser: Browser;
  page: Page;
}

/** Waits until the map has shown no mark and no movement for some frames on end. */
export async function mapAtRest(page: Page): Promise<void> {
  const still = await page.evaluateHandle(() => ({ frames: 0 }));
  await page.waitForFunction((count) => {
    const isStill = document.querySelector<HTMLElement>('[data-testid=map]')?.dataset.drawn === '';
    count.frames = isStill ? count.frames + 1 : 0;
    return count.frames > 4;
  }, still);
}

export async function readyToWatch(page: Page): Promise<void> {
  await page.getByTestId('warmed-up').waitFor({ state: 'attached' });
  await mapAtRest(page);
}

/** A receiving monitor with an empty history, open in Chromium. */
export function withScreen<Result>(work: (screen: Screen) => Promise<Result>, withLine?: WithLine): Promise<Result> {
  async function watch(served: Served): Promise<Result> {
    const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    const browser = await chromium.launch({ executablePath, args: [...NO_GPU, ...OFFLINE] });
    try {
      const page = await browser.newPage({ locale: 'ja-JP', viewport: { width: 1280, height: 800 } });
      await page.goto(served.url);
      await readyToWatch(page);
      return await work({ ...served, browser, page });
    } finally {
      await browser.close();
    }
  }
  return withMonitor(scratchFolder(), watch, undefined, withLine);
}
