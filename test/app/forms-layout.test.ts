import { expect, test } from 'vitest';
import { keepPicture } from '../support/monitor-page.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

test('in the smallest window the forms line up, keep the language in view and say what they lack', async (context) => {
  const server = await serveApp(context, ['--site', '39.2758,141.8857']);
  const page = await openBrowser(context, server.url, { map: true, viewport: { width: 1024, height: 768 } });
  const show = (name) => page.getByRole('navigation').getByText(name).click();
  const openTab = (name) => page.getByRole('tab', { name }).click();
  const boxOf = (label) => page.getByLabel(label, { exact: true }).boundingBox();

  await show('Settings');
  await page.getByText('Neighbouring zones').waitFor();
  const [language, screen] = [await boxOf('Language / 言語'), await page.locator('.screen').boundingBox()];
  expect.soft(language.y + language.height).toBeLessThan(screen.y + screen.height);

  await openTab('Site forecast');
  expect.soft(await page.getByRole('tabpanel').textContent()).toContain('Nothing is forecast without a telegram line');

  await show('Receiver');
  await openTab('Raw stream');
  await expect.poll(() => page.getByRole('tabpanel').textContent()).toContain('Connect a receiver under Reception');

  await show('Simulator');
  await openTab('Compose');
  // Narrow enough for one caption to wrap in any font.
  await page.getByText('Long-period motion, lower limit').evaluate((caption) => {
    caption.style.maxWidth = '10em';
  });
  const [left, right] = [await boxOf('Information type'), await boxOf('Long-period motion, lower limit')];
  expect.soft(left.y).toBeCloseTo(right.y, 0);

  const preview = await page.getByTestId('preview').innerText();
  expect.soft(preview).toContain('Tokushima');
  expect.soft(preview).not.toContain('No site is set');

  const map = page.getByTestId('composer-map');
  await map.getByTestId('legend').waitFor({ state: 'attached' });
  expect.soft(await map.getByTestId('legend').isVisible()).toBe(false);

  await page.getByLabel('Kind', { exact: true }).selectOption('l-alert');
  await page.getByRole('button', { name: 'Ellipse: draw on the map', exact: true }).click();
  const step = await map.getByText('Click the centre').boundingBox();
  const zoom = await map.getByRole('button', { name: 'Zoom in' }).boundingBox();
  expect.soft(step.x).toBeGreaterThan(zoom.x + zoom.width);
  await keepPicture(page, 'simulator-drawing-en');
});
