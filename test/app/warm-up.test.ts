import { expect, test } from 'vitest';
import { keepPicture, servedReceiver, storedIn } from '../support/monitor-page.ts';
import { DRILL, dcx, eew, line, tsunami } from '../support/reports.ts';

/** Runs in the page. */
function fontsIn(selector) {
  const hasText = ({ childNodes }) => [...childNodes].some(({ nodeType }) => nodeType === Node.TEXT_NODE);
  const styles = [...document.querySelectorAll(selector)].filter(hasText).map((element) => getComputedStyle(element));
  return [
    ...new Set(styles.map(({ fontSize, fontWeight, letterSpacing }) => `${fontSize} ${fontWeight} ${letterSpacing}`)),
  ];
}

test('warming up shows and stores nothing, and leaves popups no font to fetch or set up', async (context) => {
  const { page, serial, dataDir } = await servedReceiver(context, ['--site', '37.39,136.9'], {
    map: true,
    locale: 'ja-JP',
  });
  await page.getByTestId('warmed-up').waitFor({ state: 'attached' });
  expect(await page.locator('.alert-card, .alert-icon').count()).toBe(0);
  expect(await page.locator('body').innerText()).not.toContain('あ0');
  expect(await page.locator('body').ariaSnapshot()).not.toContain('あ0');
  expect(await storedIn(dataDir)).toEqual([]);

  const ready = await page.evaluate(fontsIn, 'body *');
  const fetched = [];
  page.on('request', (request) => request.resourceType() === 'font' && fetched.push(request.url()));
  const now = Date.now();
  for (const [title, message] of [
    ['洪水', dcx('l-alert', now, { municipality: 17204 })],
    ['津波警報', tsunami(now, 3, [360, 361, 350])],
    ['訓練', eew(now, DRILL)],
  ]) {
    serial.write(line(message));
    await page.getByTestId('popup').getByText(title).first().waitFor();
    expect((await page.evaluate(fontsIn, '.popups *')).filter((font) => !ready.includes(font))).toEqual([]);
    await keepPicture(page, `warm-${title}`);
    await page.keyboard.press('Escape');
  }
  expect(fetched).toEqual([]);
});
