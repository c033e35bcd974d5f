import { expect, test } from 'vitest';
import { tcpServer } from '../input/receiver/loopback.ts';
import { eventually } from '../input/receiver/watched-source.ts';
import { CANCEL_TEXT, codeFrame, forecastText, frame, TEST_TEXT } from '../input/telegram-lines/wire.ts';
import { keepPicture } from '../support/monitor-page.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

test('a line is added on the Receiver screen, and its telegrams are found in the history', async (context) => {
  const sender = await tcpServer();
  const { url } = await serveApp(context);
  const page = await openBrowser(context, url, { viewport: { width: 1024, height: 768 } });
  await page.getByRole('button', { name: 'Connect a receiver' }).click();
  await page.getByRole('tab', { name: 'Telegram lines' }).click();
  await page.getByLabel('Port number').fill(`${sender.port}`);
  await page.keyboard.press('Enter');
  await eventually(() => expect(sender.clients).toHaveLength(1));
  const other = forecastText(1, { flag: '01', eventId: '20240101161011' });
  for (const text of [TEST_TEXT, forecastText(), other, CANCEL_TEXT, '<b>']) sender.clients[0].write(codeFrame(text));
  sender.clients[0].write(frame('EN', 'chk'));
  await page.getByText('Last bad telegram').waitFor();
  expect(await page.getByTestId('line-state').innerText()).toBe('Connected');
  await keepPicture(page, 'telegram-lines');
  await page.getByRole('button', { name: 'Remove' }).click();
  await page.getByTestId('line-state').waitFor({ state: 'detached' });

  // Popups would cover the tabs until they time out.
  const { popups } = JSON.parse(await ask(url, 'getState', null)).value;
  for (const alertId of popups) await ask(url, 'dismissPopup', { alertId });
  await page.getByRole('navigation').getByText('History').click();
  await page.getByRole('tab', { name: 'Telegrams' }).click();
  const rows = page.getByRole('listbox', { name: 'Telegrams' }).getByRole('option').locator('strong');
  const titles = async () => (await rows.allInnerTexts()).map((title) => title.trim());
  await expect.poll(titles).toEqual(['Forecast no. 1, cancelled', 'DRILL Forecast no. 1', 'Forecast no. 1']);
  await rows.last().click();
  await page.getByText('RK44444').waitFor();
  await keepPicture(page, 'telegram-history');
  await page.getByRole('button', { name: 'Show only this earthquake' }).click();
  await expect.poll(titles).toEqual(['Forecast no. 1, cancelled', 'Forecast no. 1']);
});
