import { expect, test } from 'vitest';
import { keepPicture } from '../support/monitor-page.ts';
import { openBrowser, serveApp } from '../support/served-app.ts';

test('sites are set by search, coordinates and the map, and can be corrected', async (context) => {
  const { url } = await serveApp(context);
  const page = await openBrowser(context, url, { map: true, viewport: { width: 1024, height: 768 } });
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const [own, adding] = ['This site', 'Add a place'].map((name) => page.getByRole('group', { name }));
  const shows = (locator, text) => expect.poll(() => locator.textContent()).toContain(text);
  const chosenIn = (site, label) => expect.poll(() => site.getByLabel(label, { exact: true }).inputValue());

  await button('Settings').click();
  await shows(own, 'no position yet');
  await own.getByRole('searchbox').fill('141.8857, 39.2758');
  await shows(own, 'latitude (-90 to 90) first');
  // In Kamaishi, close to the border with Otsuchi.
  await own.getByRole('searchbox').fill('39.3400, 141.8950');
  await page.keyboard.press('Enter');
  await chosenIn(own, 'Municipality').toBe('3211');

  await shows(own, 'Also alerted, to be safe: Otsuchi Town, Iwate');
  await button('Confirm: Municipality', own).click();
  await own.getByText('Also alerted').waitFor({ state: 'detached' });
  await button('Reset: Municipality', own).click();
  await button('Confirm: Municipality', own).waitFor();
  await button('Remove Miyagi Prefecture', own).click();
  await button('Remove Miyagi Prefecture', own).waitFor({ state: 'detached' });
  await button('Reset: Neighbouring zones', own).click();
  await button('Remove Miyagi Prefecture', own).waitFor();

  await adding.getByRole('searchbox').fill('わじま');
  await button('Wajima City, Ishikawa', adding).click();
  await page.getByRole('group', { name: 'Wajima City' }).getByLabel('Name of the site').fill('Harbour');
  await page.keyboard.press('Enter');
  const harbour = page.getByRole('group', { name: 'Harbour' });
  await shows(harbour, 'Noto area');
  await own.scrollIntoViewIfNeeded();
  await keepPicture(page, 'sites-en');

  await button('Pick on the map', harbour).click();
  await button('Cancel (Esc)').waitFor();
  await page.keyboard.press('Escape');
  await chosenIn(harbour, 'Municipality').toBe('17204');

  await button('Pick on the map', harbour).click();
  const map = page.locator('[data-testid=map][data-drawn][data-picking]');
  await map.waitFor();
  await keepPicture(page, 'sites-picking');
  // The middle of the map is where the first-start card would be.
  await map.click();
  await chosenIn(harbour, 'Municipality').not.toBe('17204');
  expect(await harbour.textContent()).not.toContain('Set by you');

  await button('Delete Harbour').click();
  await harbour.waitFor({ state: 'detached' });
  await page.getByLabel('Theme').selectOption('light');
  await page.getByLabel('Language').selectOption('ja');
  const japanese = page.getByRole('group', { name: 'この地点' });
  await japanese.getByLabel('緊急地震速報の地域', { exact: true }).selectOption('7');
  await shows(japanese, '指定済み');
  await japanese.getByRole('searchbox').fill('府中');
  await shows(japanese, '東京都府中市');
  await keepPicture(page, 'sites-ja');
  await button('受信機の位置を使う').click();
  await shows(japanese, '位置が届いていません');
});
