import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { additionalEllipseCodes } from '../../src/main/core/qzss/dcx/ellipses.ts';
import { drawnOn, keepPicture, servedReceiver, storedIn } from '../support/monitor-page.ts';
import { DRILL, dcx, eew, line, tsunami } from '../support/reports.ts';
import { sharedFile } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

const SMALLEST = { width: 1024, height: 768 };

/** Whether an element lies whole inside the part of the window that a popup may use. */
async function isInView(page, locator) {
  const [inner, outer] = [await locator.boundingBox(), await page.locator('main').boundingBox()];
  return inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

test.for([
  ['ja-JP', 'dark', ['緊急地震速報', '大津波警報', '地図に青で示す範囲へ向かってください']],
  [
    'en-US',
    'light',
    ['Earthquake Early Warning', 'Major Tsunami Warning', 'Head to the area marked in blue on the map'],
  ],
])(
  'in %s, an early warning, a tsunami and an ellipse fit the smallest window',
  async ([locale, colorScheme, words], context) => {
    const { page, serial } = await servedReceiver(context, [], { map: true, locale, colorScheme, viewport: SMALLEST });
    const now = Date.now();
    const ellipse = { lat: 35.69, lon: 139.69, semiMajorKm: 11, semiMinorKm: 6, azimuthDeg: 45 };
    const refuge = additionalEllipseCodes({
      lat: 35.72,
      lon: 139.58,
      semiMajorKm: 2.4,
      semiMinorKm: 1.8,
      azimuthDeg: 0,
    });
    const steps = [
      ['early-warning', [eew(now)], 'prefecture:17'],
      [
        'tsunami',
        [tsunami(now, 5, [360]), tsunami(now, 3, [240, 340, 341, 350, 361]), tsunami(now, 3, [370, 520])],
        'tsunami:520',
      ],
      [
        'ellipse',
        [
          dcx('local-government', now, {
            ellipse,
            municipality: 13104,
            instruction: 773,
            headTo: 1,
            additionalEllipse: refuge,
          }),
        ],
        'ellipse',
      ],
    ];
    for (const [index, [name, messages, mark]] of steps.entries()) {
      serial.write(messages.map((message) => line(message)).join(''));
      await expect.poll(() => page.getByTestId('popup').textContent()).toContain(words[index]);
      await expect.poll(() => drawnOn(page)).toContain(mark);
      expect(await isInView(page, page.getByTestId('popup').getByRole('button').last())).toBe(true);
      await keepPicture(page, `${name}-${locale}`);
      await page.keyboard.press('Escape');
      await page.getByTestId('popup').waitFor({ state: 'detached' });
    }
  },
);

test('what holds alike for several zones is said once, and what differs is said of each', async (context) => {
  const { page, serial } = await servedReceiver(context);
  const [now, popup] = [Date.now(), page.getByTestId('popup')];
  const zone = (code, height) => ({ zone: code, height, arrival: { hour: 30, minute: 62 } });
  serial.write(line(tsunami(now, 5, [zone(210, 14), zone(220, 14)])) + line(tsunami(now, 3, [zone(300, 14)])));
  await popup.getByText('Ibaraki').waitFor();
  expect(await popup.getByText('height unknown').allTextContents()).toEqual([
    'All below: height unknown, no arrival time given',
  ]);

  serial.write(line(tsunami(now, 3, [zone(310, 3)])));
  await popup
    .getByRole('listitem')
    .filter({ hasText: /Kujukuri.*3 m/ })
    .waitFor();
  expect(await popup.getByRole('listitem').filter({ hasText: 'Ibaraki' }).textContent()).toContain('height unknown');
  expect(await popup.locator('.place-group').first().getByText('height unknown').count()).toBe(1);

  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'History' }).click();
  await page.getByRole('listbox').getByRole('option').first().click();
  await page.getByRole('region', { name: 'graver parts' }).getByRole('button').click();
  await page
    .locator('.history')
    .getByRole('heading', { name: /^Major Tsunami Warning/ })
    .first()
    .waitFor();
});

test('a drill says that it is one, and waits behind a real alert on any screen', async (context) => {
  const { page, serial } = await servedReceiver(context);
  await page.getByRole('button', { name: 'Settings' }).click();
  serial.write(line(eew(Date.now(), DRILL)));
  expect(await page.getByTestId('popup').textContent()).toMatch(/^DRILL/);
  await keepPicture(page, 'drill-over-settings');

  serial.write(line(tsunami(Date.now(), 3, [360])));
  await expect.poll(() => page.getByTestId('popup').textContent()).toMatch(/^Tsunami Warning/);
  expect(await page.getByTestId('waiting-popup').textContent()).toMatch(/^DRILL/);
});

test('a popup shrinks to its icon after the time that is set, and the one behind it then has its turn', async (context) => {
  const { page, serial } = await servedReceiver(context);
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('tab', { name: 'Alerts' }).click();
  await page.getByLabel('Popup time').fill('5');
  await page.getByLabel('Popup time').press('Enter');
  serial.write(line(eew(Date.now())) + line(tsunami(Date.now(), 3, [360])));
  await page.getByTestId('popup').getByText('protect your head').waitFor();
  await page.getByTestId('popup').getByText('high ground').waitFor();
  await page.getByTestId('popup').waitFor({ state: 'detached', timeout: 25_000 });
  expect(await page.getByTestId('alert-icon').count()).toBe(2);
});

test('the demonstration plays marked as one, and stays out of the history', async (context) => {
  const dataDir = scratchFolder();
  const page = await openBrowser(context, (await serveApp(context, ['--data-dir', dataDir])).url, { map: true });
  await page.getByTestId('welcome').waitFor();
  await keepPicture(page, 'first-start');
  await page.getByRole('button', { name: 'Watch a demonstration' }).click();
  expect(await page.getByTestId('popup').textContent()).toMatch(/^DEMO.*Earthquake Early Warning.*Kochi/);
  await page.getByRole('button', { name: 'Next report' }).click();
  await expect.poll(() => drawnOn(page)).toContain('tsunami:610');
  await keepPicture(page, 'demonstration');

  await page.getByRole('button', { name: 'Stop' }).click();
  await page.getByTestId('welcome').waitFor();
  expect(await page.getByTestId('alert-icon').count()).toBe(0);
  expect(await storedIn(dataDir)).toEqual([]);
});

test('a log opens as a replay, and a file that is no log says why not', async (context) => {
  const page = await openBrowser(context, (await serveApp(context)).url);
  const letter = join(scratchFolder(), 'letter.txt');
  writeFileSync(letter, 'Dear reader\n');
  await page.locator('input[type=file]').setInputFiles(letter);
  await page.getByRole('alert').getByText('No disaster report found (line 1:').waitFor();

  await page.locator('input[type=file]').setInputFiles(sharedFile(context, 'samples/receivers/noto-2024-01.csv'));
  expect(await page.getByTestId('popup').textContent()).toMatch(/^REPLAY.*Earthquake Early Warning.*1 Jan 16:06/);
});

test('the page says when it has lost the monitor, and no longer claims that there are no alerts', async (context) => {
  const { page, server } = await servedReceiver(context);
  await server.kill();
  await page.getByRole('alert').getByText('connection to the monitor is lost').waitFor();
  expect(await page.getByTestId('summary').textContent()).toContain('cannot be known');
});
