import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keepPicture } from '../support/monitor-page.ts';
import { scratchFolder } from '../support/scratch.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

test('a popup and a dock that cannot be drawn are logged, still warn, and return without a reload', async (context) => {
  const dataDir = scratchFolder();
  const { url } = await serveApp(context, ['--data-dir', dataDir, '--site', '37.39,136.9']);
  const page = await openBrowser(context, 'about:blank');
  let [isBroken, sendWhole] = [true, null];
  await page.routeWebSocket(/./, (route) => {
    route.connectToServer().onMessage((text) => {
      const message = JSON.parse(text);
      // The page also asks for the whole state, at a time of its own.
      const state = message.patch ?? message.outcome?.value;
      if (!isBroken || !state?.alerts?.length) return route.send(text);
      const { alerts } = state;
      sendWhole = () => route.send(JSON.stringify({ type: 'patch', patch: { alerts } }));
      state.alerts = alerts.map((alert) => ({ ...alert, groups: null }));
      route.send(JSON.stringify(message));
    });
  });
  await page.goto(url);
  await page.getByTestId('summary').waitFor();
  await page.evaluate(() => {
    window.isSamePage = true;
  });

  await ask(url, 'runDrill', { kind: 'tsunami' });
  await page.getByTestId('popup').getByText('DRILL · ').waitFor();
  await page.getByTestId('failed-part').waitFor();
  await keepPicture(page, 'failed-parts');
  await expect.poll(() => readFileSync(join(dataDir, 'errors.log'), 'utf8')).toContain('In the page: TypeError');

  isBroken = false;
  sendWhole();
  await page.getByTestId('popup').getByRole('button', { name: 'Details' }).waitFor();
  await page.getByTestId('failed-part').waitFor({ state: 'detached' });
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
});

test('a screen that asks again every second still fills when each reply takes longer', async (context) => {
  const { url } = await serveApp(context);
  const page = await openBrowser(context, 'about:blank');
  let isSlow = false;
  await page.routeWebSocket(/./, (route) => {
    route.connectToServer().onMessage((text) => {
      if (isSlow && JSON.parse(text).outcome) setTimeout(() => route.send(text), 2500);
      else route.send(text);
    });
  });
  await page.goto(url);
  await page.getByRole('button', { name: 'Receiver', exact: true }).first().click();
  isSlow = true;
  await page.getByRole('tab', { name: 'Raw stream' }).click();
  await expect.poll(() => page.getByRole('main').textContent()).toContain('what it sends appears here');
});
