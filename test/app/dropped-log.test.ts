import { expect, test } from 'vitest';
import { timedLog } from '../history/support.ts';
import { T0 } from '../support/engine-desk.ts';
import { eew } from '../support/reports.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

test('a log dropped on another screen is replayed on the monitor, marked as a replay', async (context) => {
  const page = await openBrowser(context, (await serveApp(context)).url, { map: true });
  await page.getByRole('button', { name: 'Settings', exact: true }).click();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'noto.log'));
      return transfer;
    },
    timedLog([[eew(T0), T0]]),
  );
  await page.locator('nav').first().dispatchEvent('drop', { dataTransfer });
  await page.getByRole('dialog').getByRole('button', { name: 'Replay', exact: true }).click();
  await expect.poll(() => page.getByTestId('popup').textContent()).toMatch(/^REPLAY.*Earthquake Early Warning/);
  expect(await page.getByTestId('map').isVisible()).toBe(true);
  expect(await page.getByText('Replay or import?').count()).toBe(0);
});
