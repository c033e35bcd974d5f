import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import { drawnOn, keepPicture, servedReceiver } from '../support/monitor-page.ts';
import { CANCEL, DRILL, eew, line, tsunami } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

const KAMAISHI = ['--site', '39.2758,141.8857'];
const SMALLEST = { width: 1024, height: 768 };

test("the screen at Kamaishi at 15:40 shows the note's recent list and the warned coasts", async (context) => {
  const file = join(scratchFolder(), 'tohoku.nmea');
  await runCommand(['simulate', 'tohoku-2011', '--out', file]);
  const { url } = await serveApp(context, KAMAISHI);
  // As in the note. The bulletin of 15:30 changes nothing for Kamaishi, so by default it is quiet.
  await ask(url, 'changeSettings', { popupEveryUpdate: true });
  const page = await openBrowser(context, url, {
    map: true,
    locale: 'ja-JP',
    viewport: SMALLEST,
  });
  await page.locator('input[type=file]').setInputFiles(file);
  await page.getByRole('button', { name: '一時停止' }).click();
  const seek = (time) => page.getByLabel('再生位置').fill(String(Date.parse(`2011-03-11T${time}+09:00`)));

  await seek('15:30:29');
  await expect.poll(() => page.getByTestId('popup').textContent()).toMatch(/大津波警報.*15:30.*岩手県.*対象地域です/);
  await expect.poll(() => drawnOn(page)).toEqual(expect.arrayContaining(['tsunami:210', 'tsunami:610']));
  await keepPicture(page, 'tohoku-popup');

  await seek('15:40:00');
  await page.getByRole('button', { name: '最近の受信' }).click();
  const states = () => page.getByTestId('recent').locator('tbody td:last-child').allTextContents();
  await expect.poll(states).toEqual(['配信中', '終了', '終了', '終了', '終了', '終了']);
  await keepPicture(page, 'tohoku-recent');
});

test('elsewhere is quiet, a drill cancels nothing real, and a lost signal is no all-clear', async (context) => {
  const { page, serial } = await servedReceiver(context, KAMAISHI, { viewport: SMALLEST });
  const now = Date.now();
  serial.write(line(eew(now)));
  expect(await page.getByTestId('alert-icon').textContent()).toContain('Elsewhere');
  expect([await page.getByTestId('popup').count(), await page.getByTestId('summary').textContent()]).toEqual([
    0,
    'No alerts here',
  ]);

  serial.write(
    line(tsunami(now, 3, [210])) + line(tsunami(now, 3, [210], { ...CANCEL, ...DRILL })) + line(eew(now, CANCEL)),
  );
  expect(await page.getByTestId('ended-alert').textContent()).toContain('Cancelled');
  expect(await page.getByTestId('popup').textContent()).toMatch(/^Tsunami Warning.*Includes this site/);

  await serial.unplug();
  await expect.poll(() => page.getByTestId('summary').textContent()).toContain('cannot be known');
  expect(await page.getByTestId('alert-icon').getAttribute('data-status')).toBe('in-force');
  await keepPicture(page, 'signal-lost');
});
