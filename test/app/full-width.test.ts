import { expect, test } from 'vitest';
import { ask, openBrowser, serveApp } from '../support/served-app.ts';

test('numbers, addresses and hex are accepted as a Japanese input method types them', async (context) => {
  const { url } = await serveApp(context);
  const page = await openBrowser(context, url);
  const devTools = await page.context().newCDPSession(page);
  const settings = async () => JSON.parse(await ask(url, 'getState', null)).value.settings;
  const show = (name) => page.getByRole('navigation').getByText(name).click();
  /** Composes the text a character at a time over what the field holds, and then confirms it. */
  async function compose(field, whole) {
    await field.selectText();
    for (let end = 1; end <= whole.length; end++) {
      const text = whole.slice(0, end);
      await devTools.send('Input.imeSetComposition', { text, selectionStart: end, selectionEnd: end });
    }
    await page.keyboard.insertText(whole);
  }
  async function entered(field, text) {
    await compose(field, text);
    await field.blur();
    return field.inputValue();
  }

  await show('Settings');
  await page.getByRole('tab', { name: 'Alerts' }).click();
  const seconds = page.getByLabel('Popup time');
  await compose(seconds, '１，２００');
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await settings()).popupSeconds).toBe(1200);
  await expect.poll(() => seconds.inputValue()).toBe('1200');
  for (const refused of ['４', '７。５', 'あ']) expect(await entered(seconds, refused)).toBe('1200');
  await seconds.press('ArrowUp');
  await seconds.blur();
  await expect.poll(async () => (await settings()).popupSeconds).toBe(1201);

  await page.getByRole('tab', { name: 'Storage' }).click();
  await page.getByRole('checkbox', { name: 'Delete old history' }).click();
  await compose(page.getByLabel('Days to keep'), '９０');
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await expect.poll(async () => (await settings()).retentionDays).toBe(90);

  await page.getByRole('tab', { name: 'Outputs' }).click();
  await page.getByRole('button', { name: 'Set up a broker' }).click();
  expect(await entered(page.getByLabel('Host'), '１２７。０。０。１')).toBe('127.0.0.1');
  expect(await entered(page.getByLabel('Password'), 'ｐ１')).toBe('ｐ１');

  await show('Receiver');
  await page.getByLabel('Link', { exact: true }).selectOption('tcp');
  expect(await entered(page.getByLabel('Host'), '１２７．０．０．１')).toBe('127.0.0.1');
  expect(await entered(page.getByLabel('Port number'), '５０１５')).toBe('5015');

  await show('Simulator');
  await page.getByRole('tab', { name: 'Compose' }).click();
  await page.getByLabel('Kind', { exact: true }).selectOption('hypocentre');
  await compose(page.getByLabel(/Latitude/), 'ー１２。５');
  const wording = page.locator('.composer-wording');
  await expect.poll(() => wording.textContent()).toContain('12.5°S');

  const sentence = await page.locator('.composer-digits').first().inputValue();
  await compose(page.getByLabel(/Latitude/), '３５');
  await expect.poll(() => wording.textContent()).toContain('35.0°N');
  await page.getByLabel('A $QZQSM sentence').focus();
  await page.keyboard.insertText(sentence.replace(/\S/g, (plain) => String.fromCharCode(plain.charCodeAt(0) + 0xfee0)));
  await page.keyboard.press('Enter');
  await expect.poll(() => page.getByLabel(/Latitude/).inputValue()).toBe('-12.5');
});
