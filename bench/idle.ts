import { setTimeout as pause } from 'node:timers/promises';
import { SECOND } from '../src/shared/time.ts';
import { type Screen, withScreen } from './browser.ts';
import { type Figure, numeral, under } from './figures.ts';
import { cpuSeconds } from './processes.ts';

/** The collector tidies up after the page's start for some time. */
const [SETTLING_SECONDS, WATCHED_SECONDS] = [40, 20];
const NEAR_ZERO_PERCENT = 2;

/** Runs in the page. Every frame of the map clears its canvas. */
function countClears(): { clears: number } {
  const count = { clears: 0 };
  const { clear } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.clear = function (mask) {
    count.clears++;
    clear.call(this, mask);
  };
  return count;
}

async function watch({ browser, page, pid }: Screen): Promise<Figure[]> {
  const counter = await page.evaluateHandle(countClears);
  const session = await browser.newBrowserCDPSession();
  async function read() {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const total = (processes: typeof processInfo) => processes.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    const renderer = total(processInfo.filter(({ type }) => type === 'renderer'));
    const { clears } = await counter.jsonValue();
    return { clears, main: cpuSeconds(pid), renderer, rest: total(processInfo) - renderer };
  }
  await pause(SETTLING_SECONDS * SECOND);
  const before = await read();
  await pause(WATCHED_SECONDS * SECOND);
  const after = await read();

  // A counter that has come loose would read zero too.
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.waitForFunction(([count, earlier]) => count.clears > earlier, [counter, after.clears] as const);

  const clears = after.clears - before.clears;
  const cpu = (name: string, part: 'main' | 'renderer' | 'rest'): Figure => {
    const percent = (100 * (after[part] - before[part])) / WATCHED_SECONDS;
    return under(`Idle: CPU of ${name}`, percent, NEAR_ZERO_PERCENT, '% of a core', 1);
  };
  return [
    { name: `Idle: map redraws in ${WATCHED_SECONDS} s`, value: numeral(clears), target: '0', met: clears === 0 },
    cpu('the main process', 'main'),
    cpu('the renderer', 'renderer'),
    cpu('the rest of Chromium', 'rest'),
  ];
}

export async function* idle(): AsyncGenerator<Figure> {
  yield* await withScreen(watch);
}
