import { expect, test } from 'vitest';
import { startCommand } from '../support/command.ts';
import { servedReceiver } from '../support/monitor-page.ts';
import { eew, line, tsunami } from '../support/reports.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

const SMALLEST = { viewport: { width: 1024, height: 768 } };

/** The texts of those elements that show less than they hold. There must be some to look at. */
async function cutOff(page, selector) {
  await page.locator(selector).first().waitFor();
  return page.locator(selector).evaluateAll(async (elements) => {
    await document.fonts.ready;
    return elements
      .filter((each) => each.scrollWidth > each.clientWidth || each.scrollHeight > each.clientHeight + 2)
      .map(({ textContent }) => textContent);
  });
}

test('the demonstration keeps its name, its legend and what to do in sight, through a resize', async (context) => {
  const { url } = await serveApp(context);
  const page = await openBrowser(context, url, { ...SMALLEST, map: true });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await ask(url, 'playDemo', null);
  const { from } = JSON.parse(await ask(url, 'getState', null)).value.playback;
  await ask(url, 'controlPlayback', { paused: true, seek: from + 58_000 });
  const [popup, legend] = [page.getByTestId('popup'), page.getByTestId('legend')];
  await legend.getByText('Head to this area').waitFor();
  const gap = async () => {
    const card = await popup.boundingBox();
    return (await legend.boundingBox()).x - card.x - card.width;
  };
  await expect.poll(gap).toBeGreaterThan(0);
  expect.soft(await cutOff(page, '.playback-name, [data-testid=legend] ul')).toEqual([]);

  await page.setViewportSize({ width: 1920, height: 1080 });
  await expect.poll(gap).toBeGreaterThan(0);

  await page.setViewportSize(SMALLEST.viewport);
  for (const alertId of JSON.parse(await ask(url, 'getState', null)).value.popups) {
    await ask(url, 'dismissPopup', { alertId });
  }
  await page.getByTestId('alert-icon').getByText('Major Tsunami Warning').click();
  const panel = page.getByTestId('panel');
  const bottomOf = (locator) => locator.evaluate((element) => element.getBoundingClientRect().bottom);
  expect(await bottomOf(panel.locator('.alert-action'))).toBeLessThan(await bottomOf(panel));
});

test('a title in the dock is whole beside a countdown', async (context) => {
  const { url } = await serveApp(context, ['--site', '34.3428,134.0466']);
  const page = await openBrowser(context, url, SMALLEST);
  const sender = startCommand(['send-eew', 'example', '--listen', '0']);
  const port = Number(await sender.printed('stderr', /(?<=Listening on 127\.0\.0\.1:)\d+(?=;)/));
  await ask(url, 'changeSettings', { telegramLines: [{ role: 'connect', host: '127.0.0.1', port }] });
  expect(await cutOff(page, '.dock .alert-icon:has([data-seconds]) .alert-icon-title')).toEqual([]);
});

test("the history shows a story's whole title, and says that an opened report is one of several", async (context) => {
  const { page, serial } = await servedReceiver(context, [], SMALLEST);
  await page.getByRole('button', { name: 'History' }).click();
  await page.getByText('No reports yet').waitFor();
  expect.soft(await page.getByRole('region', { name: 'Overview' }).isVisible()).toBe(false);

  const now = Date.now();
  serial.write(line(tsunami(now, 5, [210])) + line(tsunami(now, 3, [300])));
  const story = page.getByRole('option', { name: /Major Tsunami Warning \(newly issued\)/ });
  await story.locator('.story-size').waitFor();
  expect.soft(await cutOff(page, '.report-row strong')).toEqual([]);
  await story.focus();
  await expect.poll(() => page.locator('.past-note').textContent()).toContain('one of 2 issued together');

  serial.write(line(eew(now)) + line(eew(now, { magnitude: 76 })));
  const updated = page.getByRole('listbox').getByRole('option', { name: /Earthquake Early Warning/ });
  await updated.locator('.story-size').waitFor();
  await updated.focus();
  await page.locator('.history .alert-card[data-kind=eew]').waitFor();
  expect(await page.locator('.past-note').textContent()).not.toContain('issued together');
});
