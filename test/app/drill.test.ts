import { expect, test } from 'vitest';
import { keepPicture, servedReceiver, storedIn } from '../support/monitor-page.ts';

test('one button runs a marked drill for this site, which the system log keeps and the history does not', async (context) => {
  const { page, dataDir } = await servedReceiver(context, ['--site', '39.2758,141.8857'], {
    viewport: { width: 1024, height: 768 },
  });
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('tab', { name: 'Alerts' }).click();
  await keepPicture(page, 'settings-alerts');
  await page.getByRole('tab', { name: 'Drill' }).click();
  await page.getByLabel('Run drills on a schedule').click();
  await page.getByText(/^Next: \d{4}-.* 10:00 JST$/).waitFor();
  await keepPicture(page, 'settings-drill');

  await page.getByRole('button', { name: 'Run a drill' }).click();
  expect(await page.getByTestId('popup').textContent()).toMatch(
    /^DRILL.*Earthquake Early Warning.*Iwate.*Includes this site/,
  );
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'History' }).click();
  await page.getByRole('tab', { name: 'System log' }).click();
  await page.getByText('A drill was run: Earthquake Early Warning').waitFor();
  expect(await storedIn(dataDir)).toEqual([]);
});
