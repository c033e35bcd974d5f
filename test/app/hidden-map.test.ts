import { expect, test } from 'vitest';
import { drawnOn } from '../support/monitor-page.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

test('a simulation is not drawn behind another screen, is there on return, and can be cleared from the dock', async (context) => {
  const { url } = await serveApp(context);
  const page = await openBrowser(context, url, { map: true });
  const button = (name) => page.getByRole('button', { name, exact: true }).first();
  const idleAndEmpty = page.locator('[data-testid=map][data-drawn=""]');
  await idleAndEmpty.waitFor();
  expect(await page.locator('canvas').count(), 'the first sketch of Japan would cover the alerts').toBe(1);
  await button('Receiver').click();

  const events = [{ content: { type: 'scenario', name: 'j-alert' } }];
  await ask(url, 'startSimulation', { events, output: { type: 'monitor' }, speed: 10_000 });
  const icons = page.getByRole('list', { name: 'Alerts' }).getByRole('listitem');
  await icons.first().waitFor();
  await button('Clear the simulation').waitFor();
  // The simulation's bar resizes the map, which then has to settle again.
  await expect.poll(() => page.getByTestId('map').getAttribute('data-drawn')).toBe('');

  await button('Monitor').click();
  await expect.poll(() => drawnOn(page)).not.toEqual(['']);
  await button('Clear the simulation').click();
  await expect.poll(() => icons.count()).toBe(0);
  await idleAndEmpty.waitFor();
});
