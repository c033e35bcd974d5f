import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchDesktop } from '../support/desktop-app.ts';
import { keepPicture, keepReceiving, servedReceiver } from '../support/monitor-page.ts';
import { eew, line, tsunami } from '../support/reports.ts';
import { sharedFile } from '../support/requirements.ts';
import { scratchFolder } from '../support/scratch.ts';

const notoLog = (context) => readFileSync(sharedFile(context, 'samples/receivers/noto-2024-01.csv'), 'utf8');
const shows = (locator, words) => expect.poll(() => locator.textContent()).toMatch(words);

const drop = (page, name, text) =>
  page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document
        .querySelector('nav')
        .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );

test('the Noto log is imported, searched, inspected, exported and replayed while live alerts break in', async (context) => {
  const log = notoLog(context);
  const { page, serial } = await servedReceiver(context, [], { map: true, viewport: { width: 1024, height: 768 } });
  keepReceiving(serial);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name });
  const [list, caption, popup] = [
    page.getByRole('listbox'),
    page.getByTestId('chart-caption'),
    page.getByTestId('popup'),
  ];
  const rows = list.getByRole('option');

  await drop(page, 'noto.csv', `${log}\nnot a message\n`);
  await keepPicture(page, 'history-drop');
  await button('Import').click();
  await shows(page.getByTestId('import'), /Imported.*messages: 246.*Bad lines: 1.*248/);
  await shows(caption, /246 reports/);
  await keepPicture(page, 'history-imported');
  await button('Close').click();

  // Pages load as the list scrolls, and only the rows in view are drawn.
  await page.getByLabel('Group into stories').uncheck();
  await expect
    .poll(async () => {
      await list.press('End');
      return rows.last().textContent();
    })
    .toContain('2024-01-01 16:06:23');
  expect(await rows.count()).toBeLessThan(30);

  // A live alert shows over a dialog, and joins the list without moving it.
  await list.evaluate((element) => element.scrollTo(0, 9000));
  await expect.poll(() => rows.last().textContent()).not.toContain('16:06:23');
  const watched = page.locator(`[id="${await rows.nth(8).getAttribute('id')}"]`);
  const [place, position] = [await watched.boundingBox(), Number(await watched.getAttribute('aria-posinset'))];
  await button('Export').click();
  serial.write(line(eew(Date.now())));
  await popup.waitFor();
  await keepPicture(page, 'history-alert-over-dialog');
  await popup.getByRole('button', { name: 'Dismiss' }).click();
  await button('Cancel').click();
  await expect.poll(() => watched.getAttribute('aria-posinset')).toBe(`${position + 1}`);
  expect(await watched.boundingBox()).toEqual(place);

  await page.getByLabel('Source').selectOption('Imported');
  for (const words of ['大津波警報', 'major tsunami']) {
    await page.getByRole('searchbox').fill('no such words');
    await page.getByText('No report matches').waitFor();
    await page.getByRole('searchbox').fill(words);
    await shows(rows.first(), /Tsunami/);
  }
  await page.getByRole('searchbox').fill('');
  await page.getByLabel('Kind').selectOption('Tsunami information');
  await shows(caption, /14 reports/);
  await rows.filter({ hasText: 'Major' }).first().click();
  await shows(page.locator('.history .alert-card'), /Major Tsunami Warning/);
  await keepPicture(page, 'history-detail');
  await tab('Map').click();
  await expect
    .poll(() => page.locator('.history').getByTestId('map').getAttribute('data-drawn'))
    .toContain('tsunami:360');
  await keepPicture(page, 'history-map');

  await tab('Map').press('End');
  const [field, marked] = [
    page.locator('.field-table [aria-current="true"]'),
    page.locator('.bit-grid [data-active="true"]'),
  ];
  await page.locator('.bit-grid span').nth(81).hover();
  await shows(field, /80–83.*Dw.*Major Tsunami Warning/);
  await keepPicture(page, 'history-bits');
  await field.press('End');
  await shows(field, /CRC.*matches/);
  expect(await marked.count()).toBe(24);

  await page.getByLabel('Group into stories').check();
  await tab('What happened').click();
  await expect.poll(() => rows.count()).toBe(1);
  expect(await page.locator('.story li').count()).toBe(14);
  await keepPicture(page, 'history-story');

  await button('Export').click();
  await page.getByLabel('Format').selectOption('ndjson');
  const [download] = await Promise.all([page.waitForEvent('download'), button('Save').click()]);
  expect(
    readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\n'),
  ).toHaveLength(14);

  const chart = page.getByRole('slider', { name: /pick a range/ });
  const { x, y, width } = await chart.boundingBox();
  await page.mouse.move(x + 1, y + 9);
  await page.mouse.down();
  await page.mouse.move(x + width / 3, y + 9);
  await page.mouse.up();
  await expect.poll(() => page.getByLabel('To (JST)').inputValue()).toMatch(/^2024-01-01 2/);
  await button('All time').click();
  await shows(caption, /14 reports/);
  for (const key of ['End', 'Shift+ArrowLeft', 'Enter']) await chart.press(key);
  await expect.poll(() => page.getByLabel('From (JST)').inputValue()).toMatch(/^2024-01-02/);

  await button('Replay this story').click();
  await shows(popup, /^REPLAY.*Tsunami/);
  serial.write(line(tsunami(Date.now(), 3, [610])));
  await shows(popup, /^Tsunami Warning.*Kochi/);
  await button('Stop').click();
  await popup.getByRole('button', { name: 'Dismiss' }).click();

  // Retention deletes, so it waits for a yes.
  await button('Settings').click();
  await tab('Storage').click();
  await page.getByRole('checkbox', { name: 'Delete old history' }).click();
  await shows(page.getByRole('dialog'), /cannot be undone/);
  await keepPicture(page, 'settings-retention');
  await page.keyboard.press('Escape');
  expect(await page.getByRole('checkbox', { name: 'Delete old history' }).isChecked()).toBe(false);
  await tab('General').click();
  await page.getByLabel('Theme').selectOption('light');
  await page.getByLabel('Language').selectOption('ja');

  await button('履歴').click();
  await button('条件を消去').click();
  await shows(caption, /248 件/);
  await rows.first().click();
  await shows(page.getByRole('region', { name: 'モニターの動作と理由' }), /ポップアップ/);
  await keepPicture(page, 'history-ja');
  await tab('システムログ').click();
  await shows(list, /noto\.csv/);
  await keepPicture(page, 'history-log-ja');
  await tab('センテンスを調べる').click();
  const hex = log.split('\n')[1].slice(0, 63);
  await page.getByRole('textbox').fill(hex);
  await shows(page.getByTestId('wording'), /緊急地震速報.*石川/s);
  await keepPicture(page, 'history-paste-ja');
  await page.getByRole('textbox').fill(hex.replace('9C6', '9C7'));
  await shows(page.locator('.paste'), /CRC が一致しません/);
  expect(await page.locator('.bit-grid span').count()).toBe(250);
});

test('the desktop app imports a dropped log and saves an export as a file', async (context) => {
  const log = notoLog(context);
  const { app, page } = await launchDesktop(context);
  const file = join(scratchFolder(), 'export.nmea');
  await page.getByTestId('welcome').waitFor();
  await drop(page, 'noto.csv', log);
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await shows(page.getByTestId('import'), /Imported/);
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByLabel('Format').selectOption('nmea');
  // Stands in for the user's answer to the system's save dialog.
  await app.evaluate(({ session }, path) => {
    session.defaultSession.once('will-download', (_event, item) => item.setSavePath(path));
  }, file);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect.poll(() => readFileSync(file, 'utf8').match(/\$QZQSM/g)).toHaveLength(246);
});
