import { expect, test } from 'vitest';
import { startCommand } from '../support/command.ts';
import { drawnOn, keepPicture } from '../support/monitor-page.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

const TAKAMATSU = '34.3428,134.0466';

test.for([
  ['code', 'en-US', { drill: /^DRILL/, outcome: /S wave at \d\d:\d\d:\d\d/ }],
  ['xml', 'ja-JP', { drill: /^訓練/, outcome: /S波到達 \d\d:\d\d:\d\d/ }],
])('sender to monitor, as %s: a countdown, an update and a cancel', async ([format, locale, words], context) => {
  const { url } = await serveApp(context, ['--site', TAKAMATSU]);
  const page = await openBrowser(context, url, { map: true, locale, viewport: { width: 1024, height: 768 } });
  await page.getByTestId('welcome').waitFor();
  // The cancel comes at a fixed time, so the slow first drawing of the map must be over before the sender starts.
  await page.locator('[data-testid=map][data-drawn]').waitFor();
  const sender = startCommand(['send-eew', 'example', '--listen', '0', '--format', format, '--cancel-after', '16']);
  const port = Number(await sender.printed('stderr', /(?<=Listening on 127\.0\.0\.1:)\d+(?=;)/));
  await ask(url, 'changeSettings', { telegramLines: [{ role: 'connect', host: '127.0.0.1', port }] });

  const popup = page.getByTestId('popup');
  const secondsLeft = async () =>
    Number(await popup.getByTestId('countdown').locator('[data-seconds]').getAttribute('data-seconds'));
  const magnitude = async () => Number(/M(\d\.\d)/.exec(await popup.textContent())[1]);
  const [first, firstMagnitude] = [await secondsLeft(), await magnitude()];
  expect(first).toBeGreaterThan(10);
  expect(await popup.textContent()).toMatch(words.drill);
  await page.locator('.dock [data-seconds]').waitFor();
  const pairs = await page.evaluate(async () => {
    const seen = [];
    while (new Set(seen.map(([inPopup]) => inPopup)).size < 3) {
      seen.push([...document.querySelectorAll('[data-seconds]')].map(({ dataset }) => dataset.seconds));
      await new Promise((resolve) => setTimeout(resolve));
    }
    return seen;
  });
  expect(pairs.filter(([inPopup, inDock]) => inPopup !== inDock)).toEqual([]);
  await expect.poll(secondsLeft).toBeLessThan(first);
  await expect.poll(magnitude).toBeGreaterThan(firstMagnitude);
  await expect.poll(() => drawnOn(page)).toContain('symbol');
  await keepPicture(page, `countdown-${format}`);

  await page.locator('[data-testid=ended-alert][data-status=cancelled]').waitFor();
  expect([await popup.count(), (await sender.ended).status]).toEqual([0, 0]);
  expect(await ask(url, 'queryTelegrams', { eventId: null, tests: false, cursor: null, limit: 100 })).toMatch(
    words.outcome,
  );
});
