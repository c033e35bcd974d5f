import { expect, test } from 'vitest';
import { callSender } from '../exercises/telegram-sender/client.ts';
import { folderOf, shortEarthquake, until } from '../exercises/telegram-sender/support.ts';
import { keepPicture } from '../support/monitor-page.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

test('the tab opens a line, refuses a faulty folder, confirms the normal flag each time, and cancels', async (context) => {
  const server = await serveApp(context);
  const viewport = { width: 1024, height: 768 };
  const page = await openBrowser(context, server.url, { viewport });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const shown = (id) => until(() => page.getByTestId(id).textContent());
  await page.getByRole('navigation').getByText('Simulator').click();
  await page.getByRole('tab', { name: 'JMA telegrams' }).click();
  await page.getByText('Forecasts 12').waitFor();
  await page.getByLabel('Real-time intensity on lines of its own').click();
  await until(() => page.getByLabel('Port').count()).toBe(1);
  await page.getByLabel('Port').fill('0');
  await page.getByLabel('Port').press('Enter');
  await button('Open the lines').click();
  await shown('line-1').toBe('Waiting');
  await shown('sender-state').toBe('Not ready');
  const client = await callSender(await page.getByText(/^127\.0\.0\.1:\d+$/).textContent());
  await shown('line-1').toBe('Connected');

  const choose = (files) => page.locator('input[webkitdirectory]').setInputFiles(folderOf(files));
  await choose(shortEarthquake({ 'sendtime.csv': '1,soon' }));
  await page.getByText('quake: sendtime.csv: line 1').waitFor();
  expect(await button('Start sending').isDisabled()).toBe(true);
  await choose(shortEarthquake({}, '10:30:00.0'));
  const flag = page.getByLabel('Flag', { exact: true });
  await flag.selectOption('normal');
  await button('Start sending').click();
  expect(await button('Send as REAL').isDisabled()).toBe(true);
  await page.getByLabel('I have checked').check();
  await button('Send as REAL').click();
  await shown('telegram-bar').toContain('REAL');
  await keepPicture(page, 'sender-en');

  const japanese = await openBrowser(context, server.url, { viewport, locale: 'ja-JP', colorScheme: 'light' });
  await japanese.getByRole('navigation').getByText('模擬送信').click();
  await japanese.getByRole('tab', { name: '気象庁電文' }).click();
  await japanese.getByLabel('タイミング').selectOption('timed');
  await keepPicture(japanese, 'sender-ja');

  await button('Send the cancellation').click();
  await shown('sender-state').toBe('Ready');
  const reports = () => client.telegrams.map(({ body }) => body.slice(0, 8)).filter((start) => !start.startsWith('38'));
  await until(reports).toEqual(['37 03 00', '61 03 00', '39 03 10', '61 03 10']);
  expect(await page.getByTestId('telegram-bar').count()).toBe(0);
  await button('Start sending').click();
  expect(await button('Send as REAL').isDisabled()).toBe(true);
});
